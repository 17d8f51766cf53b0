// Package heap measures the heap, and readies the garbage collector for one short, hungry job.
//
// A solve of a few milliseconds spends a quarter of its time on a Go heap that
// starts small: collections that free nothing, and a page fault for every 4 kB.
package heap

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

// room is how large the heap may grow before its first collection.
const room = 24 << 20

// growth is the percentage by which the heap may grow between later collections.
// A large solve holds few pointers, so collecting often is cheap.
const growth = 30

// MakeRoom puts off the first collection, and keeps the heap tight from then on.
// It changes the whole process, and leaves alone one that the user has tuned.
func MakeRoom() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(-1)
	preferHugePages()
	const overhead = 10 << 20 // the limit also counts the runtime's own memory
	debug.SetMemoryLimit(room + overhead)
	runtime.AddCleanup(new([64]byte), func(int) {
		debug.SetGCPercent(growth)
		debug.SetMemoryLimit(math.MaxInt64)
	}, 0)
}
