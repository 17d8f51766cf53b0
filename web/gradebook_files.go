package web

import (
	"cmp"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"
	"unicode"

	"github.com/klauspost/compress/gzip"

	"pivotlab/internal/course"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/spreadsheet"
	"pivotlab/internal/takeout"
)

// offerAs makes the reply a download, named after a title that a user has typed.
func offerAs(w http.ResponseWriter, title, ending, contentType string) {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) })
	const longest = 50
	stem := []rune(cmp.Or(strings.Join(words, "-"), "pivotlab"))
	name := string(stem[:min(len(stem), longest)]) + "-" + ending
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	w.Header().Set("Content-Type", contentType)
}

func offerCSV(w http.ResponseWriter, title string, sheet spreadsheet.Sheet) error {
	offerAs(w, title, strings.ToLower(sheet.Name)+".csv", spreadsheet.CSVType)
	return spreadsheet.WriteCSV(w, sheet)
}

func offerWorkbook(w http.ResponseWriter, title string, first spreadsheet.Sheet, others ...spreadsheet.Sheet) error {
	offerAs(w, title, strings.ToLower(first.Name)+".xlsx", spreadsheet.XLSXType)
	return spreadsheet.WriteXLSX(w, first, others...)
}

func (s *server) downloadMarks(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	marks, _, err := s.classMarks(r.Context(), seat, a)
	if err != nil {
		return err
	}
	return offerCSV(w, a.Title, marks.Sheet(seat.Course, a))
}

func (s *server) downloadMarksWorkbook(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	marks, _, err := s.classMarks(r.Context(), seat, a)
	if err != nil {
		return err
	}
	details, err := s.classDetails(r, seat, a)
	if err != nil {
		return err
	}
	return offerWorkbook(w, a.Title, marks.Sheet(seat.Course, a), details.Answers, details.Mistakes)
}

func (s *server) downloadAnswers(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	details, err := s.classDetails(r, seat, a)
	if err != nil {
		return err
	}
	return offerCSV(w, a.Title, details.Answers)
}

func (s *server) downloadMistakes(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	details, err := s.classDetails(r, seat, a)
	if err != nil {
		return err
	}
	return offerCSV(w, a.Title, details.Mistakes)
}

func (s *server) classDetails(r *http.Request, seat course.Seat, a course.Assignment) (*gradebook.Details, error) {
	details := gradebook.NewDetails(seat.Course, a)
	return details, s.store.EachWork(r.Context(), seat, a.ID, func(work course.Work) error {
		details.Add(work)
		return nil
	})
}

func (s *server) downloadGradebook(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	book, err := s.courseBook(r.Context(), seat)
	switch {
	case err != nil:
		return err
	case strings.HasSuffix(r.URL.Path, ".csv"):
		return offerCSV(w, seat.Course.Title, book.Sheet())
	}
	return offerWorkbook(w, seat.Course.Title, book.Sheet())
}

func (s *server) exportCourse(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	offerAs(w, seat.Course.Title, "export.json", "application/json")
	return writePacked(w, r, func(out io.Writer) error { return takeout.Course(r.Context(), out, s.store, seat, time.Now()) })
}

func (s *server) exportPerson(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	member, err := s.store.Member(r.Context(), seat, pathKey(r, "member"))
	if err != nil {
		return err
	}
	offerAs(w, cmp.Or(member.StudentID, member.Name), "export.json", "application/json")
	return takeout.Person(r.Context(), w, s.store, seat, member, time.Now())
}

// writePacked compresses a body as it is written. A reply is held until it is whole, and this way a large one takes far less room.
func writePacked(w http.ResponseWriter, r *http.Request, write func(io.Writer) error) error {
	if !acceptsGzip(r) {
		return write(w)
	}
	packer := gzip.NewWriter(w)
	if err := cmp.Or(write(packer), packer.Close()); err != nil {
		return err
	}
	w.Header().Set("Content-Encoding", "gzip")
	w.Header().Add("Vary", "Accept-Encoding")
	return nil
}
