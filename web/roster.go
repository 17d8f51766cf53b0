package web

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/course"
	"pivotlab/internal/course/roster"
	"pivotlab/internal/fault"
	"pivotlab/internal/view"
	"pivotlab/solver/format"
	"pivotlab/templates"
)

const (
	// largestRoster fits into largestForm as base64, in which the form carries it between its two steps.
	largestRoster = 1400 << 10
	rosterLines   = 2*course.MostMembers + roster.TitleRows // some programs leave every second line empty
)

// takeRoster first shows how a list would be read, because a student's id can never be changed.
func (s *server) takeRoster(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	page := view.Roster{Seat: seat}
	file, err := postedRoster(r)
	if err == nil {
		err = s.workOn(r.Context(), unpackedSize(file), func(context.Context) error {
			rows, err := rosterRows(file)
			page.Columns = chosenColumns(r, rows)
			page.Reading, page.Headings = roster.Read(rows, page.Columns), columnNames(rows, page.Columns)
			return err
		})
	}
	if err != nil {
		return showAgain(w, r, err, s.peoplePage(r, seat))
	}
	status := http.StatusOK
	// What is added is what was shown: a changed column is shown again first.
	if r.PostForm.Get("add") == fmt.Sprint(page.Columns) {
		added, err := s.store.Enrol(r.Context(), seat, page.Students)
		if err == nil {
			return seeOther(w, r, peoplePath(seat)+"?added="+strconv.Itoa(added))
		}
		if !errors.As(err, new(*fault.Error)) {
			return err
		}
		page.Fault, status = err.Error(), failureOf(err).status
	} else if r.PostForm.Has("add") {
		page.Fault = "You changed a column, so nobody has been added yet. Check the list again."
	}
	members, err := s.store.Members(r.Context(), seat)
	if err != nil {
		return err
	}
	page.File = base64.RawURLEncoding.EncodeToString(file)
	page.Known, page.Unlisted = compareRoster(members, page.Students)
	return render(w, r, status, templates.Roster(page))
}

// postedRoster returns the list that is carried, uploaded or typed.
func postedRoster(r *http.Request) (file []byte, err error) {
	upload, header, noUpload := r.FormFile("file")
	switch {
	case r.PostForm.Has("carried"):
		if file, err = base64.RawURLEncoding.DecodeString(r.PostForm.Get("carried")); err != nil {
			return nil, fault.New(fault.Invalid, "The class list was damaged on its way. Choose it again.")
		}
	case noUpload == nil:
		defer upload.Close()
		if file, err = io.ReadAll(upload); err == nil && len(bytes.TrimSpace(file)) == 0 {
			return nil, fault.New(fault.Invalid, "%.60s is empty.", storable(header.Filename))
		}
	case strings.TrimSpace(r.PostForm.Get("list")) == "":
		return nil, fault.New(fault.Invalid, "Choose a file, or type at least one student’s id.")
	default:
		file = []byte(r.PostForm.Get("list"))
	}
	if len(file) > largestRoster || unzipsPast(file, largestRoster) {
		return nil, fault.New(fault.Invalid, "The class list is larger than the limit of %d kB. Delete the columns other than ids and names.", largestRoster>>10)
	}
	return file, err
}

func rosterRows(file []byte) ([][]string, error) {
	rows, err := format.Rows(bytes.NewReader(file))
	switch misread, placed := errors.AsType[*format.Error](err); {
	case placed && misread.Line > 1:
		return nil, fault.New(fault.Invalid, "Line %d of the class list cannot be read. %s", misread.Line, misread.Message)
	case placed:
		return nil, fault.New(fault.Invalid, "The class list cannot be read. %s", strings.Replace(misread.Message, "the problem", "the list", 1))
	case err != nil:
		return nil, err
	}
	for len(rows) > 0 && strings.Join(rows[len(rows)-1], "") == "" { // a spreadsheet saves every row that was ever touched
		rows = rows[:len(rows)-1]
	}
	if len(rows) > rosterLines {
		return nil, fault.New(fault.Invalid, "The class list has %d lines, and a course can hold at most %d people.", len(rows), course.MostMembers)
	}
	return rows, nil
}

func chosenColumns(r *http.Request, rows [][]string) roster.Columns {
	c := roster.Guess(rows)
	for name, into := range map[string]*int{"headings": &c.Headings, "id": &c.ID, "name": &c.Name, "surname": &c.Surname} {
		if chosen, err := strconv.Atoi(r.PostForm.Get(name)); err == nil {
			*into = min(max(chosen, roster.None), roster.MostColumns)
		}
	}
	return c
}

// columnNames calls each column by its heading or, failing that, by its first cell.
func columnNames(rows [][]string, c roster.Columns) (names []string) {
	for _, row := range rows[min(max(c.Headings, 0), len(rows)):] {
		for k := len(names); k < min(len(row), roster.MostColumns); k++ {
			names = append(names, fmt.Sprintf("%d: %.30s", k+1, row[k]))
		}
	}
	return names
}

// compareRoster counts the course's students who are on a list, and those who are not.
func compareRoster(members, listed []course.Member) (known, unlisted int) {
	onList := map[string]bool{}
	for _, m := range listed {
		onList[course.StudentKey(m.StudentID)] = true
	}
	students := slices.DeleteFunc(members, func(m course.Member) bool { return m.Role != course.Student })
	for _, m := range students {
		if onList[course.StudentKey(m.StudentID)] {
			known++
		}
	}
	return known, len(students) - known
}
