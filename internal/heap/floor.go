package heap

import "sync/atomic"

// ballast is never touched, so the system gives it no memory, but the collector counts it as in use.
var ballast atomic.Pointer[[32 << 20]byte]

// KeepFloor spares a server, which holds little and makes much garbage, a collection every few pages:
// the heap may grow by 32 MB more between them. It leaves alone a process that the user has tuned.
func KeepFloor() {
	if !isTuned() && ballast.Load() == nil {
		ballast.Store(new([32 << 20]byte))
	}
}

// withoutBallast takes it off a measure of the heap.
func withoutBallast(bytes uint64) uint64 {
	if held := ballast.Load(); held != nil {
		return bytes - min(bytes, uint64(len(held)))
	}
	return bytes
}
