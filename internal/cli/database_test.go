package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"pivotlab/internal/account"
	"pivotlab/internal/lti"
	"pivotlab/internal/store/storetest"
)

// typed runs a command line, and returns what it printed if that has the status and the words.
func typed(t *testing.T, status int, says string, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	if got := run(t.Context(), args, nil, &out, &out); got != status || !strings.Contains(out.String(), says) {
		t.Fatalf("%q: status %d, not %d, or no %q in:\n%s", args, got, status, says, &out)
	}
	return out.String()
}

func inEmptyFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PIVOTLAB_DB", "")
	t.Setenv("PIVOTLAB_URL", "")
}

func secretIn(printed string) string {
	return regexp.MustCompile(`/password/(\w+)`).FindStringSubmatch(printed)[1]
}

func TestAdminPrintsALinkAndWithdrawsTheLastOne(t *testing.T) {
	inEmptyFolder(t)
	storetest.OnBoth(t, func(t *testing.T, address string) {
		first := typed(t, 0, "http://127.0.0.1:8080/password/", "admin", "Root", "--db", address)
		t.Setenv("PIVOTLAB_DB", address)
		second := typed(t, 0, "https://maths.example.edu/lp/password/", "admin", "root", "--url", "https://maths.example.edu/lp/")
		if isFile := !strings.Contains(address, "://"); strings.Contains(first, "so it is new") != isFile || strings.Contains(second, "so it is new") {
			t.Errorf("only a new file should be announced:\n%s%s", first, second)
		}
		s := storetest.Open(t, address)
		if user, err := s.LinkedUser(t.Context(), secretIn(second)); err != nil || user.Login != "root" || user.Rank != account.Administrator {
			t.Errorf("the link is for %+v, %v", user, err)
		}
		if _, err := s.LinkedUser(t.Context(), secretIn(first)); err == nil {
			t.Error("the first link still works")
		}
	})
}

func TestABackupOfAnOpenDatabaseHoldsWhatWasThere(t *testing.T) {
	inEmptyFolder(t)
	class := storetest.NewClass(t, storetest.Open(t, defaultDatabase), 1)
	homework := class.Assign(t, "first-pivots", storetest.Terms())
	typed(t, 0, "backed up in monday #1?.db", "backup", "monday #1?.db")
	later := class.Assign(t, "duals", storetest.Terms())
	typed(t, 1, "replaces nothing", "backup", "monday #1?.db")

	restored := storetest.Open(t, "monday #1?.db")
	if _, a, err := restored.Assignment(t.Context(), class.Students[0].User, homework.ID); err != nil || a.Title != homework.Title {
		t.Errorf("the backup has %+v, %v", a, err)
	}
	if _, _, err := restored.Assignment(t.Context(), class.Instructor.User, later.ID); err == nil {
		t.Error("the backup has later work")
	}
}

func TestCopyAddsACourseOnce(t *testing.T) {
	inEmptyFolder(t)
	class := storetest.NewClass(t, storetest.Open(t, defaultDatabase), 2)
	homework := class.Assign(t, "first-pivots", storetest.Terms())
	typed(t, 0, "", "admin", "root")
	storetest.OnBoth(t, func(t *testing.T, target string) {
		typed(t, 0, "", "admin", "root", "--db", target)
		printed := typed(t, 0, "Copied courses: 1\nCopied users: 5\nCopied assignments: 1\n", "copy", "--to", target)
		if !strings.Contains(printed, "is now root.2") || !strings.Contains(printed, "root.2 is an instructor") {
			t.Errorf("nothing is said of the second root:\n%s", printed)
		}
		typed(t, 1, "nothing was copied", "copy", "--to", target)
		if _, _, err := storetest.Open(t, target).Assignment(t.Context(), class.Students[1].User, homework.ID); err != nil {
			t.Error(err)
		}
	})
}

func TestReplaceKeyChangesWhatARunningServerSignsWith(t *testing.T) {
	inEmptyFolder(t)
	storetest.OnBoth(t, func(t *testing.T, address string) {
		const origin = "https://platform.invalid"
		s := storetest.Open(t, address)
		platform := lti.Platform{Name: "p", Issuer: origin, ClientID: "c", Deployments: []string{"d"}, Origins: []string{origin}, AuthURL: origin + "/a", TokenURL: origin + "/t", KeysURL: origin + "/k"}
		if err := s.SavePlatform(t.Context(), account.User{ID: "root", Rank: account.Administrator}, platform); err != nil {
			t.Fatal(err)
		}
		public := func() string {
			return string(storetest.Must(json.Marshal(storetest.Must(s.SigningKey(t.Context()))(t).PublicSet()))(t))
		}
		before := public()
		typed(t, 0, "The key is replaced.", "replace-key", "--db", address)
		if after := public(); after == before || !strings.Contains(after, "RS256") {
			t.Errorf("the key set is %s", after)
		}
	})
}

func TestDatabaseCommandsRefuseAndLeaveNoFile(t *testing.T) {
	inEmptyFolder(t)
	typed(t, 0, "", "admin", "root", "--db", "site.db")
	if err := os.WriteFile("notes.txt", []byte("not a database"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args   string
		status int
		says   string
	}{
		{"admin", 2, "one USERNAME"},
		{"admin root second", 2, "one USERNAME"},
		{"admin ro\u200bot", 2, "invisible"},
		{"admin root --url maths.example.edu", 2, "--url must be like"},
		{"admin root --url=", 2, "--url must be like"},
		{"admin root --db missing/site.db", 1, "no folder missing"},
		{"admin root --db notes.txt", 1, "not a database"},
		{"admin root --db mysql://site", 1, "not mysql://"},
		{"backup", 2, "one FILE"},
		{"backup - --db site.db", 2, "the name of a file"},
		{"backup copy.db", 1, "no database to back up"},
		{"backup site.db --db site.db", 1, "replaces nothing"},
		{"backup missing/copy.db --db site.db", 1, "cannot be written"},
		{"backup copy.db --db notes.txt", 1, "not a database"},
		{"backup copy.db --db postgres://site", 1, "pg_dump"},
		{"replace-key", 1, "no database at pivotlab.db"},
		{"replace-key --db site.db", 1, "no key to replace"},
		{"copy", 2, `"to" not set`},
		{"copy site.db --to copy.db", 2, "site.db"},
		{"copy --db site.db --to=", 2, "another database"},
		{"copy --db site.db --to ./site.db", 2, "another database"},
		{"copy --to copy.db", 1, "no database at pivotlab.db"},
		{"copy --db site.db --to notes.txt", 1, "not a database"},
	} {
		typed(t, c.status, c.says, strings.Fields(c.args)...)
	}
	if files, _ := os.ReadDir("."); len(files) != 2 {
		t.Errorf("the folder holds %v", files)
	}
}
