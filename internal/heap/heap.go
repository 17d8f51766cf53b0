// Package heap measures the heap, and readies the garbage collector for a server or for one short, hungry job.
//
// A solve of a few milliseconds spends a quarter of its time on a Go heap that
// starts small: collections that free nothing, and a page fault for every 4 kB.
package heap

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

const (
	// room is how large the heap may grow before its first collection.
	room = 24 << 20
	// overhead is the runtime's own memory, which its limit also counts.
	overhead = 10 << 20
	// growth is the percentage by which the heap may grow between later collections.
	// A large solve holds few pointers, so collecting often is cheap.
	growth = 15
	// smallInput is the size of a file whose solve fits in the huge page that package early took.
	smallInput = 96 << 10
)

var once sync.Once

func isTuned() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// MakeRoom puts off the first collection, and keeps the heap tight from then on.
// It changes the whole process, once, and leaves alone one that the user has tuned.
// The job reads so many bytes, or an unknown number if that is 0.
func MakeRoom(input int64) {
	if isTuned() {
		return
	}
	once.Do(func() {
		debug.SetGCPercent(-1)
		var padding int64
		if input == 0 || input > smallInput {
			padding = preferHugePages()
		}
		debug.SetMemoryLimit(room + overhead + padding)
		runtime.AddCleanup(new([64]byte), func(int) {
			debug.SetGCPercent(growth)
			debug.SetMemoryLimit(math.MaxInt64)
		}, 0)
	})
}
