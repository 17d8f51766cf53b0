package view

import (
	"net/url"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
)

// Form is what was typed into a form, and why it was refused if it was.
type Form struct {
	url.Values
	Fault string
}

// SignIn is the page that asks for a password.
type SignIn struct {
	Form
	// Next is the path to go on to. Held, if it is not empty, is a form to post there, encoded as a query.
	Next, Held string
	// NotSetUp means that there is no account at all.
	NotSetUp bool
}

// HeldForm returns the fields that Held encodes.
func (p SignIn) HeldForm() url.Values {
	form, _ := url.ParseQuery(p.Held) // what can be read of it
	form.Del("held")
	return form
}

// Resume offers to send a form that waited for a sign-in.
type Resume struct {
	User account.User
	Path string
	Held url.Values
}

// Welcome is the page of a link that makes an account, sets a password or enters a course.
type Welcome struct {
	Form
	// Path is the link's own.
	Path string
	// User is who is signed in or, for a password link, whose it is.
	User       account.User
	Invitation course.Invitation
}

// Account is a user's own page.
type Account struct {
	Form
	User    account.User
	Seats   []course.Seat
	Changed bool
}

// Users is the administrator's list.
type Users struct {
	Form
	By     account.User
	Search string
	Found  []account.User
	// More means that the list was cut short.
	More bool
}

// User is the administrator's page of one account.
type User struct {
	Form
	account.User
	Own bool
	// Link is a password link that has just been made.
	Link string
}
