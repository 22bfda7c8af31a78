package barrel

import "slices"

// A Workload is the most that a set of cards can ask of the barrels.
type Workload struct {
	Entries EntrySet
	// Keeps and Returns tell whether any card can raise those levers.
	Keeps, Returns bool
}

// Add enters more ways into the barrels.
func (w *Workload) Add(entries ...Entry) {
	for _, e := range entries {
		w.Entries |= 1 << e
	}
}

// Felt finds which of the open methods can make a difference to a workload, without linking
// any barrels. The plan has the chosen methods, and its own files lie on top.
//
// It follows every branch that could be taken under any choice among the open methods. A
// method is felt if a vertical on the way tests it, or comes from its file. So if no method
// of a key is felt, every value of that key leads through the same verticals.
func Felt(chosen, open Methods, own []*File, work Workload) Methods {
	s := survey{methods: choice{chosen, open}, work: work, versions: map[string][]version{}}
	for _, file := range common() {
		s.lay(file, 0)
	}
	for _, f := range methodFiles() {
		if f.methods&^(chosen|open) == 0 {
			s.lay(f.read(), f.methods&open)
		}
	}
	for _, file := range own {
		s.lay(file, 0)
	}
	for s.entry = range EntryEnd {
		if work.Entries.Has(s.entry) {
			s.seen = map[string]bool{}
			s.visit(s.entry.Start().String())
		}
	}
	return s.felt
}

// A version is a vertical or a start as one file has it.
type version struct {
	needs Methods // the open methods under which that file is laid
	moves []Move
	next  []Branch
}

type survey struct {
	methods  choice
	work     Workload
	versions map[string][]version // by the path of a vertical, or the name of a start
	entry    Entry
	seen     map[string]bool
	felt     Methods
}

func (s *survey) lay(file *File, needs Methods) {
	add := func(name string, v version) {
		if needs == 0 { // it is always laid, and hides those beneath
			delete(s.versions, name)
		}
		s.versions[name] = append(s.versions[name], v)
	}
	for i := range file.Verticals {
		v := &file.Verticals[i]
		add(v.Path(), version{needs, v.Moves, v.Next})
	}
	for _, rule := range file.Starts {
		add(rule.Start.String(), version{needs: needs, next: rule.Next})
	}
}

func (s *survey) visit(name string) {
	if s.seen[name] {
		return
	}
	s.seen[name] = true
	for _, v := range s.versions[name] {
		s.felt |= v.needs
		for i := range v.moves {
			s.feel(v.moves[i].If)
		}
		for _, branch := range v.next {
			if s.feel(branch.If) {
				s.visit(branch.To)
			}
		}
	}
}

// feel reports whether a condition can hold, and if so notes the open methods that it tests.
func (s *survey) feel(condition []Test) bool {
	left, possible := settleTests(condition, s.methods)
	if !possible || slices.ContainsFunc(left, s.neverHolds) {
		return false
	}
	for _, test := range left {
		if asksPlan(test) {
			s.felt |= 1 << test.Method
		}
	}
	return true
}

func (s *survey) neverHolds(test Test) bool {
	if test.Lever == Keeps && !s.work.Keeps || test.Lever == Returns && !s.work.Returns {
		return !test.Not
	}
	up, settled := s.entry.Settles(test.Lever)
	return settled && up == test.Not
}
