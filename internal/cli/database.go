package cli

import (
	"cmp"
	"os"

	"github.com/spf13/cobra"
)

const defaultDatabase = "pivotlab.db"

// databaseFlag adds --db. The variable is read late, so that --help shows no password.
func databaseFlag(cmd *cobra.Command) *string {
	address := cmd.Flags().String("db", "", "the `database`: the path of an SQLite file, or a postgres:// address (default "+defaultDatabase+")")
	cmd.PreRun = func(*cobra.Command, []string) {
		*address = cmp.Or(*address, os.Getenv("PIVOTLAB_DB"), defaultDatabase)
	}
	return address
}
