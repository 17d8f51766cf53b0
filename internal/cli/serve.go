package cli

import (
	"cmp"
	"fmt"
	"log/slog"
	"net"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"pivotlab/web"
)

const defaultAddress = "127.0.0.1:8080"

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the web app and its API (the default command)",
		Long: `Serve runs the web app until it is interrupted, and then lets the requests under
way finish. It logs each request to standard error.

Each flag can also be set by a variable: --addr by PIVOTLAB_ADDR, and so on.`,
		Example: "  pivotlab serve --addr 127.0.0.1:9000",
		Args:    cobra.NoArgs,
	}
	serving(cmd)
	return cmd
}

// serving makes a command run the server.
func serving(cmd *cobra.Command) {
	address := cmd.Flags().String("addr", os.Getenv("PIVOTLAB_ADDR"), "the `host:port` to listen on (default "+defaultAddress+", or a free port if that is taken)")
	logFormat := cmd.Flags().String("log", cmp.Or(os.Getenv("PIVOTLAB_LOG"), "text"), "the log's format: text, json or off")
	database := databaseFlag(cmd)
	public := cmd.Flags().String("url", os.Getenv("PIVOTLAB_URL"), "the `address` that people reach the site at, such as https://maths.example.edu/pivotlab")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		handler, known := map[string]slog.Handler{
			"text": slog.NewTextHandler(cmd.ErrOrStderr(), nil), "json": slog.NewJSONHandler(cmd.ErrOrStderr(), nil), "off": slog.DiscardHandler,
		}[*logFormat]
		if !known {
			return usagef("unknown log format %q: choose text, json or off", *logFormat)
		}
		listener, err := net.Listen("tcp", cmp.Or(*address, defaultAddress))
		if err != nil && *address == "" {
			listener, err = net.Listen("tcp", "127.0.0.1:0")
		}
		if err != nil {
			return fmt.Errorf("%w; choose another address with --addr", err)
		}
		return web.Serve(cmd.Context(), listener, web.Config{Log: slog.New(handler), Database: *database, URL: *public, Ready: func(setupPath string) {
			fmt.Fprintf(cmd.OutOrStdout(), "Pivotlab is running at http://%s (Ctrl-C stops it)\n", listener.Addr())
			if setupPath != "" {
				site := cmp.Or(strings.TrimSuffix(*public, "/"), "http://"+listener.Addr().String())
				fmt.Fprintf(cmd.OutOrStdout(), "To run a course, make the first account at %s%s\n", site, setupPath)
			}
		}})
	}
}
