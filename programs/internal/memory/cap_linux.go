//go:build amd64 || arm64

package memory

import (
	"math"
	"syscall"
)

// heapAvailable is what the tighter of "ulimit -v" and "ulimit -d" leaves for the heap.
func heapAvailable() (available Bytes, capped bool) {
	available = math.MaxInt64
	for _, limit := range [...]struct {
		resource int
		taken    Bytes
	}{
		// Go reserves nearly 700 MiB of addresses for its own bookkeeping, and starts
		// the heap at a random place in its first arena.
		{syscall.RLIMIT_AS, 768 << 20},
		{syscall.RLIMIT_DATA, 128 << 20},
	} {
		var set syscall.Rlimit
		if syscall.Getrlimit(limit.resource, &set) == nil && set.Cur < math.MaxInt64 {
			available, capped = min(available, Bytes(set.Cur)-limit.taken), true
		}
	}
	return available, capped
}
