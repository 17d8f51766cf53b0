package web

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
)

// largestTyped bounds a form's fields apart from its file. A page shows them again, escaped to several times their size.
const largestTyped = 4 << 20

// parseUpload reads a form of either encoding, of at most so many bytes.
func parseUpload(w http.ResponseWriter, r *http.Request, limit int64) error {
	if r.ContentLength > limit {
		return &http.MaxBytesError{Limit: limit}
	}
	r.Body = http.MaxBytesReader(w, r.Body, limit)
	err := r.ParseForm()
	if err == nil {
		err = r.ParseMultipartForm(limit)
	}
	if errors.Is(err, http.ErrNotMultipart) {
		return nil
	}
	return bodyError(err)
}

// bodyError blames the request for a body that could not be read, unless it has met a limit.
func bodyError(err error) error {
	if err == nil || errors.As(err, new(*http.MaxBytesError)) || errors.As(err, new(failure)) {
		return err
	}
	// net/url and mime/multipart keep these limits, and do not say what they are.
	if errors.Is(err, multipart.ErrMessageTooLarge) || strings.Contains(err.Error(), "parameters exceeded limit") {
		return failure{status: http.StatusRequestEntityTooLarge, message: "The form has more than the limit of 10,000 fields, or 1,000 beside a file."}
	}
	return badRequest("The request’s body could not be read: %v.", err)
}

func checkTyped(form url.Values) error {
	size := 0
	for name, values := range form {
		for _, value := range values {
			size += len(name) + len(value)
		}
	}
	if size > largestTyped {
		return &http.MaxBytesError{Limit: largestTyped}
	}
	return nil
}

// unzipsPast reports whether a file is gzipped and holds more than the limit, without unzipping the rest.
func unzipsPast(content []byte, limit int64) bool {
	unzipped, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return false
	}
	size, _ := io.CopyN(io.Discard, unzipped, limit+1) // the reader explains any damage
	return size > limit
}

// unpackedSize guesses how much must be read. A small workbook may hold megabytes.
func unpackedSize(content []byte) int {
	if bytes.HasPrefix(content, []byte("PK")) || bytes.HasPrefix(content, []byte("\x1f\x8b")) {
		return largestUpload
	}
	return len(content)
}
