package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"

	"pivotlab/internal/course"
	"pivotlab/internal/course/roster"
	"pivotlab/internal/fault"
	"pivotlab/internal/view"
	"pivotlab/solver/format"
	"pivotlab/templates"
)

// The form carries a class list between its two steps, so only the part that can matter is kept.
const (
	rosterColumns = 20
	rosterLines   = course.MostMembers + 100
)

// takeRoster first shows how a list would be read, because a student's id can never be changed.
func (s *server) takeRoster(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	var rows [][]string
	err := s.workOn(r.Context(), largestForm, func(context.Context) (err error) {
		rows, err = rosterRows(r)
		return err
	})
	if err != nil {
		return showAgain(w, r, err, s.peoplePage(r, seat))
	}
	table, err := json.Marshal(rows)
	if err != nil {
		return err
	}
	page := view.Roster{Seat: seat, Table: string(table), Columns: chosenColumns(r, rows)}
	page.Reading, page.Headings = roster.Read(rows, page.Columns), columnNames(rows, page.Columns)
	// What is added is what was shown: a changed column is shown again first.
	if r.PostForm.Get("add") == fmt.Sprint(page.Columns) {
		added, err := s.store.Enrol(r.Context(), seat, page.Reading.Students)
		if err == nil {
			return seeOther(w, r, peoplePath(seat)+"?added="+strconv.Itoa(added))
		}
		if !errors.As(err, new(*fault.Error)) {
			return err
		}
		page.Fault = err.Error()
	}
	return render(w, r, http.StatusOK, templates.Roster(page))
}

func rosterRows(r *http.Request) (rows [][]string, err error) {
	var source io.Reader = strings.NewReader(r.PostForm.Get("list"))
	if file, _, err := r.FormFile("file"); err == nil {
		defer file.Close()
		source = file
	} else if !r.PostForm.Has("table") && strings.TrimSpace(r.PostForm.Get("list")) == "" {
		return nil, fault.New(fault.Invalid, "Choose a file, or type at least one student's id.")
	}
	if r.PostForm.Has("table") {
		err = json.Unmarshal([]byte(r.PostForm.Get("table")), &rows)
	} else {
		rows, err = format.Rows(source)
	}
	var misread *format.Error
	switch {
	case errors.As(err, &misread):
		return nil, fault.New(fault.Invalid, "The class list cannot be read. Line %d, column %d: %s", misread.Line, misread.Column, misread.Message)
	case err != nil:
		return nil, fault.New(fault.Invalid, "The class list cannot be read: %v.", err)
	case len(rows) > rosterLines:
		return nil, fault.New(fault.Invalid, "The class list has %d lines, and a course can hold at most %d people.", len(rows), course.MostMembers)
	}
	for k, row := range rows {
		rows[k] = row[:min(len(row), rosterColumns)]
	}
	return rows, nil
}

func chosenColumns(r *http.Request, rows [][]string) roster.Columns {
	c := roster.Guess(rows)
	for name, into := range map[string]*int{"headings": &c.Headings, "id": &c.ID, "name": &c.Name, "surname": &c.Surname} {
		if chosen, err := strconv.Atoi(r.PostForm.Get(name)); err == nil {
			*into = min(max(chosen, roster.None), rosterLines)
		}
	}
	return c
}

// columnNames calls each column by its heading or, failing that, by its first cell.
func columnNames(rows [][]string, c roster.Columns) (names []string) {
	for _, row := range rows[min(max(c.Headings, 0), len(rows)):] {
		for k := len(names); k < len(row); k++ {
			names = append(names, fmt.Sprintf("%d: %.30s", k+1, row[k]))
		}
	}
	return names
}
