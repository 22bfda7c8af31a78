package control

import (
	"sync"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
)

// Barrels is a set of barrels, with the code that was made for any part of it.
// It is never changed, so machines may share it.
type Barrels struct {
	// Set gives the verticals, which may not be read until they are first asked for.
	Set func() *barrel.Set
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
	return match(func() *barrel.Set { return set }, set.EntryDigests())
}

// MatchBuiltin finds the code for the built-in barrels of some methods without parsing
// them, if the generator has digested the very same text. Otherwise it gives nil.
// The function links those barrels, and is called at most once.
func MatchBuiltin(methods barrel.Methods, link func() *barrel.Set) *Barrels {
	digests, found := generated.EntriesOf(barrel.BuiltinTextDigest(methods))
	if !found {
		return nil
	}
	return match(sync.OnceValue(link), digests)
}

func match(set func() *barrel.Set, digests [barrel.EntryEnd]barrel.Digest) *Barrels {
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

// needVerticals is called before turns are taken singly. A run that keeps to generated code never reads them.
func (d *Driver) needVerticals() {
	if d.set == nil {
		d.set = d.Barrels.Set()
		*d.interpreter = *fast.NewInterpreter(&d.Fast, d.set)
	}
}
