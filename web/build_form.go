package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"pivotlab/internal/document"
	"pivotlab/internal/draft"
	"pivotlab/internal/view"
	"pivotlab/solver/format"
)

const (
	// largestBuilderForm holds the largest exercise and its copy for Undo, both percent-encoded.
	largestBuilderForm = 4 << 20
	mostBuilderFields  = 10_000
	// largestExerciseUpload allows for the largest exercise in UTF-16.
	largestExerciseUpload = 2*document.MaxBytes + 2
)

// builderPost is what the builder's form sends besides its state.
type builderPost struct {
	action, undo, fileName string
	file                   []byte
}

// readBuilder reads the form. The parts of a multipart one are taken as they
// come, so that a file far too large costs nothing that was typed.
func readBuilder(w http.ResponseWriter, r *http.Request) (b view.Builder, post builderPost, err error) {
	form := url.Values{}
	r.Body = http.MaxBytesReader(w, r.Body, largestBuilderForm)
	if parts, notMultipart := r.MultipartReader(); notMultipart != nil {
		err = r.ParseForm()
		form = r.PostForm
	} else {
		for range mostBuilderFields {
			part, end := parts.NextPart()
			if end != nil {
				if end != io.EOF { //nolint:errorlint // a body that is cut short gives an error that wraps io.EOF
					err = end
				}
				break
			}
			if part.FileName() != "" {
				post.fileName = part.FileName()
				if post.file, err = io.ReadAll(io.LimitReader(part, largestExerciseUpload+1)); len(post.file) > largestExerciseUpload {
					break // the file is the form's last field
				}
				continue
			}
			text, _ := io.ReadAll(part) // the next part fails in the same way
			form.Add(part.FormName(), string(text))
		}
	}
	if err != nil {
		return b, post, bodyError(err)
	}
	take := func(name string) string {
		defer form.Del(name)
		return strings.ToValidUTF8(form.Get(name), "\uFFFD")
	}
	b = view.Builder{
		BuilderTarget: view.BuilderTarget{Course: take("course"), Assignment: take("assignment")},
		Copy:          take("draft"), Viewer: take("student"), WithKey: take("key") != "", Class: take("class"), Format: take("format"),
	}
	post.action, post.undo = take("do"), take("undo")
	if kind := take("kind"); post.action == "add" {
		post.action += " " + kind
	}
	if b.Draft, err = draft.Read(form); err != nil {
		return b, post, failure{status: http.StatusRequestEntityTooLarge, message: document.Capital(err.Error()) + "."}
	}
	return b, post, nil
}

// updateBuilder does what a button asks. Whatever goes wrong, the form comes back as it was sent.
func (s *server) updateBuilder(w http.ResponseWriter, r *http.Request) error {
	b, post, err := readBuilder(w, r)
	if err != nil {
		return err
	}
	switch post.action {
	case "":
	case "check", "download", "homework", "new homework", "try", "sheets", "keys":
		return s.finishDraft(w, r, b, post.action)
	case "download anyway":
		sendDraft(w, b.Draft)
		return nil
	case "open":
		err = s.openDraftFile(r.Context(), &b, post)
	case "undo":
		err = undoDraftEdit(&b, post.undo)
	case "next":
		b.Viewer = studentAfter(b.Viewer)
	default:
		before := b.Draft.Values().Encode()
		err = s.work(r.Context(), func(ctx context.Context) error {
			change := b.Edit(ctx, post.action)
			if b.Focus, b.Notice = change.Focus, change.Notice; change.Loses {
				b.Undo = before
			}
			return nil
		})
	}
	if err != nil {
		return s.showBuilder(w, r, s.refuseInBuilder(r, &b, err), b)
	}
	return s.showBuilder(w, r, http.StatusOK, b)
}

// refuseInBuilder shows an error beside the form, and returns its status.
func (s *server) refuseInBuilder(r *http.Request, b *view.Builder, err error) int {
	f := s.noted(r, err)
	b.Notice, b.Refused = f.message, true
	return f.status
}

func (s *server) openDraftFile(ctx context.Context, b *view.Builder, post builderPost) error {
	switch {
	case post.fileName == "":
		return badRequest("Choose an exercise file first.")
	case len(post.file) > largestExerciseUpload || unzipsPast(post.file, largestExerciseUpload):
		return failure{status: http.StatusRequestEntityTooLarge, message: fmt.Sprintf("%s cannot be opened: an exercise file holds at most %d KiB.", post.fileName, document.MaxBytes>>10)}
	}
	return s.workOn(ctx, unpackedSize(post.file), func(context.Context) error {
		var opened draft.Draft
		text, err := format.Decode(bytes.NewReader(post.file))
		if err == nil {
			opened, err = draft.Import(text)
		}
		if placed, ok := errors.AsType[*format.Error](err); ok && placed.Line > 0 {
			err = fmt.Errorf("Line %d, column %d: %s", placed.Line, placed.Column, placed.Message) //nolint:staticcheck // it is shown as a sentence
		}
		if err != nil {
			return failure{status: http.StatusUnprocessableEntity, message: fmt.Sprintf("%s cannot be opened. %s", post.fileName, document.Capital(err.Error()))}
		}
		b.Undo, b.Notice = b.Draft.Values().Encode(), post.fileName+" is open."
		if isUTF16 := bytes.Contains(post.file, []byte{0}); !isUTF16 && !utf8.Valid(post.file) {
			b.Notice += " It is not saved as UTF-8, so its letters had to be guessed. If any look wrong, save it as UTF-8 and open it again."
		}
		b.Draft, b.Copy, b.Focus = opened, "", "title"
		return nil
	})
}

func undoDraftEdit(b *view.Builder, earlier string) error {
	form, err := url.ParseQuery(earlier)
	if err == nil && len(form) > 0 {
		if d, err := draft.Read(form); err == nil {
			b.Draft, b.Notice, b.Focus = d, "That is undone.", "notice"
			return nil
		}
	}
	return badRequest("There is nothing to undo.")
}

// studentAfter counts on from s001, and starts again after any other id.
func studentAfter(id string) string {
	if id == "" {
		id = "s001"
	}
	number := 0
	if regexp.MustCompile(`^s\d{3}$`).MatchString(id) {
		number, _ = strconv.Atoi(id[1:]) // these are digits
	}
	return fmt.Sprintf("s%03d", number%999+1)
}
