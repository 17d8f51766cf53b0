package web

import (
	"context"
	"errors"
	"net/http"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
)

// taught is a lesson with the reading of its problem.
type taught struct {
	*lesson.Lesson
	reading catalogue.Reading
}

var errTextTooLong = failure{status: http.StatusRequestEntityTooLarge, message: "The text is longer than the editor’s limit of 256 kB."}

// teach returns the lesson at a place, and settles the place's method and options.
func (s *server) teach(ctx context.Context, p *place) (t taught, err error) {
	if len(p.text) > longestText {
		return t, errTextTooLong
	}
	ctx, cancel := context.WithTimeout(ctx, workTime)
	defer cancel()
	isRead := p.method == ""
	if isRead {
		if t.reading, err = s.read(ctx, p.text); err != nil {
			return t, err
		}
		p.method = catalogue.Suggest(t.reading)
	}
	p.settle(p.method)
	return s.lessons.find(ctx, lessonKey(*p), func() (taught, error) {
		err := s.work(ctx, func(ctx context.Context) (err error) {
			if !isRead {
				if t.reading, err = catalogue.Read(p.text); err != nil {
					return err
				}
			}
			t.Lesson, err = catalogue.Teach(ctx, p.method, t.reading.Input, p.options)
			if err == nil && len(t.Steps) == 0 {
				err = errors.New("the method " + p.method + " made a lesson with no steps")
			}
			return err
		})
		return t, err
	})
}

func lessonKey(p place) string {
	p = p.lessonOnly()
	return p.at("")
}

// interruptible returns the lesson for a writer that knows no context. Each
// step gives way to other work, and is empty once the context has ended.
func interruptible(ctx context.Context, l *lesson.Lesson) *lesson.Lesson {
	twin := *l
	twin.Steps = make([]lesson.Step, len(l.Steps))
	for k, step := range l.Steps {
		twin.Steps[k] = step
		twin.Steps[k].Blocks = func() []lesson.Block {
			if ctx.Err() != nil {
				return nil
			}
			return step.Blocks()
		}
	}
	return &twin
}
