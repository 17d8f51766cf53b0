package web

import (
	"bytes"
	"context"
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

// readForm reads the editor's form, whose text a file replaces if one is sent.
func (s *server) readForm(w http.ResponseWriter, r *http.Request, takeFile bool) (p place, opened *openedFile, err error) {
	if err = parseUpload(w, r, largestUpload); err == nil {
		err = checkTyped(r.PostForm)
	}
	if err != nil {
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
