// Package account holds what an account is, and its passwords and secrets. It has no HTTP and no SQL.
package account

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"pivotlab/internal/fault"
)

// Rank is what an account may do outside any course.
type Rank string

// The ranks.
const (
	Member        Rank = "member"        // takes part in courses
	Instructor    Rank = "instructor"    // also makes them
	Administrator Rank = "administrator" // also manages accounts and platforms, but reads no course of another's
)

// User is an account.
type User struct {
	ID string
	// Login is empty if only a learning platform signs the user in.
	Login, Name string
	Rank        Rank
}

// Teaches reports whether the user may make courses.
func (u User) Teaches() bool { return u.Rank == Instructor || u.Rank == Administrator }

// Administers reports whether the user manages the site.
func (u User) Administers() bool { return u.Rank == Administrator }

// SignIn is a browser that has proved who it is.
type SignIn struct {
	User
	// Frame is the origin of the learning platform that may show the pages in a frame, if any.
	Frame string
}

// Applicant is an account that is yet to be stored.
type Applicant struct{ Login, Name, PasswordHash string }

// How long secrets last.
const (
	SignInLife = 14 * 24 * time.Hour
	LinkLife   = 14 * 24 * time.Hour
)

// NewSecret returns 130 random bits as text that is safe in an address. Keys are made in the same way.
func NewSecret() string { return strings.ToLower(rand.Text()) }

// Digest is what is stored of a secret. A secret is too long to guess, so a fast hash does.
func Digest(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

// LongestName bounds names, titles and ids, in characters.
const LongestName = 200

// CleanName returns a name, a title or an id on one line. what starts a sentence: "The title".
func CleanName(what, typed string) (string, error) {
	name := strings.Join(strings.FieldsFunc(norm.NFC.String(strings.ToValidUTF8(typed, "\uFFFD")), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
	switch length := utf8.RuneCountInString(name); {
	case length == 0:
		return "", fault.New(fault.Invalid, "%s is missing.", what)
	case length > LongestName:
		return "", fault.New(fault.Invalid, "%s has %d characters, and the limit is %d.", what, length, LongestName)
	}
	return name, nil
}

// CleanLogin returns a username as it is stored.
func CleanLogin(typed string) (string, error) {
	login, err := CleanName("The username", norm.NFKC.String(typed))
	if err == nil && strings.ContainsFunc(login, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Cf, r) }) {
		return "", fault.New(fault.Invalid, "A username cannot hold spaces or invisible characters.")
	}
	return strings.ToLower(login), err
}
