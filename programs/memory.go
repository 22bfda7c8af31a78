package programs

import "github.com/millwork-sim/millwork/programs/internal/memory"

// MemoryLimit gives the bytes of heap that the process can count on if Linux caps
// it ("ulimit -v" or "ulimit -d"), and nearly the largest int64 if not. [Open],
// [Read] and [Program.Load] refuse a program that needs more. Pass it to
// [runtime/debug.SetMemoryLimit] to keep garbage within it too.
func MemoryLimit() int64 { return int64(memory.Limit()) }
