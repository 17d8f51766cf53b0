package heap

import (
	"math"
	"runtime"
	"runtime/debug"
	"testing"
)

func TestTheFirstCollectionLiftsTheLimit(t *testing.T) {
	t.Setenv("GOGC", "")
	t.Setenv("GOMEMLIMIT", "")
	MakeRoom(0)
	if limit := debug.SetMemoryLimit(-1); limit > 3*room {
		t.Fatalf("the limit is %d", limit)
	}
	for debug.SetMemoryLimit(-1) != math.MaxInt64 {
		runtime.GC()
	}
	if percent := debug.SetGCPercent(100); percent < 0 {
		t.Error("the collector is still off")
	}
}

func TestTheFloorRaisesTheGoalAndIsNotCountedAsInUse(t *testing.T) {
	t.Setenv("GOGC", "")
	t.Setenv("GOMEMLIMIT", "")
	defer ballast.Store(nil)
	runtime.GC()
	goalBefore, liveBefore := read("/gc/heap/goal:bytes"), Live()
	KeepFloor()
	runtime.GC()
	if goal := read("/gc/heap/goal:bytes"); goal < goalBefore+30<<20 || Exceeds(liveBefore+8<<20) {
		t.Errorf("the goal went from %d to %d, and what is in use from %d to %d", goalBefore, goal, liveBefore, Live())
	}
}
