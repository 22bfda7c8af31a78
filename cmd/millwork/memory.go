package main

import (
	"os"
	"runtime/debug"

	"github.com/millwork-sim/millwork/programs"
)

// softMemoryLimit makes the collector work harder before a program at the
// limits of size takes a gigabyte.
const softMemoryLimit = 640 << 20

// limitMemory sets the collector's goal for every command. GOMEMLIMIT replaces
// softMemoryLimit, but cannot lift the goal past a cap on the process, where
// uncollected garbage would be fatal.
func limitMemory() {
	limit := int64(softMemoryLimit)
	if os.Getenv("GOMEMLIMIT") != "" {
		limit = debug.SetMemoryLimit(-1) // a negative limit only reads the setting
	}
	debug.SetMemoryLimit(min(limit, programs.MemoryLimit()))
}
