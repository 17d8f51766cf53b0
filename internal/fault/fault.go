// Package fault is the error of accounts and courses: a kind, and a sentence that is safe to show.
package fault

import "fmt"

// Kind says whose fault it is. The web layer turns it into a status.
type Kind int

// The kinds.
const (
	Invalid   Kind = iota // what was typed cannot be used
	NotFound              // it does not exist, or is somebody else's
	Forbidden             // the role does not allow it
	Conflict              // the state does not allow it: closed, taken, used up
	TooOften              // a rate limit
)

// Error is a refusal that the user can act on.
type Error struct {
	Kind    Kind
	Message string
}

func (e *Error) Error() string { return e.Message }

// New returns an error whose message is a whole sentence.
func New(kind Kind, pattern string, args ...any) error {
	return &Error{kind, fmt.Sprintf(pattern, args...)}
}

// ErrNotFound does not tell what is missing from what is somebody else's.
var ErrNotFound error = &Error{NotFound, "There is nothing at this address that your account can open."}
