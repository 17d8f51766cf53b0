package web

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pivotlab/internal/store/storetest"
)

func (c caller) sendRoster(people string, content []byte) *httptest.ResponseRecorder {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", "class.csv")
	_, _ = file.Write(content)
	_ = form.Close()
	upload := httptest.NewRequest(http.MethodPost, people+"/roster", &body)
	upload.Header.Set("Content-Type", form.FormDataContentType())
	return c.send(upload)
}

func TestAClassListAndPersonalLinks(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 0)
	teacher, people := as(t, s, class.Instructor.User), peoplePath(class.Instructor.Seat)
	book := excelize.NewFile()
	for k, row := range [][]any{{"Name", "Student ID"}, {"=1+1", "007"}, {"<i>Two</i>", 20270002}} {
		if err := book.SetSheetRow("Sheet1", "A"+string(rune('1'+k)), &row); err != nil {
			t.Fatal(err)
		}
	}
	shown := teacher.sendRoster(people, storetest.Must(book.WriteToBuffer())(t).Bytes())
	holds(t, shown, http.StatusOK, "007 =1+1 20270002 <i>Two</i>", "Add 2 students")
	add := with(hiddenIn(shown), "add", found(t, shown, `name="add" value="([^"]*)"`))
	holds(t, teacher.post(people+"/roster", with(hiddenIn(shown), "add", add.Get("add"), "id", "0")), http.StatusOK, "nobody has been added yet")
	holds(t, teacher.follow(teacher.post(people+"/roster", add)), http.StatusOK, "New students: 2", "for the 2 with no account")
	holds(t, teacher.post(people+"/roster", url.Values{"list": {" "}}), http.StatusUnprocessableEntity, "Choose a file")

	links, student := teacher.post(people+"/links", nil), anonymous(s)
	link := found(t, links, `007,'=1\+1,http://[^/]+(/invitation/\w+)`)
	holds(t, student.follow(student.post(link, newAccount("seven"))), http.StatusOK, "You are in this course as =1+1 (007)")

	member := found(t, teacher.get(people), `href="([^"]+)">007<`)
	link = found(t, teacher.post(member+"/link", nil), `(/invitation/\w+)`)
	returning := anonymous(s)
	holds(t, returning.get(link), http.StatusOK, "Your username is seven")
	holds(t, returning.follow(returning.post(link, url.Values{"reset": {"yes"}, "password": {"four other plain words"}})), http.StatusOK, "(007)")
	holds(t, student.get("/courses"), http.StatusUnauthorized)
	holds(t, teacher.post(member+"/delete", nil), http.StatusUnprocessableEntity, "Nothing was deleted")
	holds(t, teacher.follow(teacher.post(member+"/delete", url.Values{"sure": {"yes"}})), http.StatusOK, "1 student")
	holds(t, returning.get("/courses"), http.StatusUnauthorized)
}

func TestAClassListIsComparedWithTheCourse(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 2)
	teacher, people := as(t, s, class.Instructor.User), peoplePath(class.Instructor.Seat)
	for list, says := range map[string][]string{
		"S001, One\ns003, Three": {"In the course already: 1 student", "not on this list: 1 student", "Add 1 student"},
		"s001\ns002":             {"Update their names"},
		"s001@example.edu":       {"each would be added a second time"},
	} {
		holds(t, teacher.post(people+"/roster", url.Values{"list": {list}}), http.StatusOK, says...)
	}
}

func TestTheLargestClassListSurvivesBothSteps(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 0)
	teacher, people := as(t, s, class.Instructor.User), peoplePath(class.Instructor.Seat)
	list := []byte(strings.Repeat("Quiz,", 30) + "Student ID,Comment\n")
	for k := range 100 {
		list = fmt.Appendf(list, "%ss%03d,%s\n", strings.Repeat(",", 30), k+1, strings.Repeat("~", largestRoster/100-40))
	}
	shown := teacher.sendRoster(people, list)
	add := with(hiddenIn(shown), "add", found(t, shown, `name="add" value="([^"]*)"`))
	holds(t, teacher.follow(teacher.post(people+"/roster", add)), http.StatusOK, "New students: 100")
}

func TestClassListsAreBoundedWhenUnpacked(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 0)
	teacher, people := as(t, s, class.Instructor.User), peoplePath(class.Instructor.Seat)
	var gzipped, zipped bytes.Buffer
	packer, archive := gzip.NewWriter(&gzipped), zip.NewWriter(&zipped)
	_, _ = packer.Write(bytes.Repeat([]byte(","), largestRoster+1))
	_, _ = storetest.Must(archive.Create("xl/workbook.xml"))(t).Write(make([]byte, 17<<20))
	_, _ = packer.Close(), archive.Close()
	for says, file := range map[string][]byte{
		"larger than the limit of 1400 kB": gzipped.Bytes(),
		"more than 16 MiB once unzipped":   zipped.Bytes(),
		"at most 10000 people":             bytes.Repeat([]byte("s001\n"), rosterLines+1),
		"class.csv is empty":               nil,
	} {
		holds(t, teacher.sendRoster(people, file), http.StatusUnprocessableEntity, says)
	}
}

func TestAReloadAddsAnAssistantOnce(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 0)
	teacher, people := as(t, s, class.Instructor.User), peoplePath(class.Instructor.Seat)
	form, assistant := url.Values{"name": {"a002"}, "role": {"assistant"}}, anonymous(s)
	teacher.post(people+"/staff", form)
	link := found(t, teacher.post(people+"/staff", form), `(/invitation/\w+)`)
	holds(t, assistant.follow(assistant.post(link, newAccount("a002"))), http.StatusOK, "Gradebook")
	if members := storetest.Must(s.store.Members(t.Context(), class.Instructor.Seat))(t); len(members) != 3 {
		t.Errorf("the staff is %v", members)
	}
}
