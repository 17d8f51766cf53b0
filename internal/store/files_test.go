package store_test

import (
	"database/sql"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/store"
	. "pivotlab/internal/store/storetest" //nolint:revive // these are its tests' own words
)

func TestAFileIsMadeOnlyByAWrite(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "a b#%41.db")
	s := Open(t, path)
	refused(t, second(s.SignedIn(t.Context(), "guess")), fault.NotFound, "")
	check(t, s.SignOut(t.Context(), "guess"))
	if files := Must(os.ReadDir(filepath.Dir(path)))(t); len(files) > 0 {
		t.Fatalf("reading made %v", files)
	}
	// Another process makes it, as the admin command does.
	secret := Must(Open(t, path).Appoint(t.Context(), "root"))(t)
	if user := Must(s.LinkedUser(t.Context(), secret))(t); !user.Administers() {
		t.Errorf("the link is for %+v", user)
	}
	if mode := Must(os.Stat(path))(t).Mode(); runtime.GOOS != "windows" && mode != 0o600 {
		t.Errorf("the file's mode is %v", mode)
	}
}

func TestWhatCannotBeOpenedSaysWhy(t *testing.T) {
	t.Parallel()
	newer, text, foreign := SQLite(t), SQLite(t), SQLite(t)
	other := Must(sql.Open("sqlite", foreign))(t)
	Must(other.Exec(`CREATE TABLE migrations (name TEXT)`))(t)
	check(t, other.Close())
	untouched := Must(os.ReadFile(foreign))(t)
	NewUser(t, Open(t, newer), "i001", account.Instructor)
	db := Must(sql.Open("sqlite", newer))(t)
	Must(db.Exec(`INSERT INTO migrations (version_id, is_applied) VALUES (999, 1)`))(t)
	check(t, db.Close())
	check(t, os.WriteFile(text, []byte(strings.Repeat("max x\n", 100)), 0o600))
	for address, says := range map[string]string{
		newer: "a newer release", foreign: "another program", text: "not a database", filepath.Join(text+"-missing", "a.db"): "there is no folder", "mysql://u:secret@h/db": "not mysql://",
	} {
		if _, err := store.Open(t.Context(), address); err == nil || !strings.Contains(err.Error(), says) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: %v", address, err)
		}
	}
	if !reflect.DeepEqual(untouched, Must(os.ReadFile(foreign))(t)) {
		t.Error("the other program's file was changed")
	}
}

func TestBackupOfALiveDatabase(t *testing.T) {
	t.Parallel()
	ctx, path, copied := t.Context(), SQLite(t), SQLite(t)
	c := NewClass(t, Open(t, path), 1)
	a, student := c.Assign(t, exerciseText, Terms()), c.Students[0].Seat
	var writer sync.WaitGroup
	begun := make(chan struct{})
	writer.Go(func() {
		for k := range 60 {
			if _, err := c.Store.Submit(ctx, student, a.ID, "", attempt(k)); err != nil {
				t.Error(err)
			}
			if k == 9 {
				close(begun)
			}
		}
	})
	<-begun
	err := store.Backup(ctx, path, copied)
	writer.Wait()
	check(t, err)
	// Each submission also saves the draft, in the same transaction.
	if w := Must(Open(t, copied).Work(ctx, student, a.ID, student.ID))(t); len(w.Submissions) < 10 || int(w.Draft.Version) != len(w.Submissions) {
		t.Errorf("the copy has %d submissions and draft %d", len(w.Submissions), w.Draft.Version)
	}
	if err := store.Backup(ctx, path, copied); err == nil || !strings.Contains(err.Error(), "exists already") {
		t.Errorf("a second backup to the same file: %v", err)
	}
}

func TestACourseMovesToAnotherDatabase(t *testing.T) {
	t.Parallel()
	OnBoth(t, func(t *testing.T, address string) {
		ctx, source, target := t.Context(), Open(t, SQLite(t)), Open(t, address)
		c, resident := NewClass(t, source, 2), NewClass(t, target, 1)
		terms := Terms()
		terms.CountsLast = true
		a, student := c.Assign(t, exerciseText, terms), c.Students[0].Seat
		Must(source.Submit(ctx, student, a.ID, "", attempt(30)))(t)
		markAll(t, source)
		check(t, source.Override(ctx, c.Assistant.Seat, a.ID, student.ID, 1, course.Override{Question: "best", Score: new(3.25), Comment: "é"}))
		link := Must(source.Appoint(ctx, "root"))(t)
		Must(target.Appoint(ctx, "root"))(t)

		copied := Must(source.CopyTo(ctx, target))(t)
		if len(copied.Notes) != 2 || copied.Rows["submissions"] != 1 {
			t.Errorf("copied: %+v", copied)
		}
		seat, moved, err := target.Assignment(ctx, c.Students[0].User, a.ID)
		check(t, err)
		before, after := Must(source.Work(ctx, student, a.ID, student.ID))(t), Must(target.Work(ctx, seat, a.ID, seat.ID))(t)
		if !reflect.DeepEqual(moved, a) || !reflect.DeepEqual(before, after) {
			t.Errorf("before: %+v %+v\nafter: %+v %+v", a, before, moved, after)
		}
		if root := Must(target.LinkedUser(ctx, link))(t); root.Login != "root.2" || root.Rank != account.Instructor {
			t.Errorf("the second root is %+v", root)
		}
		if _, err := source.CopyTo(ctx, target); err == nil || !strings.Contains(err.Error(), "copied there before") {
			t.Errorf("a second copy: %v", err)
		}
		Must(target.Seat(ctx, resident.Instructor.User, resident.Instructor.Seat.Course.ID))(t)
	})
}
