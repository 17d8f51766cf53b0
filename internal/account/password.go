package account

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"pivotlab/internal/fault"
	"pivotlab/internal/turns"
)

// The length of a password, in characters.
const (
	ShortestPassword = 10
	longestPassword  = 256
)

// The cost of a new hash. A stored hash carries its own, so these may rise.
const (
	hashKiB    = 19 << 10
	hashPasses = 2
)

// hashers bounds the memory that a lecture hall signing in at once can take. Addresses take turns, so guesses from one delay no other.
var hashers = sync.OnceValue(func() *turns.Scheduler { return turns.NewLine(max(1, runtime.GOMAXPROCS(0)/2), 4000) })

// NewApplicant checks what was typed for a new account, and hashes its password.
func NewApplicant(ctx context.Context, login, name, password string) (a Applicant, err error) {
	if a.Name, err = CleanName("Your name", name); err != nil {
		return a, err
	}
	if a.Login, err = CleanLogin(login); err != nil {
		return a, err
	}
	a.PasswordHash, err = HashPassword(ctx, password)
	return a, err
}

// HashPassword returns an argon2id hash in the PHC string format.
func HashPassword(ctx context.Context, password string) (string, error) {
	switch length := utf8.RuneCountInString(password); {
	case length < ShortestPassword:
		return "", fault.New(fault.Invalid, "The password needs at least %d characters. A few unrelated words make a good one.", ShortestPassword)
	case length > longestPassword:
		return "", fault.New(fault.Invalid, "The password is longer than the limit of %d characters.", longestPassword)
	}
	salt := make([]byte, 16)
	rand.Read(salt)
	key, err := derive(ctx, password, salt, hashKiB, hashPasses)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf("$argon2id$v=%d$m=%d,t=%d,p=1$%s$%s", argon2.Version, hashKiB, hashPasses, encode(salt), encode(key)), err
}

// Matches reports whether a password has a hash. An empty hash matches nothing,
// but takes as long, so that the time does not tell which accounts exist.
func Matches(ctx context.Context, password, hash string) (bool, error) {
	if hash == "" {
		_, err := derive(ctx, password, make([]byte, 16), hashKiB, hashPasses)
		return false, err
	}
	var (
		kiB, passes uint32
		rest        string
	)
	if _, err := fmt.Sscanf(hash, "$argon2id$v=19$m=%d,t=%d,p=1$%s", &kiB, &passes, &rest); err != nil {
		return false, fmt.Errorf("a stored password hash cannot be read: %w", err)
	}
	encodedSalt, wanted, _ := strings.Cut(rest, "$")
	salt, err := base64.RawStdEncoding.DecodeString(encodedSalt)
	if err != nil {
		return false, fmt.Errorf("a stored password's salt cannot be read: %w", err)
	}
	key, err := derive(ctx, password, salt, kiB, passes)
	return err == nil && subtle.ConstantTimeCompare([]byte(base64.RawStdEncoding.EncodeToString(key)), []byte(wanted)) == 1, err
}

func derive(ctx context.Context, password string, salt []byte, kiB, passes uint32) (key []byte, err error) {
	err = hashers().Do(ctx, func(context.Context) error {
		// Keyboards differ in how they compose accents.
		key = argon2.IDKey([]byte(norm.NFKC.String(password)), salt, passes, kiB, 1, 32)
		return nil
	})
	return key, err
}
