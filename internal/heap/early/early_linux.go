package early

import (
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// block is large enough for the runtime to hand it over untouched.
type block [40 << 10]byte

// latest makes each block escape to the heap.
var latest *block

// The heap's first stretch already has small pages, so its rest is used up with
// blocks that take no memory. Should the runtime change, the advice is wasted and nothing else.
func init() {
	next := (take() + hugePage) &^ (hugePage - 1)
	for range hugePage/len(latest) + 1 {
		if take() >= next {
			_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, next, 2*hugePage, syscall.MADV_HUGEPAGE) // only advice
			break
		}
	}
	latest = nil
}

func take() (address uintptr) {
	latest = new(block)
	return uintptr(unsafe.Pointer(latest))
}
