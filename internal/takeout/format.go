// Package takeout writes a course's data, or one person's, as JSON.
//
// The types here are the file format, which docs/instructors.md describes. Fields may
// be added to them, but none is renamed or removed. They are filled in field by
// field, so that nothing which is stored later can slip into an export.
package takeout

import "time"

const version = 1

// head is what both kinds of file start with. The assignments follow it.
type head struct {
	Version  int          `json:"version"`
	Kind     string       `json:"kind"`
	Exported time.Time    `json:"exported"`
	Course   courseRecord `json:"course"`
	People   []person     `json:"people"`
}

type courseRecord struct {
	ID    string `json:"id"`
	Title string `json:"title"`
	Zone  string `json:"time_zone"`
}

type person struct {
	ID        string `json:"id"`
	Role      string `json:"role"`
	StudentID string `json:"student_id,omitempty"`
	Name      string `json:"name"`
	Login     string `json:"login,omitempty"`
}

// assignment is followed, inside its object, by the list of its work.
type assignment struct {
	ID                string     `json:"id"`
	Title             string     `json:"title"`
	Points            float64    `json:"points"`
	Revision          int        `json:"revision"`
	Opens             time.Time  `json:"opens,omitzero"`
	Due               time.Time  `json:"due,omitzero"`
	Attempts          int        `json:"attempt_limit,omitempty"`
	Counts            string     `json:"counts"`
	LateDays          int        `json:"late_days"`
	LatePenalty       int        `json:"late_penalty_percent"`
	Feedback          string     `json:"feedback"`
	Solutions         string     `json:"solutions"`
	FeedbackReleased  bool       `json:"feedback_released"`
	SolutionsReleased bool       `json:"solutions_released"`
	Exercises         []exercise `json:"exercises,omitempty"`
}

type exercise struct {
	Revision int       `json:"revision"`
	Made     time.Time `json:"made"`
	Points   float64   `json:"points"`
	Text     string    `json:"text"`
}

type work struct {
	Person string `json:"person"`
	// Withheld names what a student's own copy leaves out until it is released.
	Withheld  []string   `json:"withheld,omitempty"`
	Extension *extension `json:"extension,omitempty"`
	Draft     *draft     `json:"draft,omitempty"`
	Counted   int        `json:"counted_attempt,omitempty"`
	Attempts  []attempt  `json:"attempts"`
}

type extension struct {
	Due      time.Time `json:"due,omitzero"`
	Attempts int       `json:"extra_attempts"`
}

type draft struct {
	Saved  time.Time         `json:"saved"`
	Fields map[string]string `json:"fields"`
}

type attempt struct {
	Number     int               `json:"attempt"`
	Received   time.Time         `json:"received"`
	Revision   int               `json:"revision"`
	DaysLate   int               `json:"days_late"`
	Fields     map[string]string `json:"fields"`
	Submission string            `json:"submission"`
	Score      *score            `json:"score,omitempty"`
	Marks      []mark            `json:"marks,omitempty"`
	Overrides  []override        `json:"overrides,omitempty"`
}

type score struct {
	Earned  float64 `json:"earned"`
	Penalty int     `json:"penalty_percent"`
	Final   float64 `json:"final"`
	Max     float64 `json:"max_score"`
}

type mark struct {
	Revision  int        `json:"revision"`
	Made      time.Time  `json:"made"`
	Score     float64    `json:"score"`
	Max       float64    `json:"max_score"`
	Error     string     `json:"error,omitempty"`
	Questions []question `json:"questions,omitempty"`
}

type question struct {
	ID       string    `json:"id"`
	Score    float64   `json:"score"`
	Max      float64   `json:"max_score"`
	Findings []finding `json:"findings"`
}

type finding struct {
	Name    string  `json:"name,omitempty"`
	Code    string  `json:"code,omitempty"`
	Cause   string  `json:"cause,omitempty"`
	Step    int     `json:"step,omitempty"`
	Part    string  `json:"part,omitempty"`
	Cells   []cell  `json:"cells,omitempty"`
	Lost    float64 `json:"lost"`
	Message string  `json:"message,omitempty"`
}

type cell struct {
	Row    int  `json:"row,omitempty"`
	Column int  `json:"column,omitempty"`
	Value  bool `json:"value,omitempty"`
}

type override struct {
	Question string    `json:"question"`
	Score    *float64  `json:"score,omitempty"`
	Comment  string    `json:"comment"`
	By       string    `json:"by"`
	Made     time.Time `json:"made"`
}
