package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// byHand is the entries whose few turns the fast core makes with no generated code.
func byHand(start barrel.Start) bool {
	return start == barrel.StartOperation || start == barrel.StartStore
}

func digestsOf(methods barrel.Methods) ([barrel.EntryEnd]barrel.Digest, error) {
	set, err := compiledLayers().For(methods).Link()
	if err != nil {
		return [barrel.EntryEnd]barrel.Digest{}, err
	}
	return set.EntryDigests(), nil
}

// digestsCode says for what contents each piece of generated code was made.
func digestsCode() ([]byte, error) {
	combinations := []barrel.Methods{0}
	for _, values := range compiledMethods {
		var longer []barrel.Methods
		for _, value := range values {
			for _, methods := range combinations {
				longer = append(longer, methods|methodsNamed(value))
			}
		}
		combinations = longer
	}
	cases := map[barrel.Digest]string{}
	for _, methods := range combinations {
		digests, err := digestsOf(methods)
		if err != nil {
			return nil, err
		}
		for e, digest := range digests {
			if start := barrel.Entry(e).Start(); cases[digest] == "" && !byHand(start) {
				cases[digest] = fmt.Sprintf("case %q: // %v\nreturn %#x, true", digest, start, methods)
			}
		}
	}
	var w writer
	w.line(preamble("", "engine/internal/barrel", "engine/internal/fast"))
	w.line("// MethodsFor finds the methods under which the function of a start does just what an entry's verticals do.")
	w.line("func MethodsFor(entry barrel.Digest) (barrel.Methods, bool) {\nswitch entry {")
	for _, digest := range slices.Sorted(maps.Keys(cases)) {
		w.line(cases[digest])
	}
	w.line("}\nreturn 0, false\n}\n\n// RoutesFor finds the routes that were made for these entries.")
	w.line("func RoutesFor(entries *[barrel.EntryEnd]barrel.Digest) (routes fast.Routes) {")
	for _, r := range routes() {
		digests, err := digestsOf(r.methods)
		if err != nil {
			return nil, err
		}
		var same []string
		for _, e := range r.entries {
			same = append(same, fmt.Sprintf("entries[%d] == %q", e, digests[e]))
		}
		w.line(fmt.Sprintf("if %s {\nroutes.%s = %s\n}", strings.Join(same, " && "), r.kind, r.name()))
	}
	w.line("return routes\n}")
	err := writeEntries(&w)
	return w.Bytes(), err
}

// writeEntries saves the plans that have routes from parsing the built-in barrels to find their code.
func writeEntries(w *writer) error {
	w.line("\n// EntriesOf gives the digests of the entries of some built-in barrels, from the digest of their text.")
	w.line("func EntriesOf(text barrel.Digest) (entries [barrel.EntryEnd]barrel.Digest, found bool) {\nswitch text {")
	others := barrel.MethodsWhere(func(m barrel.Method) bool { return m.Value() == barrel.Values(m.Key())[0] }) &^ methodsWith()
	written := map[barrel.Methods]bool{}
	for _, r := range routes() {
		methods := r.methods | others
		if written[methods] {
			continue
		}
		written[methods] = true
		set, err := barrel.Lay(barrel.Builtin(methods)...).For(methods).Link()
		if err != nil {
			return err
		}
		w.line(fmt.Sprintf("case %q:\nreturn [...]barrel.Digest{", barrel.BuiltinTextDigest(methods)))
		for _, digest := range set.EntryDigests() {
			w.line(fmt.Sprintf("%q,", digest))
		}
		w.line("}, true")
	}
	w.line("}\nreturn entries, false\n}")
	return nil
}
