// Package memory keeps a large program from exhausting a process whose memory is
// capped. Go cannot recover from an allocation that fails, so the readers ask
// before they make their few large ones.
package memory

import (
	"fmt"
	"math"
	"runtime"
)

// Bytes is an amount of memory.
type Bytes int64

const (
	// arena is the unit in which Go takes address space for its heap.
	arena Bytes = 64 << 20
	// working is left over for the run, and for garbage not yet collected.
	working Bytes = 32 << 20
	// slight is a need that is not worth a look at the heap.
	slight Bytes = 4 << 20
)

// Limit is the heap that the process can count on under its cap.
func Limit() Bytes {
	limit := Bytes(math.MaxInt64)/arena*arena - working
	for _, c := range caps() {
		limit = min(limit, c.heap())
	}
	return limit
}

// Check refuses a need that the cap has no room for. The largest of the blocks
// that make it up has to be found in one piece.
func Check(need, largest Bytes) error {
	if need < slight {
		return nil
	}
	set := caps()
	if set == nil {
		return nil
	}
	runtime.GC()
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	return check(Bytes(heap.HeapInuse), Bytes(heap.HeapSys), need, largest, set...)
}

// check takes the heap in use, and the most that it has ever spanned.
func check(used, spanned, need, largest Bytes, set ...processCap) error {
	total := used + need
	if largest > arena {
		// It may fit no gap that garbage has left, and may waste the end of an arena.
		total = max(total, spanned+largest+arena-working)
	}
	for _, c := range set {
		if total > c.heap() {
			return fmt.Errorf("this program needs %d MiB of memory or more, and the cap on this process leaves it %d MiB; raise the cap (%v) from %d to at least %d MiB, or shorten the program",
				total>>20+1, c.heap()>>20, c.kind, c.size>>20, c.raisedFor(total).size>>20)
		}
	}
	return nil
}
