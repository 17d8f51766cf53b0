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
