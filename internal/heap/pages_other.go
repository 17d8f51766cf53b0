//go:build !linux

package heap

func preferHugePages() (padding int64) { return 0 }
