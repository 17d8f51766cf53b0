package cli

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"pivotlab/internal/account"
	"pivotlab/internal/store"
)

const defaultDatabase = "pivotlab.db"

// databaseFlag adds --db. The variable is read late, so that --help shows no password.
func databaseFlag(cmd *cobra.Command) *string {
	address := cmd.Flags().String("db", "", "the `database`: the path of an SQLite file, or a postgres:// address (default $PIVOTLAB_DB, or "+defaultDatabase+")")
	cmd.PreRun = func(*cobra.Command, []string) {
		*address = cmp.Or(*address, os.Getenv("PIVOTLAB_DB"), defaultDatabase)
	}
	return address
}

func backupCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy an SQLite database, even while it is in use",
		Long: `Backup writes a consistent copy of an SQLite database to a new file. The server
can keep running. To restore it, stop the server and name the copy with --db.
For PostgreSQL, use pg_dump.`,
		Example: "  pivotlab backup --db pivotlab.db monday.db",
		Args:    oneArgument("the name of one FILE to write"),
	}
	database := databaseFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if args[0] == "" || args[0] == "-" {
			return usagef("a backup needs the name of a file")
		}
		if err := store.Backup(cmd.Context(), *database, args[0]); err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "%s is backed up in %s.\n", *database, args[0])
		return nil
	}
	return cmd
}

func copyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "copy --to DATABASE",
		Short: "Copy the courses and accounts of an SQLite database into PostgreSQL",
		Long: `Copy adds every course and account of an SQLite database to another database,
which may have courses of its own. It copies all or nothing, and leaves the
source in place. Stop the source's server first, or later work stays behind.`,
		Example: "  pivotlab copy --db pivotlab.db --to postgres://pivotlab@localhost/pivotlab",
		Args:    cobra.NoArgs,
	}
	database := databaseFlag(cmd)
	to := cmd.Flags().String("to", "", "the `database` to add them to")
	_ = cmd.MarkFlagRequired("to") // the flag exists
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *to == "" || *to == *database || isSameFile(*to, *database) {
			return usagef("--to must name another database than --db")
		}
		return withStore(cmd, *database, func(source *store.Store) error {
			return withStore(cmd, *to, func(target *store.Store) error {
				copied, err := source.CopyTo(cmd.Context(), target)
				if err != nil {
					return err
				}
				for _, table := range []string{"courses", "users", "assignments", "submissions"} {
					fmt.Fprintf(cmd.OutOrStdout(), "Copied %s: %d\n", table, copied.Rows[table])
				}
				for _, note := range copied.Notes {
					fmt.Fprintln(cmd.OutOrStdout(), note)
				}
				return nil
			})
		})
	}
	return cmd
}

func adminCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "admin USERNAME",
		Short: "Make an administrator, or let one back in",
		Long: `Admin makes the account an administrator's, and creates it if there is none. It
prints a link that sets the account's password, and works once, within two weeks.`,
		Example: "  pivotlab admin root --url https://maths.example.edu/pivotlab",
		Args:    oneArgument("one USERNAME"),
	}
	database := databaseFlag(cmd)
	site := cmd.Flags().String("url", cmp.Or(os.Getenv("PIVOTLAB_URL"), "http://"+defaultAddress), "the `address` that people reach the site at")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		login, err := account.CleanLogin(args[0])
		if err != nil {
			return usageError{err}
		}
		if u, err := url.Parse(*site); err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || strings.ContainsAny(*site, "?#") {
			return usagef("--url must be like https://maths.example.edu or https://maths.example.edu/pivotlab")
		}
		return withStore(cmd, *database, func(s *store.Store) error {
			existed := s.Exists()
			secret, err := s.Appoint(cmd.Context(), login)
			if err != nil {
				return err
			}
			if !existed {
				fmt.Fprintf(cmd.ErrOrStderr(), "note: there was no database at %s, so it is new. The link works only on a server with this --db.\n", *database)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s is an administrator. With the server running, choose its password at %s/password/%s\n", login, strings.TrimSuffix(*site, "/"), secret)
			return nil
		})
	}
	return cmd
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

func withStore(cmd *cobra.Command, address string, use func(*store.Store) error) error {
	s, err := store.Open(cmd.Context(), address)
	if err != nil {
		return err
	}
	return errors.Join(use(s), s.Close())
}
