package heap

import (
	"runtime"
	"runtime/metrics"
)

// Exceeds reports whether the program's live values take more than so many
// bytes. It is quick unless they seem to, when it collects the garbage to be sure.
func Exceeds(limit uint64) bool {
	if withoutBallast(read("/memory/classes/heap/objects:bytes")) <= limit {
		return false
	}
	runtime.GC()
	return Live() > limit
}

// Live returns how many bytes the last collection found in use.
func Live() uint64 { return withoutBallast(read("/gc/heap/live:bytes")) }

// Held returns how many bytes the program has taken from the system and not given back.
func Held() uint64 {
	return withoutBallast(read("/memory/classes/total:bytes") - read("/memory/classes/heap/released:bytes"))
}

func read(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
