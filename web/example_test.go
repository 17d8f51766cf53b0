package web_test

import (
	"context"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"

	"pivotlab/web"
)

func ExampleServe() {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Panic(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		defer stop()
		if reply, err := http.Get("http://" + listener.Addr().String() + "/healthz"); err == nil {
			fmt.Println(reply.Status)
			reply.Body.Close()
		}
	}()
	// Nothing is stored here, so the file is never made.
	fmt.Println(web.Serve(ctx, listener, web.Config{Database: filepath.Join(os.TempDir(), "pivotlab-example.db")}))
	// Output:
	// 200 OK
	// <nil>
}
