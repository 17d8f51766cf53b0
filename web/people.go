package web

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/spreadsheet"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

func (s *server) addPeople(r chi.Router) {
	const people = "/courses/{course}/people"
	r.Get(people, s.inCourse(func(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
		return show(w, r)(s.peoplePage(r, seat)(view.Form{}))
	}))
	r.Post(people+"/roster", s.runningCourse(s.takeRoster))
	r.Post(people+"/joining", s.runningCourse(s.setJoining))
	r.Post(people+"/staff", s.runningCourse(s.addStaff))
	r.Post(people+"/links", s.runningCourse(s.downloadLinks))
	r.Get(people+"/{member}", s.inCourse(func(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
		if err := seat.MustGrade(); err != nil {
			return err
		}
		return show(w, r)(s.memberPage(r, seat, pathKey(r, "member"), "")(view.Form{}))
	}))
	r.Post(people+"/{member}/link", s.runningCourse(func(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
		return s.invite(w, r, seat, course.Member{ID: pathKey(r, "member")})
	}))
	r.Post(people+"/{member}/delete", s.runningCourse(s.removeMember))
}

func peoplePath(seat course.Seat) string { return view.CoursePath(seat.Course) + "/people" }

func (s *server) peoplePage(r *http.Request, seat course.Seat) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		members, err := s.store.Members(r.Context(), seat)
		page := view.People{Form: form, Seat: seat, JoinLink: s.joinLink(r, seat)}
		for _, m := range members {
			if m.Role != course.Student {
				page.Staff = append(page.Staff, m)
				continue
			}
			if page.Students = append(page.Students, m); m.UserID == "" {
				page.Waiting++
			}
		}
		if added, err := strconv.Atoi(r.Form.Get("added")); err == nil {
			page.Notice = fmt.Sprintf("The class list is saved. New students: %d.", added)
		}
		return templates.People(page), err
	}
}

// memberPage shows the secret of a personal link, if one has just been made.
func (s *server) memberPage(r *http.Request, seat course.Seat, memberID, secret string) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		m, err := s.store.Member(r.Context(), seat, memberID)
		if err != nil {
			return nil, err
		}
		page := view.Member{Form: form, Seat: seat, Member: m}
		if secret != "" {
			page.Link = s.publicURL(r, "/invitation/"+secret)
		}
		page.Assignments, err = s.store.Assignments(r.Context(), seat)
		return templates.Member(page), err
	}
}

func (s *server) setJoining(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	if err := s.store.SetJoining(r.Context(), seat, r.PostForm.Get("joining") == "on"); err != nil {
		return err
	}
	return seeOther(w, r, peoplePath(seat))
}

func (s *server) addStaff(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	members, err := s.store.Members(r.Context(), seat)
	if err != nil {
		return err
	}
	m := course.Member{Role: course.Role(r.PostForm.Get("role"))}
	m.Name, err = account.CleanName("The name", r.PostForm.Get("name"))
	isWaiting := func(other course.Member) bool {
		return other.Role == m.Role && other.Name == m.Name && other.UserID == "" && other.Role != course.Student
	}
	if k := slices.IndexFunc(members, isWaiting); k >= 0 && err == nil { // the page was reloaded
		m = members[k]
	} else if err == nil {
		m, err = s.store.AddStaff(r.Context(), seat, m.Role, m.Name)
	}
	if err != nil {
		return showAgain(w, r, err, s.peoplePage(r, seat))
	}
	return s.invite(w, r, seat, m)
}

// invite shows the link at once and only then, since no more than its digest is stored.
func (s *server) invite(w http.ResponseWriter, r *http.Request, seat course.Seat, m course.Member) error {
	secrets, err := s.store.Invite(r.Context(), seat, []course.Member{m})
	if err != nil {
		return err
	}
	return show(w, r)(s.memberPage(r, seat, m.ID, secrets[0])(view.Form{}))
}

func (s *server) downloadLinks(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	members, err := s.store.Members(r.Context(), seat)
	if err != nil {
		return err
	}
	waiting := slices.DeleteFunc(members, func(m course.Member) bool { return m.Role != course.Student || m.UserID != "" })
	secrets, err := s.store.Invite(r.Context(), seat, waiting)
	if err != nil {
		return err
	}
	sheet := spreadsheet.Sheet{Headings: []string{"student", "name", "link"}}
	for k, m := range waiting {
		sheet.Add(spreadsheet.Text(m.StudentID), spreadsheet.Text(m.Name), spreadsheet.Text(s.publicURL(r, "/invitation/"+secrets[k])))
	}
	var file bytes.Buffer
	if err := spreadsheet.WriteCSV(&file, sheet); err != nil {
		return err
	}
	sendFile(w, "personal-links.csv", spreadsheet.CSVType, file.Bytes())
	return nil
}

func (s *server) removeMember(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	err := confirmed(r)
	if err == nil {
		err = s.store.RemoveMember(r.Context(), seat, pathKey(r, "member"))
	}
	if err != nil {
		return showAgain(w, r, err, s.memberPage(r, seat, pathKey(r, "member"), ""))
	}
	return seeOther(w, r, peoplePath(seat))
}
