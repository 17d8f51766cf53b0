package tutor

import (
	"context"
	"maps"
	"slices"
	"strings"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
)

// The record is a list of entries with full stops between them. An entry is a
// move, a hint, a mistake, or the mark that the next move was made for the student.
const (
	hintEntry, assistEntry = "h", "a"
	mistakePrefix          = "x-"

	hintLevels = 3
	// mostEntries bounds the work that one address can ask for.
	mostEntries = 2000
)

// session is the work so far, played again from its record.
type session struct {
	stage stage
	// style is the layout of the tableaux, if the method has any.
	style  notation.Style
	record []string
	// opened is where the present stage begins in the record.
	opened int
	recap  lesson.Text
	trail  lesson.Links
	slips  []slip
	// pending is what stands in the boxes, with the action last tried on them.
	pending reply
	notice  lesson.Text
}

// resume plays the record in the options, and then their action.
func (s *session) resume(ctx context.Context, o lesson.Options) error {
	for entry := range strings.FieldsFuncSeq(o[WorkKey], func(r rune) bool { return r == '.' }) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !s.add(entry) {
			s.notice = lesson.Say("This address is damaged: entry #1 of its work does not fit the problem. The practice goes on from the last move before it.", len(s.record)+1)
			return nil
		}
	}
	s.pending = reply{o[triedKey], o}
	if action := o[ActionKey]; action != "" {
		s.act(action)
	}
	return nil
}

func (s *session) open(next stage) {
	if s.stage == nil || s.stage.part() != next.part() {
		s.trail = append(s.trail, lesson.Link{Label: lesson.TextOf(next.part()), Set: map[string]string{WorkKey: strings.Join(s.record, ".")}})
	}
	s.stage, s.opened, s.pending = next, len(s.record), reply{}
}

// add plays one entry, and reports whether it fits.
func (s *session) add(entry string) bool {
	kind, isMistake := strings.CutPrefix(entry, mistakePrefix)
	switch {
	case len(s.record) == mostEntries, isMistake && mistakeNames[kind] == "", entry == hintEntry && s.hints() == hintLevels:
		return false
	case isMistake:
		s.slips = append(s.slips, slip{s.stage.part(), kind})
	case entry != hintEntry && entry != assistEntry:
		next, recap := s.stage.after(entry)
		if next == nil {
			return false
		}
		s.record, s.recap = append(s.record, entry), recap
		s.open(next)
		return true
	}
	s.record = append(s.record, entry)
	return true
}

func (s *session) hints() int { return count(s.record[s.opened:], hintEntry) }

func count(entries []string, entry string) int {
	return len(seq.Keep(entries, func(e string) bool { return e == entry }))
}

func (s *session) act(action string) {
	s.pending.action = action
	if action == hint {
		s.add(hintEntry)
		return
	}
	given := s.pending
	if action == assist {
		given = s.stage.answer()
	}
	r := s.stage.judge(given)
	for _, m := range r.mistakes {
		// The same mistake at the same stage counts once.
		if entry := mistakePrefix + kindOf(m); !slices.Contains(s.record[s.opened:], entry) {
			s.add(entry)
		}
	}
	if r.move != "" && action == assist {
		s.add(assistEntry)
	}
	if r.move != "" {
		s.add(r.move)
	}
}

func (s *session) screen(settings lesson.Options) (*Screen, error) {
	v := &view{style: s.style, hint: s.hints(), reply: s.pending}
	if v.ruling = s.stage.judge(s.pending); !v.refuses() && v.action != hint {
		v.action = ""
	}
	v.State, v.Pending, v.Trail = maps.Clone(settings), lesson.Options{triedKey: v.action}, s.trail
	v.State[WorkKey] = strings.Join(s.record, ".")
	s.stage.show(v)
	v.Remarks = s.remarks(v)
	v.finish()
	return &v.Screen, v.err
}

func (s *session) remarks(v *view) []Remark {
	var remarks []Remark
	if len(s.record) == mostEntries {
		s.notice = lesson.Say("An address holds at most #1 moves, mistakes and hints, so this work can go no further.", mostEntries)
	}
	if s.notice != nil {
		remarks = append(remarks, Remark{lesson.Wrong, "", paragraph(s.notice)})
	}
	switch {
	case v.Finished:
		return append(append(remarks, s.lastMove()...), s.summary())
	case v.refuses() && v.hint > 0:
		return append(append(remarks, v.objections()...), v.hintRemark())
	case v.refuses():
		return append(remarks, v.objections()...)
	case v.hint > 0:
		return append(remarks, v.hintRemark())
	}
	return append(remarks, s.lastMove()...)
}

// lastMove says what the move that opened the stage has done, until something else happens.
func (s *session) lastMove() []Remark {
	switch {
	case s.recap == nil || s.opened < len(s.record):
		return nil
	case s.opened > 1 && s.record[s.opened-2] == assistEntry:
		return []Remark{{lesson.NoRole, "Done for you", paragraph(s.recap)}}
	}
	return []Remark{{lesson.Good, "Right", paragraph(s.recap)}}
}

func paragraph(sentences ...lesson.Text) []lesson.Block {
	return []lesson.Block{lesson.Paragraph(sentences...)}
}
