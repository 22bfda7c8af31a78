package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// Effort counts the steps of a search: about one for each row that it tries in a place.
type Effort int64

// Columns is a number of columns.
type Columns int32

const (
	window = 48 // the ready rows that are tried in one place
	widest = 32_768
)

// Options govern a search.
type Options struct {
	ForColumns bool
	Effort     Effort
	Progress   func(done Effort)
}

// A Doubt is why a search does not prove that its arrangement is the cheapest.
type Doubt string

// The doubts.
const (
	NoDoubt      Doubt = ""
	OutOfEffort  Doubt = "the effort was spent"
	manyVariants Doubt = "there are too many ways to join sums and drop repeats, for this effort"
	manyOrders   Doubt = "the rows have too many orders to try them all"
	fewColumns   Doubt = "the store has too few columns for some arrangements"
	onlyRestores Doubt = `the results need no arithmetic, and the search writes no "restore" row`
)

// An Arrangement is an order of the rows, with their tables.
type Arrangement struct {
	*task
	moves []move
	turns turns
	peak  Columns
	// most is how many columns it may name, to keep operands by copies.
	most   Columns
	copies bool
}

// Turns is what the prices of the rows come to.
func (a *Arrangement) Turns() engine.Turns { return engine.Turns(a.turns) }

// Columns is how many the rows need.
func (a *Arrangement) Columns() engine.Count { return engine.Count(a.peak) }

type searcher struct {
	Options
	prices *Prices
	floor  Columns // no arrangement has fewer
	spent  Effort
	best   *Arrangement
}

// A stage is one aim, pursued over every variant.
type stage struct {
	byColumns bool
	eager     bool // only turns count
	most      Columns
	until     Effort
}

// Search gives the best arrangement that it finds, or nil if none fits the store, and
// any reason why another might be cheaper by the goal.
func (g *Graph) Search(ctx context.Context, prices *Prices, options Options) (*Arrangement, Doubt, error) {
	s := searcher{Options: options, prices: prices, floor: g.fewestColumns()}
	likely, others, all := g.variants(s.ForColumns, s.Effort)
	groups, rowless := [][]*Graph{likely, others}, false
	for _, variants := range groups {
		for i, variant := range variants {
			variants[i], rowless = variant.closed(s.ForColumns), rowless || !variant.hasRows()
		}
	}
	most := Columns(g.job.Plan().Columns)
	doubt, err := s.pursue(ctx, groups, stage{byColumns: s.ForColumns, eager: !s.ForColumns, most: most, until: s.Effort - s.Effort/3})
	if err != nil {
		return nil, NoDoubt, err
	}
	// What is left of the effort goes to the other measure.
	if s.ForColumns && s.best != nil {
		most = s.best.peak
	}
	if _, err := s.pursue(ctx, groups, stage{most: most, until: s.Effort}); err != nil || s.best == nil {
		return nil, cmp.Or(doubt, fewColumns), err
	}
	s.best.most, s.best.copies = min(most, s.best.room()), prices.keep > 0
	switch {
	case s.ForColumns && s.best.peak <= s.floor:
		doubt = NoDoubt
	case !all:
		doubt = cmp.Or(doubt, manyVariants)
	case rowless && g.restores && !s.ForColumns:
		doubt = cmp.Or(doubt, onlyRestores)
	}
	return s.best, doubt, nil
}

// pursue finishes one group of variants before the next, lest a multitude of unlikely ones use up the effort.
func (s *searcher) pursue(ctx context.Context, groups [][]*Graph, st stage) (doubt Doubt, err error) {
	for _, variants := range groups {
		last, err := s.widen(ctx, variants, st)
		if err != nil || last == OutOfEffort {
			return last, err
		}
		doubt = cmp.Or(doubt, last)
	}
	return doubt, nil
}

// widen makes ever wider passes, until none leaves anything out or the effort is spent.
func (s *searcher) widen(ctx context.Context, open []*Graph, st stage) (doubt Doubt, err error) {
	for width := 1; len(open) > 0 && width <= widest; width *= 8 {
		var still []*Graph
		for i, variant := range open {
			// The narrowest passes of the first two are always made, so that there is an answer.
			free := width == 1 && i < 2
			if st.byColumns && s.best != nil && s.best.peak <= s.floor {
				return NoDoubt, nil
			} else if !free && s.spent >= st.until {
				return OutOfEffort, nil
			}
			t, err := variant.task(ctx, s.prices)
			if err != nil {
				return NoDoubt, err
			}
			s.spent += t.size
			p := pass{searcher: s, stage: st, task: t, room: min(st.most, t.room()), width: width, free: free}
			if err := p.run(ctx); err != nil {
				return NoDoubt, err
			}
			if p.narrowed {
				still = append(still, variant)
			} else if p.crowded && st.eager {
				doubt = fewColumns
			}
		}
		open = still
	}
	if len(open) > 0 && s.spent >= st.until {
		return OutOfEffort, nil
	} else if len(open) > 0 {
		return manyOrders, nil
	}
	return doubt, nil
}

// A pass writes one row after another, keeping the best way to each position, and of
// those the most promising.
type pass struct {
	*searcher
	stage
	task     *task
	room     Columns
	width    int
	free     bool
	narrowed bool // a position was left out that might have won
	crowded  bool // one was left out for want of columns
}

func (p *pass) compare(a, b *state) int {
	byTurns, byColumns := cmp.Compare(p.task.bound(a), p.task.bound(b)), cmp.Compare(a.peak, b.peak)
	if p.byColumns {
		return cmp.Or(byColumns, cmp.Compare(a.live, b.live), byTurns)
	}
	return cmp.Or(byTurns, byColumns, cmp.Compare(a.live, b.live))
}

// hopeless tells that no sheet which begins so can beat the best.
func (p *pass) hopeless(s *state) bool {
	switch bound := p.task.bound(s); {
	case p.best == nil:
		return false
	case p.byColumns:
		return s.peak >= p.best.peak
	default:
		return bound > p.best.turns || bound == p.best.turns && (p.eager || s.peak >= p.best.peak)
	}
}

func (p *pass) run(ctx context.Context) error {
	t := p.task
	layer := []*state{{turns: t.fixed, left: t.least, live: t.givens, peak: t.givens, done: make(stepSet, len(t.steps)/64+1)}}
	places := map[position]int{}
	var next []state
	var from *state
	offer := func(m move) {
		p.spent += 1 + Effort(len(t.steps[m.step].reads)/8)
		s := t.after(from, m)
		switch place, seen := places[s.position]; {
		case p.hopeless(&s):
		case s.peak > p.room:
			p.crowded = true
		case !seen:
			places[s.position], next = len(next), append(next, s)
		case p.compare(&s, &next[place]) < 0:
			next[place] = s
		}
	}
	for range t.steps {
		clear(places)
		next = next[:0]
		for _, from = range layer {
			if err := ctx.Err(); err != nil {
				return err
			}
			if p.spent += Effort(len(t.steps) / 16); !p.free && p.spent >= p.until {
				p.narrowed = true
				return nil
			}
			p.narrowed = !t.moves(from, p.eager, window, offer) || p.narrowed
		}
		if p.Progress != nil {
			p.Progress(min(p.spent, p.Effort))
		}
		if layer = p.narrow(next, layer); len(layer) == 0 {
			return nil
		}
	}
	p.finish(layer[0])
	return nil
}

// narrow makes the next layer from the most promising states. Ties stay in the order
// in which they were found, which is that of the original.
func (p *pass) narrow(next []state, old []*state) []*state {
	order := make([]int, len(next))
	for i := range order {
		order[i] = i
	}
	if len(next) > p.width {
		slices.SortFunc(order, func(a, b int) int { return cmp.Or(p.compare(&next[a], &next[b]), cmp.Compare(a, b)) })
		order, p.narrowed = order[:p.width], true
		slices.Sort(order)
	}
	layer := make([]*state, len(order))
	for i, place := range order {
		s := next[place]
		s.done = s.before.done.with(s.last.step)
		layer[i] = &s
	}
	for _, s := range old {
		s.done = nil
	}
	return layer
}

// finish takes the one state in which every step is written.
func (p *pass) finish(end *state) {
	if p.hopeless(end) {
		return
	}
	p.best = &Arrangement{task: p.task, turns: end.turns, peak: end.peak}
	for s := end; s.before != nil; s = s.before {
		p.best.moves = append(p.best.moves, s.last)
	}
	slices.Reverse(p.best.moves)
}
