package memory

// A capKind is what a cap counts.
type capKind int

const (
	addressCap capKind = iota
	dataCap
)

func (k capKind) String() string {
	return [...]string{addressCap: "ulimit -v", dataCap: "ulimit -d"}[k]
}

// A processCap is a limit that the system sets on the process.
type processCap struct {
	kind capKind
	size Bytes
}

// taken is the part of the cap that the heap cannot use.
func (c processCap) taken() Bytes {
	// Go reserves nearly 700 MiB of addresses for its own bookkeeping, and starts the heap at a
	// random place in its first arena. It reserves 512 MiB more if the cap has room for that.
	const roomForMore = 1152 << 20
	switch {
	case c.kind == dataCap:
		return 128 << 20
	case c.size < roomForMore:
		return 768 << 20
	}
	return 1280 << 20
}

// heap is what a program can count on under the cap.
func (c processCap) heap() Bytes { return max((c.size-c.taken())/arena*arena, arena) - working }

// raisedFor gives the next cap above this one that leaves so much heap.
func (c processCap) raisedFor(need Bytes) processCap {
	for c.size = c.size / arena * arena; c.heap() < need; {
		c.size += arena
	}
	return c
}
