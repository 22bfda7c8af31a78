package bench

import (
	"fmt"
	"slices"
	"strings"
)

// A Likeness says whether runs deliver the same things. Only then may the cheapest
// be called the winner. The zero Likeness has no runs, and is Alike.
type Likeness struct {
	groups [][]*Delivery // within each, every two are alike
}

// JudgeLikeness compares the deliveries of [Trial]s or [Curve]s. It passes over
// a nil Delivery, which is that of a run that stopped.
//
// Two runs are alike if they deliver as many values, and the values agree. Names
// need not match, but results of one name must agree. Two programs of the catalogue are also
// alike if they take one problem, on the same inputs, to the same unfinished stage.
// Runs that start from different problems are never alike, whatever their values: the
// catalogue tells that of its own programs, and the inputs of any other sheets.
// The judgement holds for the inputs that were run, and is no proof for others.
func JudgeLikeness(deliveries ...*Delivery) Likeness {
	var l Likeness
	for _, d := range deliveries {
		if d == nil {
			continue
		}
		differs := func(other *Delivery) bool {
			return d.origin.differs(other.origin) || !d.stage.equals(other.stage) && !d.sameValues(other)
		}
		if i := slices.IndexFunc(l.groups, func(group []*Delivery) bool { return !slices.ContainsFunc(group, differs) }); i >= 0 {
			l.groups[i] = append(l.groups[i], d)
		} else {
			l.groups = append(l.groups, []*Delivery{d})
		}
	}
	return l
}

// Alike reports whether all the runs deliver the same things.
func (l Likeness) Alike() bool { return len(l.groups) < 2 }

// Warning is empty for runs that are Alike. Otherwise it is one line, which says what each delivers.
func (l Likeness) Warning() string {
	if l.Alike() {
		return ""
	}
	return "warning: " + unlike + ": " + l.describe()
}

const unlike = "the programs do not deliver the same things, so no winner is named"

// Note is a sentence to stand under a table of the runs' costs. It is empty if
// they all deliver the same values.
func (l Likeness) Note() string {
	switch {
	case !l.Alike():
		return "T" + unlike[1:] + ": " + l.describe() + "."
	case l.ByStage():
		group := l.groups[0]
		return fmt.Sprintf("%s count as alike: each starts from the same %s and stops at %s. The coefficients that they leave differ.",
			joinWords(l.names(group)), group[0].stage.problem, group[0].stage.stopsAt)
	}
	return ""
}

// ByStage reports whether the runs are Alike only because the catalogue says that they
// reach the same stage of one problem. Their values then differ.
func (l Likeness) ByStage() bool {
	return len(l.groups) == 1 && slices.ContainsFunc(l.groups[0], func(d *Delivery) bool { return !d.sameValues(l.groups[0][0]) })
}

func (l Likeness) describe() string {
	const mostDescribed = 8
	var clauses []string
	for _, group := range l.groups[:min(len(l.groups), mostDescribed)] {
		names, verb := l.names(group), " delivers "
		if len(names) > 1 {
			verb = " deliver "
		}
		clauses = append(clauses, joinWords(names)+verb+l.distinguished(group[0]))
	}
	if more := len(l.groups) - mostDescribed; more > 0 {
		clauses = append(clauses, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(clauses, "; ")
}

// names adds the plan to a program whose runs are not all in one group.
func (l Likeness) names(group []*Delivery) (names []string) {
	for _, d := range group {
		name := d.program
		for _, other := range l.groups {
			if other[0] != group[0] && slices.ContainsFunc(other, func(o *Delivery) bool { return o.program == d.program }) {
				name = fmt.Sprintf("%s@%v", d.program, d.plan)
			}
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// distinguished says what a group delivers, with a value if another group would seem to deliver the same.
func (l Likeness) distinguished(d *Delivery) string {
	for _, group := range l.groups {
		other := group[0]
		if other == d || len(other.values) != len(d.values) || len(d.values) == 0 && other.words != d.words || other.stage.stopsAt != d.stage.stopsAt {
			continue
		}
		v, found := firstMismatch(d.values, other.values)
		switch {
		case found && v.name == "":
			return d.words + " (" + v.text + ")"
		case found && v.name == d.words:
			return v.name + " = " + v.text
		case found:
			return d.words + " (" + v.name + " = " + v.text + ")"
		case d.origin.differs(other.origin) && d.rest == other.rest:
			return d.words + ", starting from " + d.origin.words()
		case strings.HasPrefix(d.words, "no "):
			return d.words + ", and leaves its own numbers in the store"
		case other.words == d.words:
			return d.words + " of its own"
		}
	}
	return d.words
}
