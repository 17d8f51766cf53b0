package cli

import (
	"cmp"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"pivotlab/internal/heap"
	"pivotlab/web"
)

const defaultAddress = "127.0.0.1:8080"

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the web app and its API (the default command)",
		Long: `Serve runs the web app until it is interrupted, and then lets the requests under
way finish. It logs each request to standard error.

Each flag can also be set by a variable: --addr by PIVOTLAB_ADDR, --trusted-proxy
by PIVOTLAB_TRUSTED_PROXY, and so on.`,
		Example: "  pivotlab serve --addr 127.0.0.1:9000",
		Args:    cobra.NoArgs,
	}
	serving(cmd)
	return cmd
}

type serveFlags struct{ address, log, database, url, proxies, metrics, memory *string }

// serving makes a command run the server.
func serving(cmd *cobra.Command) {
	flag := func(name, usual, help string) *string {
		variable := "PIVOTLAB_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_"))
		return cmd.Flags().String(name, cmp.Or(os.Getenv(variable), usual), help)
	}
	cmd.RunE = serveFlags{
		address:  flag("addr", "", "the `host:port` to listen on (default "+defaultAddress+", or a free port if that is taken)"),
		log:      flag("log", "text", "the log's `format`: text, json or off"),
		database: databaseFlag(cmd),
		url:      flag("url", "", "the `address` that people reach the site at, such as https://maths.example.edu/pivotlab"),
		proxies:  flag("trusted-proxy", "", "the `addresses` of the reverse proxies whose headers are believed, such as 127.0.0.1,10.0.0.0/8"),
		metrics:  flag("metrics-addr", "", "the `host:port` that answers Prometheus at /metrics (default none)"),
		memory:   flag("memory", "1024", "the `megabytes` in use at which long computations are stopped"),
	}.run
}

func (f serveFlags) run(cmd *cobra.Command, _ []string) error {
	config, err := f.config(cmd)
	if err != nil {
		return err
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(2 * int64(config.Memory)) // else garbage could double a burst that is already over
	}
	listener, err := net.Listen("tcp", cmp.Or(*f.address, defaultAddress))
	if err != nil && *f.address == "" {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	defer listener.Close()
	if *f.metrics != "" {
		if config.Metrics, err = net.Listen("tcp", *f.metrics); err != nil {
			return fmt.Errorf("%w; choose another address with --metrics-addr", err)
		}
	}
	config.Ready = func(setupPath string) {
		fmt.Fprintf(cmd.OutOrStdout(), "Pivotlab is running at http://%s (Ctrl-C stops it)\n", listener.Addr())
		if setupPath != "" {
			site := cmp.Or(strings.TrimSuffix(*f.url, "/"), "http://"+listener.Addr().String())
			fmt.Fprintf(cmd.OutOrStdout(), "To run a course, make the first account at %s%s\n", site, setupPath)
		}
	}
	heap.KeepFloor()
	return web.Serve(cmd.Context(), listener, config)
}

func (f serveFlags) config(cmd *cobra.Command) (web.Config, error) {
	handler, known := map[string]slog.Handler{
		"text": slog.NewTextHandler(cmd.ErrOrStderr(), nil), "json": slog.NewJSONHandler(cmd.ErrOrStderr(), nil), "off": slog.DiscardHandler,
	}[*f.log]
	if !known {
		return web.Config{}, usagef("unknown log format %q: choose text, json or off", *f.log)
	}
	const leastMemory = 256
	megabytes, err := strconv.ParseUint(*f.memory, 10, 32)
	if err != nil || megabytes < leastMemory {
		return web.Config{}, usagef("--memory must be a whole number of megabytes, %d or more, not %q", leastMemory, *f.memory)
	}
	proxies, err := parseNetworks(*f.proxies)
	return web.Config{Log: slog.New(handler), Database: *f.database, URL: *f.url, TrustedProxies: proxies, Memory: megabytes << 20}, err
}

func parseNetworks(list string) ([]netip.Prefix, error) {
	var networks []netip.Prefix
	for text := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
		network, err := netip.ParsePrefix(text)
		if address, notOne := netip.ParseAddr(text); notOne == nil {
			network, err = address.Unmap().Prefix(address.Unmap().BitLen())
		}
		if err != nil {
			return nil, usagef("--trusted-proxy takes IP addresses and networks, such as 127.0.0.1,10.0.0.0/8, and %q is neither", text)
		}
		networks = append(networks, network)
	}
	return networks, nil
}
