package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"pivotlab/internal/fault"
	"pivotlab/internal/store"
)

func replaceKeyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "replace-key",
		Short: "Replace the key that signs messages to learning platforms",
		Long: `Replace-key makes a new LTI key and forgets the old one. Use it if a backup has
fallen into other hands. Running servers sign with the new key at once. Marks
that a platform refuses until it has fetched the new key are sent again later.`,
		Example: "  pivotlab replace-key --db pivotlab.db",
		Args:    cobra.NoArgs,
	}
	database := databaseFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return withStore(cmd, *database, func(s *store.Store) error {
			if !s.Exists() {
				return fmt.Errorf("there is no database at %s", *database)
			}
			err := s.ReplaceSigningKey(cmd.Context())
			if errors.Is(err, fault.ErrNotFound) {
				return errors.New("there is no key to replace, because no learning platform has been registered")
			} else if err == nil {
				fmt.Fprintln(cmd.OutOrStdout(), "The key is replaced. Platforms fetch the new one from /lti/jwks.")
			}
			return err
		})
	}
	return cmd
}
