package templates

import (
	"pivotlab/internal/view"
	"pivotlab/pedagogy/lesson"
	"pivotlab/pedagogy/tutor"
)

// shownTrail keeps the end of a long trail, and its start.
func shownTrail(p view.Practising) lesson.Links {
	const most = 7
	if len(p.Trail) <= most {
		return p.Trail
	}
	return append(lesson.Links{p.Trail[0]}, p.Trail[len(p.Trail)-most+1:]...)
}

func practiceTitle(p view.Practising) string {
	title := p.Title.String() + " · Practice"
	if len(p.Remarks) > 0 && p.Remarks[0].Heading != "" {
		return p.Remarks[0].Heading + " · " + title
	}
	return title
}

func pressValue(p view.Practising, b tutor.Button) string {
	return p.Links.Change(lesson.Link{Set: map[string]string{tutor.ActionKey: b.Action}})
}

func remarkClass(r tutor.Remark) string {
	return classes("message", when(r.Role == lesson.Good, "verdict"), when(r.Role == lesson.Wrong, "error"))
}
