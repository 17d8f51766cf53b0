package takeout

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/store"
)

// Course writes all of a course for one of its instructors. It holds only a few students' work at a time.
func Course(ctx context.Context, w io.Writer, s *store.Store, by course.Seat, now time.Time) error {
	if err := by.MustRun(); err != nil {
		return err
	}
	members, err := s.Members(ctx, by)
	if err != nil {
		return err
	}
	assignments, err := s.Assignments(ctx, by)
	if err != nil {
		return err
	}
	out := stream{to: w}
	out.open(headOf("course", by.Course, members, now), "assignments")
	for _, a := range assignments {
		revisions, err := s.Revisions(ctx, by, a.ID)
		if err != nil {
			return err
		}
		out.open(assignmentOf(a, revisions), "work")
		if err := s.EachWork(ctx, by, a.ID, func(w course.Work) error {
			if !isUntouched(w) {
				out.add(seesAll.workOf(a, w))
			}
			return out.err
		}); err != nil {
			return err
		}
		out.close()
	}
	out.close()
	return out.err
}

// Person writes what a course holds on one member, for an instructor or for that student.
// It never has an exercise file, from which the whole class's answers could be worked out.
func Person(ctx context.Context, w io.Writer, s *store.Store, by course.Seat, member course.Member, now time.Time) error {
	if by.Role != course.Student || by.ID != member.ID {
		if err := by.MustRun(); err != nil {
			return err
		}
	}
	var assignments []course.Assignment
	if member.Role == course.Student {
		var err error
		if assignments, err = s.Assignments(ctx, by); err != nil {
			return err
		}
	}
	out := stream{to: w}
	out.open(headOf("person", by.Course, []course.Member{member}, now), "assignments")
	for _, a := range assignments {
		work, err := s.Work(ctx, by, a.ID, member.ID)
		if err != nil {
			return err
		}
		if !isUntouched(work) {
			out.open(assignmentOf(a, nil), "work")
			out.add(sightOf(by, a, work.Extension, now).workOf(a, work))
			out.close()
		}
	}
	out.close()
	return out.err
}

// stream writes objects whose last field is a long list, one item to a line. It keeps its first error.
type stream struct {
	to         io.Writer
	needsComma bool
	err        error
}

// open starts an object with the fields of a struct, and then a list.
func (s *stream) open(fields any, list string) {
	s.write(append(bytes.TrimSuffix(s.encode(fields), []byte("}")), `,"`+list+`":[`+"\n"...))
	s.needsComma = false
}

func (s *stream) add(item any) {
	s.write(append(s.encode(item), '\n'))
	s.needsComma = true
}

func (s *stream) close() {
	s.write([]byte("]}\n"))
	s.needsComma = true
}

func (s *stream) encode(value any) []byte {
	encoded, err := json.Marshal(value)
	if s.err == nil {
		s.err = err
	}
	if s.needsComma {
		return append([]byte(","), encoded...)
	}
	return encoded
}

func (s *stream) write(data []byte) {
	if s.err == nil {
		_, s.err = s.to.Write(data)
	}
}
