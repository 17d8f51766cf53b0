package heap

import (
	"syscall"
	"unsafe"
)

// step is the unit in which the runtime maps more heap.
const step = 4 << 20

// pads are never touched, so they take addresses but no memory.
var pads [3][]byte

// preferHugePages has the next 12 MB or so of the heap served in 2 MB pages, and
// returns the size of the padding that this takes.
//
// The advice only holds for memory that is already mapped, and freeing a large
// block to get some takes a collection, which costs more than it saves. But the
// runtime maps a block that does not fit in full, rounded up to a step. So each
// pad, being just over a whole number of steps, leaves one more step free behind
// it. Should the runtime change, the advice is wasted and nothing else.
func preferHugePages() (padding int64) {
	for k := range pads {
		pads[k] = make([]byte, (k+1)*step+1)
		padding += int64(len(pads[k]))
	}
	last := pads[len(pads)-1]
	start := uintptr(unsafe.Pointer(&last[0])) &^ uintptr(syscall.Getpagesize()-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, uintptr(2*len(last)+step), syscall.MADV_HUGEPAGE) // only advice
	return padding
}
