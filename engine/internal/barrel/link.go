package barrel

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

// An ID is a vertical's place in a Set.
type ID int16

// Rest is the ID at which a barrel waits for the next card.
const Rest ID = -1

// A Link is a branch with its vertical looked up.
type Link struct {
	Branch
	Target ID
}

// Linked is a vertical with its branches looked up.
type Linked struct {
	Vertical
	ID    ID
	Links []Link
	Carry Reach
	// Always is the moves that have no condition, and Conditional the places of the others.
	Always      MoveSet
	Conditional []int
	// Clashes is the pairs of moves that jam if both are made.
	Clashes []MoveSet
	// Choosing is the moves that give the chosen multiple or the chosen figure.
	Choosing MoveSet
	// Returning is those in which a waiting operand gives off, so that the next is put in gear.
	Returning MoveSet
	// Columns is the kinds of store column that the moves name.
	Columns AxisSet
	// contents is the text of what the turn does, for digests. Only a vertical in a Set has it.
	contents func() string
}

// ColumnsIn is the kinds of store column that some of its moves name.
func (v *Linked) ColumnsIn(moves MoveSet) (kinds AxisSet) {
	for i := range v.Moves {
		if moves.Has(i) {
			kinds |= v.Moves[i].Columns()
		}
	}
	return kinds
}

// A Set is the verticals that the cards can reach, and the ways into them. It is
// never changed once it is made, so machines may share it.
type Set struct {
	Barrels   []Barrel
	Verticals []Linked // barrel by barrel
	Starts    [StartEnd][]Link
	rules     [StartEnd]StartRule
}

// Find gives the vertical that is named "barrel/vertical", or nil.
func (s *Set) Find(path string) *Linked {
	if i := slices.IndexFunc(s.Verticals, func(v Linked) bool { return v.Path() == path }); i >= 0 {
		return &s.Verticals[i]
	}
	return nil
}

// Layers is some files laid one over another: a vertical or a start replaces the
// one of the same name, and a new name adds one.
type Layers struct {
	barrels   []Barrel
	verticals []Vertical
	byPath    map[string]int
	rules     [StartEnd]StartRule
}

// Lay lays each file over those before it.
func Lay(files ...*File) *Layers {
	l := &Layers{byPath: map[string]int{}}
	for _, file := range files {
		for _, b := range file.Barrels {
			if i := slices.IndexFunc(l.barrels, func(old Barrel) bool { return old.Name == b.Name }); i < 0 {
				l.barrels = append(l.barrels, b)
			} else if b.Says != "" || len(b.Notes) > 0 { // the old comment describes the old barrel
				l.barrels[i].Says, l.barrels[i].Notes = cmp.Or(b.Says, l.barrels[i].Says), b.Notes
			}
		}
		l.verticals = slices.Grow(l.verticals, len(file.Verticals))
		for _, v := range file.Verticals {
			if i, replaces := l.byPath[v.Path()]; replaces {
				l.verticals[i] = v
			} else {
				l.byPath[v.Path()], l.verticals = len(l.verticals), append(l.verticals, v)
			}
		}
		for _, rule := range file.Starts {
			l.rules[rule.Start] = rule
		}
	}
	return l
}

// For settles the tests of plan keys: it drops those that hold for the methods, and
// the moves and branches of those that do not.
func (l *Layers) For(methods Methods) *Layers { return l.Partly(methods, 0) }

// Partly is For, but it leaves in the tests of the open methods.
func (l *Layers) Partly(chosen, open Methods) *Layers {
	methods := choice{chosen, open}
	settled := &Layers{barrels: l.barrels, verticals: make([]Vertical, len(l.verticals)), byPath: l.byPath}
	for i, v := range l.verticals {
		settled.verticals[i] = v.settle(methods)
	}
	for i, rule := range l.rules {
		if rule.Next = settleBranches(rule.Next, methods); len(rule.Next) == 0 {
			rule.Next = []Branch{{To: restWord}} // so that it can be printed and read again
		}
		settled.rules[i] = rule
	}
	return settled
}

// A choice is the methods that a plan has, apart from those that are still open.
type choice struct{ has, open Methods }

func asksPlan(t Test) bool { return t.Lever == Uses }

// settleTests gives the tests that are left to be felt, if the condition can hold.
func settleTests(tests []Test, methods choice) (left []Test, possible bool) {
	if !slices.ContainsFunc(tests, asksPlan) {
		return tests, true
	}
	for _, test := range tests {
		if !asksPlan(test) || methods.open.Has(test.Method) {
			left = append(left, test)
		} else if methods.has.Has(test.Method) == test.Not {
			return nil, false
		}
	}
	return left, true
}

func settleBranches(branches []Branch, methods choice) []Branch {
	left := make([]Branch, 0, len(branches))
	for _, b := range branches {
		var possible bool
		if b.If, possible = settleTests(b.If, methods); possible {
			if left = append(left, b); b.If == nil {
				break
			}
		}
	}
	return left
}

func (v Vertical) settle(methods choice) Vertical {
	if v.Next = settleBranches(v.Next, methods); !v.anyMove(func(m Move) bool { return slices.ContainsFunc(m.If, asksPlan) }) {
		return v
	}
	moves := make([]Move, 0, len(v.Moves))
	for _, m := range v.Moves {
		var possible bool
		if m.If, possible = settleTests(m.If, methods); possible {
			moves = append(moves, m)
		}
	}
	v.Moves = moves
	return v
}

// Link finds the verticals that the cards can reach. Its error is an *Error.
func (l *Layers) Link() (*Set, error) {
	reached := make([]bool, len(l.verticals))
	for i := range l.rules {
		if err := l.reach(l.rules[i].File, l.rules[i].Next, reached); err != nil {
			return nil, err
		}
	}
	set, ids := &Set{rules: l.rules, Verticals: make([]Linked, 0, len(l.verticals))}, make([]ID, len(l.verticals))
	for _, b := range l.barrels {
		first := len(set.Verticals)
		for i := range l.verticals {
			if v := &l.verticals[i]; reached[i] && v.Barrel == b.Name {
				ids[i] = ID(len(set.Verticals))
				set.Verticals = append(set.Verticals, v.Alone())
			}
		}
		if len(set.Verticals) > first {
			set.Barrels = append(set.Barrels, b)
		}
	}
	link := func(branches []Branch) []Link {
		links := make([]Link, len(branches))
		for i, b := range branches {
			if links[i] = (Link{b, Rest}); b.To != restWord {
				links[i].Target = ids[l.byPath[b.To]]
			}
		}
		return links
	}
	for i := range set.Verticals {
		v := &set.Verticals[i]
		v.ID, v.Links = ID(i), link(v.Next)
		v.contents = sync.OnceValue(func() string { return strings.Join(v.body(), "\n") })
	}
	for i := range l.rules {
		set.Starts[i] = link(l.rules[i].Next)
	}
	return set, nil
}

// Alone is the vertical as a core takes it, but with no branches.
func (v *Vertical) Alone() Linked {
	linked := Linked{Vertical: *v, Carry: v.Reach(), Clashes: v.clashes()}
	for i := range v.Moves {
		m := &v.Moves[i]
		if m.If == nil {
			linked.Always |= 1 << i
		} else {
			linked.Conditional = append(linked.Conditional, i)
		}
		if m.From == Waiting {
			linked.Returning |= 1 << i
		}
		if m.From == Chosen || m.From == Choice {
			linked.Choosing |= 1 << i
		}
		linked.Columns |= m.Columns()
	}
	return linked
}

// Columns is the kinds of store column that the move names.
func (m *Move) Columns() (kinds AxisSet) {
	if m.From.IsColumns() {
		kinds.Add(m.From)
	}
	for _, to := range m.To {
		if to.IsColumns() {
			kinds.Add(to)
		}
	}
	return kinds
}

func (l *Layers) reach(file string, branches []Branch, reached []bool) error {
	if err := l.checkTargets(file, branches); err != nil {
		return err
	}
	for _, b := range branches {
		if i, exists := l.byPath[b.To]; exists && !reached[i] {
			reached[i] = true
			if err := l.reach(l.verticals[i].File, l.verticals[i].Next, reached); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *Layers) checkTargets(file string, branches []Branch) error {
	for _, b := range branches {
		if _, exists := l.byPath[b.To]; !exists && b.To != restWord {
			return &Error{Place{file, b.Line}, l.noSuchVertical(b.To)}
		}
	}
	return nil
}

func (l *Layers) noSuchVertical(path string) string {
	barrel, name, _ := strings.Cut(path, "/")
	var neighbours, namesakes, all []string
	for i := range l.verticals {
		v := &l.verticals[i]
		if all = append(all, v.Path()); v.Barrel == barrel {
			neighbours = append(neighbours, v.Name)
		} else if v.Name == name {
			namesakes = append(namesakes, v.Path())
		}
	}
	suggestion := Suggest(name, neighbours)
	switch {
	case suggestion == "" && namesakes != nil:
		suggestion = "; did you mean " + quote(namesakes[0]) + "?"
	case neighbours == nil:
		suggestion = Suggest(path, all)
	}
	if suggestion == "" {
		suggestion = "; write that vertical, or name one that the plan has"
	}
	return "barrel " + quote(barrel) + " has no vertical " + quote(name) + suggestion
}
