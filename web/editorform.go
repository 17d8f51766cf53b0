package web

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
)

// largestUpload is the most that the editor's form may send. It is far more than the
// editor takes, so that a large file gets the offer of the page for large problems.
const largestUpload = largestProblem + 1<<20

// openedFile is a file whose text has come into the editor. Its warnings include
// those that the text alone cannot give, such as how its bytes were decoded.
type openedFile struct {
	name     string
	warnings []format.Warning
}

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
	return badRequest("The request’s body could not be read: %v.", err)
}

// readForm reads the editor's form, whose text a file replaces if one is sent.
func (s *server) readForm(w http.ResponseWriter, r *http.Request, takeFile bool) (p place, opened *openedFile, err error) {
	if err := parseUpload(w, r, largestUpload); err != nil {
		return newPlace("", "", nil), nil, err
	}
	if p, err = readPlace(stepsPath, r.PostForm); err != nil || !takeFile {
		return p, nil, err
	}
	file, header, err := r.FormFile("file")
	if err != nil {
		return p, nil, nil //nolint:nilerr // no file was sent
	}
	defer file.Close()
	tooLarge := &lesson.Refusal{TooLarge: true, Reason: lesson.Say("#1 holds more than the editor’s limit of #2 kB of text. It can still be solved without the steps.", header.Filename, longestText>>10)}
	content, _ := io.ReadAll(io.LimitReader(file, longestText+1)) // it is in memory
	if len(content) > longestText || unzipsPast(content, longestText) {
		return p, nil, tooLarge
	}
	var text string
	opened = &openedFile{name: header.Filename}
	err = s.workOn(r.Context(), unpackedSize(content), func(context.Context) error {
		if text, err = format.Decode(bytes.NewReader(content)); err == nil && len(text) <= longestText {
			reading, _ := catalogue.ReadFile(bytes.NewReader(content)) // a fault in the text is shown in the editor
			opened.warnings = reading.Warnings
		}
		return err
	})
	switch {
	case err != nil:
		return p, nil, failure{status: failureOf(err).status, message: fmt.Sprintf("%s cannot be opened: %s", header.Filename, failureOf(err).message)}
	case len(text) > longestText:
		return p, nil, tooLarge
	}
	p.setText(strings.ReplaceAll(text, "\r\n", "\n"))
	return p, opened, nil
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
