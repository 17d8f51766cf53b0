package web

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"path"
	"sync"

	"github.com/go-chi/chi/v5"

	"pivotlab/static"
)

func staticType(name string) string {
	return map[string]string{".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml", ".woff2": "font/woff2", "": plainText}[path.Ext(name)]
}

func serveStatic(w http.ResponseWriter, r *http.Request) error {
	name := chi.URLParam(r, "*")
	contentType := staticType(name)
	file, found := findStatic(name)
	if !found || contentType == "" {
		return failure{status: http.StatusNotFound, message: "There is no such file."}
	}
	// A page from another release gets today's file, but must not keep it under the old address.
	if chi.URLParam(r, "version") == static.Version() {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	content := file.content
	if isCompressible(contentType) && acceptsGzip(r) {
		w.Header().Set("Content-Encoding", "gzip")
		w.Header().Add("Vary", "Accept-Encoding")
		content = file.packed()
	}
	w.Header().Set("Content-Type", contentType)
	sendShared(w, content)
	return nil
}

// staticFile is compressed at the best level, once, when it is first asked for.
type staticFile struct {
	content []byte
	packed  func() []byte
}

var staticFiles sync.Map

func findStatic(name string) (staticFile, bool) {
	file, found := staticFiles.Load(name)
	if !found {
		content, err := static.Read(name)
		if err != nil {
			return staticFile{}, false
		}
		file, _ = staticFiles.LoadOrStore(name, staticFile{content, sync.OnceValue(func() []byte {
			var packed bytes.Buffer
			packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
			_, _ = packer.Write(content)                                    // a buffer does not fail
			_ = packer.Close()
			return packed.Bytes()
		})})
	}
	return file.(staticFile), true
}
