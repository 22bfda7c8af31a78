package regress

import (
	"fmt"
	"unsafe"

	"github.com/millwork-sim/millwork/programs"
)

type byteCount int64

const (
	measurementSize = byteCount(unsafe.Sizeof(measurement{}))
	findingSize     = byteCount(unsafe.Sizeof(Finding{}))
	// entrySize is about what a name takes in a map and a list, beyond its text.
	entrySize byteCount = 128
)

// checkMemory gives a quarter of a capped heap to each of the two files and to
// the findings, which leaves one for the text that is being read.
func checkMemory(need byteCount) error {
	if limit := byteCount(programs.MemoryLimit()); need > limit/4 {
		return fmt.Errorf("there are too many measurements for the %d MiB of memory that the cap on this process leaves it; raise the cap (see ulimit -a) or split the file", limit>>20)
	}
	return nil
}
