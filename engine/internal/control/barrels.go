package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
)

// Barrels is a set of barrels, with the code that was made for any part of it.
// It is never changed, so machines may share it.
type Barrels struct {
	*barrel.Set
	// compiled is the entries that have code. The others are interpreted.
	compiled barrel.EntrySet
	code     [barrel.EntryEnd]compiledEntry
	routes   fast.Routes
}

// A compiledEntry runs the barrels from an entry until they rest. The generated
// function has several methods in it, and is told which of them the verticals amount to.
type compiledEntry struct {
	run     func(*fast.Mill, barrel.Methods)
	methods barrel.Methods
}

// Match finds the code for a set by the contents of its verticals.
func Match(set *barrel.Set) *Barrels {
	digests := set.EntryDigests()
	b := &Barrels{Set: set, routes: generated.RoutesFor(&digests)}
	for e, digest := range digests {
		methods, found := generated.MethodsFor(digest)
		if found || digest == fast.SetDigest || digest == fast.StoreDigest {
			b.compiled, b.code[e] = b.compiled|1<<e, compiledEntry{generated.Starts[barrel.Entry(e).Start()], methods}
		}
	}
	if digests[barrel.EnterFirst] != fast.WordsFirstDigest || digests[barrel.EnterSum] != fast.WordsSumDigest {
		b.routes.Sum, b.routes.Difference = nil, nil // since the reader tries the one-word paths before them
	}
	return b
}
