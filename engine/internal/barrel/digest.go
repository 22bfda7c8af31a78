package barrel

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
)

// A Digest stands for the contents of some verticals: their phases, moves, orders
// and branches. Names, comments and "says" lines are no part of it.
type Digest string

// DigestOf is the digest of some lines of contents.
func DigestOf(lines ...string) Digest { return digestOfBytes([]byte(strings.Join(lines, "\n"))) }

func digestOfBytes(text []byte) Digest {
	sum := sha256.Sum256(text)
	return Digest(hex.EncodeToString(sum[:12]))
}

// A digester follows branches, and numbers the verticals in the order in which it meets them.
type digester struct {
	set   *Set
	met   []ID
	lines []string
}

func (s *Set) digester() *digester {
	return &digester{set: s}
}

// follow writes out every vertical that can follow some branches. The function
// gives each vertical's branches.
func (d *digester) follow(first []Link, linksOf func([]Link) []Link) {
	done := len(d.met)
	for links := first; ; done++ {
		for _, link := range linksOf(links) {
			if link.Target != Rest && !slices.Contains(d.met, link.Target) {
				d.met = append(d.met, link.Target)
			}
			d.lines = append(d.lines, "next "+strconv.Itoa(slices.Index(d.met, link.Target))+conditionWords(link.If))
		}
		if done == len(d.met) {
			return
		}
		v := &d.set.Verticals[d.met[done]]
		d.lines, links = append(d.lines, v.contents()), v.Links
	}
}

// Digest is that of the whole set. The way of printing is part of it only if it is not
// the built-in one, so that a digest stays the same in releases with and without "print".
func (s *Set) Digest() Digest {
	d := s.digester()
	for start, links := range s.Starts {
		if Start(start) == StartPrint && s.printsAsBuiltIn() {
			continue
		}
		d.lines = append(d.lines, "start "+Start(start).String())
		d.follow(links, func(links []Link) []Link { return links })
	}
	return DigestOf(d.lines...)
}

// printsAsBuiltIn tells the value of restore from how the set loads the mill, so that
// the rest of the digest settles which built-in way is meant.
func (s *Set) printsAsBuiltIn() bool {
	loading, restore := s.digester(), "overlapped"
	loading.entry(EnterFirst)
	if slices.ContainsFunc(loading.met, func(id ID) bool { return s.Verticals[id].anyMove(func(m Move) bool { return m.From == Spare }) }) {
		restore = "after"
	}
	chosen := MethodsWhere(func(m Method) bool { return m.Key() == "restore" && m.Value() == restore })
	builtIn, err := Lay(common()[slices.Index(commonFiles[:], printFile)]).For(chosen).Link()
	return err == nil && builtIn.digester().entry(EnterPrint) == s.digester().entry(EnterPrint)
}

// EntryDigests has, for each entry, the digest of all that the barrels can do from
// it until they rest. Code that was made for one entry is right for another with the same digest.
func (s *Set) EntryDigests() (digests [EntryEnd]Digest) {
	d := s.digester()
	for e := range EntryEnd {
		digests[e] = d.entry(e)
	}
	return digests
}

func (d *digester) entry(e Entry) Digest {
	d.met, d.lines = d.met[:0], append(d.lines[:0], "start "+e.Start().String())
	if operation := entries[e].operation; operation >= Sums {
		d.lines = append(d.lines, Test{Lever: operation}.String())
	}
	d.follow(d.set.Starts[e.Start()], e.Possible)
	return DigestOf(d.lines...)
}

// Possible leaves out the branches that the entry rules out.
func (e Entry) Possible(links []Link) (possible []Link) {
	for _, link := range links {
		holds, felt := true, false
		for _, test := range link.If {
			up, settled := e.Settles(test.Lever)
			holds, felt = holds && (!settled || up != test.Not), felt || !settled
		}
		if holds {
			if possible = append(possible, link); !felt {
				break
			}
		}
	}
	return possible
}

// LoopDigest is the digest of the verticals of a loop, without the branches that
// are tried only once the loop is left.
func (s *Set) LoopDigest(first ID, loop []ID) Digest {
	d := s.digester()
	d.follow([]Link{{Target: first}}, func(links []Link) (within []Link) {
		kept := 0
		for i, link := range links {
			if slices.Contains(loop, link.Target) {
				kept = i + 1
			} else {
				link.Target = Rest
			}
			within = append(within, link)
		}
		return within[:kept]
	})
	return DigestOf(d.lines...)
}
