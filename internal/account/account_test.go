package account

import (
	"strings"
	"testing"
)

func TestPasswords(t *testing.T) {
	hash, err := HashPassword(t.Context(), "caf\u00e9 au lait")
	if err != nil || !strings.HasPrefix(hash, "$argon2id$v=19$m=19456,t=2,p=1$") {
		t.Fatal(hash, err)
	}
	for _, c := range []struct {
		password, hash string
		want           bool
	}{{"cafe\u0301 au lait", hash, true}, {"cafe au lait", hash, false}, {"", "", false}} {
		if got, err := Matches(t.Context(), c.password, c.hash); got != c.want || err != nil {
			t.Errorf("%q: %v, %v", c.password, got, err)
		}
	}
	if again, _ := HashPassword(t.Context(), "caf\u00e9 au lait"); again == hash {
		t.Error("two hashes share a salt")
	}
	for _, password := range []string{"ééééééééé", strings.Repeat("x", 257)} {
		if _, err := HashPassword(t.Context(), password); err == nil {
			t.Errorf("%.20q is taken as a password", password)
		}
	}
}

func TestLogins(t *testing.T) {
	for typed, want := range map[string]string{" S001@Example.edu\n": "s001@example.edu", "ｓ001": "s001", "s 001": "", "s\u200b001": "", "": "", strings.Repeat("s", 201): ""} {
		if got, _ := CleanLogin(typed); got != want {
			t.Errorf("%q is read as %q", typed, got)
		}
	}
}
