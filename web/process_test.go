package web

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"pivotlab/internal/heap"
	"pivotlab/internal/store/storetest"
)

// childVariable makes the test binary a server on the database that it names.
const childVariable = "PIVOTLAB_TEST_CHILD"

func serveAsChild(database string) int {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin) // it ends with the parent
		stop()
	}()
	heap.KeepFloor()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err == nil {
		err = Serve(ctx, listener, Config{
			Database: database, Log: slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError})),
			Ready: func(setupPath string) { fmt.Println(listener.Addr(), setupPath) },
		})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return 0
}

// process is a server of its own on loopback. As a handler it passes requests on, and answers 502 if that fails.
type process struct {
	http.Handler
	setupPath string
	// kill ends it outright.
	kill func()
}

// launchProcess returns at once, with a function that waits until the server is ready.
func launchProcess(t testing.TB, database string) func() process {
	t.Helper()
	command := exec.Command(storetest.Must(os.Executable())(t))
	command.Env, command.Stderr = append(os.Environ(), childVariable+"="+database), os.Stderr
	storetest.Must(command.StdinPipe())(t)
	output := storetest.Must(command.StdoutPipe())(t)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	transport := &http.Transport{MaxIdleConnsPerHost: 1000}
	kill := sync.OnceFunc(func() {
		_, _ = command.Process.Kill(), command.Wait() // Wait reports the kill
		transport.CloseIdleConnections()
	})
	t.Cleanup(kill)
	return func() process {
		t.Helper()
		address, setupPath, _ := strings.Cut(strings.TrimSpace(storetest.Must(bufio.NewReader(output).ReadString('\n'))(t)), " ")
		proxy := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: address})
		proxy.Transport, proxy.ErrorLog = transport, slog.NewLogLogger(slog.DiscardHandler, slog.LevelError)
		return process{proxy, setupPath, kill}
	}
}
