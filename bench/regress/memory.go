package regress

import (
	"fmt"
	"unsafe"
)

type byteCount int64

const (
	measurementSize = byteCount(unsafe.Sizeof(measurement{}))
	findingSize     = byteCount(unsafe.Sizeof(Finding{}))
	// entrySize is about what a name takes in a map and a list, beyond its text.
	entrySize byteCount = 128
)

// A memoryLimit is the heap that the process can count on.
type memoryLimit byteCount

// check gives a quarter of a capped heap to each of the two files and to
// the findings, which leaves one for the text that is being read.
func (limit memoryLimit) check(need byteCount) error {
	if need > byteCount(limit/4) {
		return fmt.Errorf("there are too many measurements for the %d MiB of memory that the cap on this process leaves it; raise the cap (see ulimit -a) or split the file", limit>>20)
	}
	return nil
}
