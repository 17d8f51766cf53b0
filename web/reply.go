package web

import (
	"bytes"
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"
)

// reply holds a response until it is whole. So an error can still take its
// place, its addresses can be rewritten, and no handler waits for a slow client.
type reply struct {
	header http.Header
	status int
	body   bytes.Buffer
	// shared stands for the body if it is not nil.
	shared []byte
	share  *share
	// err says why the body is not whole.
	err error
	// borrowed lists the buffers to give back.
	borrowed []*pageBuffer
}

func (r *reply) Header() http.Header { return r.header }

// WriteHeader starts the reply afresh.
func (r *reply) WriteHeader(status int) {
	r.status, r.shared, r.err = status, nil, nil
	r.body.Reset()
}

func (r *reply) Write(data []byte) (int, error) {
	if r.err == nil && r.body.Len()+len(data) > largestReply {
		r.err = errReplyTooLarge
	} else if r.err == nil {
		r.err = r.share.grow(r.body.Len() + len(data))
	}
	if r.err != nil {
		return 0, r.err
	}
	if r.body.Cap() == 0 {
		r.body = r.borrow()
	}
	return r.body.Write(data)
}

// sendShared sends bytes that never change, without a copy. A thousand downloads of a font then take no room.
func sendShared(w http.ResponseWriter, content []byte) {
	if whole, ok := w.(*reply); ok {
		whole.shared = content
	} else {
		_, _ = w.Write(content) // only a client that has gone makes this fail
	}
}

// finish completes the header, and returns the body as it is to be sent.
func (r *reply) finish(request *http.Request, prefix pathPrefix) []byte {
	r.status = cmp.Or(r.status, http.StatusOK)
	body, contentType := r.body.Bytes(), r.header.Get("Content-Type")
	if r.shared != nil {
		body = r.shared
	}
	if prefix != "" {
		prefix.addToHeader(r.header)
		if strings.HasPrefix(contentType, "text/html") && r.header.Get("Content-Disposition") == "" {
			body = prefix.addToPage(body)
		}
	}
	const worthPacking = 512
	if r.header.Get("Content-Encoding") == "" && len(body) >= worthPacking && isCompressible(contentType) {
		if r.header.Add("Vary", "Accept-Encoding"); acceptsGzip(request) {
			r.header.Set("Content-Encoding", "gzip")
			packed := r.borrow()
			body = pack(&packed, body)
		}
	}
	if len(body) > 0 {
		r.header.Set("Content-Length", strconv.Itoa(len(body)))
	}
	return body
}

func isCompressible(contentType string) bool {
	return strings.HasPrefix(contentType, "text/") || strings.Contains(contentType, "json") || strings.HasPrefix(contentType, "image/svg")
}

func acceptsGzip(r *http.Request) bool {
	for offer := range strings.SplitSeq(r.Header.Get("Accept-Encoding"), ",") {
		if name, weight, _ := strings.Cut(strings.ReplaceAll(offer, " ", ""), ";q="); strings.EqualFold(name, "gzip") {
			return weight == "" || strings.Trim(weight, "0.") != ""
		}
	}
	return false
}

var packers, buffers sync.Pool

// pack compresses at a low level, which on our pages comes near the default's size in a fraction of its time.
func pack(into *bytes.Buffer, body []byte) []byte {
	const level = 2
	packer, found := packers.Get().(*gzip.Writer)
	if !found {
		packer, _ = gzip.NewWriterLevel(nil, level) // the level is valid
	}
	defer packers.Put(packer)
	packer.Reset(into)
	_, _ = packer.Write(body) // a buffer does not fail
	_ = packer.Close()
	return into.Bytes()
}

// pageBuffer has room for a usual page.
type pageBuffer [96 << 10]byte

func (r *reply) borrow() bytes.Buffer {
	buffer, found := buffers.Get().(*pageBuffer)
	if !found {
		buffer = new(pageBuffer)
	}
	r.borrowed = append(r.borrowed, buffer)
	return *bytes.NewBuffer(buffer[:0])
}

func (r *reply) release() {
	for _, buffer := range r.borrowed {
		buffers.Put(buffer)
	}
	r.share.release()
}
