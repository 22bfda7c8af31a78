package sheet

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// counters has the value of each open repeat's counter, the outermost first.
type counters [engine.MaxLoopDepth]exact.Whole

// A frame is a repeat or an if whose body is being read, or else the whole sheet.
type frame struct {
	node         *Node
	next         int32     // line of the body
	pass, passes int32     // from 1
	began        rowNumber // the rows read before it
}

// A place is a moment in the reading of an outline. Its size does not depend on the passes.
type place struct {
	frames   [maxNesting + 1]frame
	depth    int
	counters counters
	read     rowNumber
	loop     engine.LoopCard // the last that was read
}

func (p *place) open(n *Node, from, passes exact.Whole) {
	p.depth++
	p.frames[p.depth] = frame{node: n, pass: 1, passes: int32(passes), began: p.read}
	if n.Kind == RepeatNode {
		p.counters[n.level] = from
	}
}

// step goes on to the next line of a wanted kind, or to a combinatorial card of a
// repeat or an if that holds one. It gives nil at the end.
func (p *place) step(wanted kinds) *Node {
	f := &p.frames[p.depth]
	for {
		for body := f.node.Body; int(f.next) < len(body); {
			n := body[f.next]
			if f.next++; n.holds&wanted == 0 {
				continue
			}
			if n.Kind == RowNode {
				p.read++
			} else if n.Kind > RowNode {
				p.begin(n)
			}
			return n
		}
		n := f.node
		if n.Kind == RepeatNode {
			if p.loop = (engine.LoopCard{Kind: engine.EndPass, Cards: n.Cards - 1}); f.pass == f.passes {
				p.depth--
			} else {
				f.pass, f.next = f.pass+1, 0
				p.counters[n.level]++
			}
			return n
		} else if p.depth == 0 {
			return nil
		}
		p.depth--
		f = &p.frames[p.depth]
	}
}

func (p *place) begin(n *Node) {
	from, passes, _ := n.passesAt(&p.counters) // measure has met any mistake
	if p.loop = (engine.LoopCard{Kind: engine.BeginLoop, Passes: engine.Count(passes), Cards: n.Cards - 1}); n.Kind == IfNode {
		p.loop.Kind = engine.Condition
	}
	if passes > 0 {
		p.open(n, from, passes)
	}
}

// goingRound gives the frame of a repeat whose card has just begun a later pass, or else nil.
func (p *place) goingRound() *frame {
	if f := &p.frames[p.depth]; f.next == 0 && f.pass > 1 {
		return f
	}
	return nil
}

// skip passes over so many passes, each with as many rows as those before. It leaves
// the last pass, and stops short of a row. It goes by multiples of the stride.
func (p *place) skip(f *frame, stride int32, before rowNumber) (passes int32) {
	each := (p.read - f.began) / rowNumber(f.pass-1)
	if passes = f.passes - f.pass; each > 0 {
		passes = min(passes, int32((before-1-p.read)/each))
	}
	passes -= passes % stride
	f.pass, p.read = f.pass+passes, p.read+rowNumber(passes)*each
	p.counters[f.node.level] += exact.Whole(passes)
	return passes
}

// A Pass is one time round a repeat.
type Pass struct {
	Repeat     *Node
	Value      exact.Whole // of the counter
	Number, Of int32       // from 1
}

// Passes has one for each repeat around a line, the outermost first.
type Passes []Pass

// Passes gives those in which the last row or line was read.
func (p *place) Passes() (passes Passes) {
	for _, f := range p.frames[1 : p.depth+1] {
		if f.node.Kind == RepeatNode {
			passes = append(passes, Pass{f.node, p.counters[f.node.level], f.pass, f.passes})
		}
	}
	return passes
}

// String gives "pass 2 (k = 3)", with the outer passes first.
func (passes Passes) String() string {
	words := make([]string, len(passes))
	for i, p := range passes {
		words[i] = fmt.Sprintf("pass %d (%s = %d)", p.Number, text.Shorten(p.Repeat.Counter), p.Value)
	}
	return strings.Join(words, ", ")
}

// In is " in pass 2 (k = 3)", or nothing outside a repeat.
func (passes Passes) In() string {
	if passes == nil {
		return ""
	}
	return " in " + passes.String()
}

// prefix is "in pass 2 (k = 3): ", or nothing outside a repeat.
func (passes Passes) prefix() string {
	if passes == nil {
		return ""
	}
	return "in " + passes.String() + ": "
}

// A Cursor goes through the rows of a sheet in the order in which the engine reads
// them. It is an [engine.CardSource]. A row that it gives lasts until it moves again.
type Cursor struct {
	sheet *Sheet
	place
	node *Node // of the last row, in a sheet with an outline

	// A row that differs from pass to pass is made here, when it is asked for.
	made     Row
	madeFor  rowNumber
	parsed   parsedRow
	scope    exact.Scope
	bookmark bookmarks
}

// Cursor returns one that stands before the first row.
func (s *Sheet) Cursor() *Cursor {
	c := &Cursor{sheet: s}
	c.Rewind()
	return c
}

// Rewind goes back to before the first row.
func (c *Cursor) Rewind() {
	c.frames[0], c.depth, c.read = frame{node: c.sheet.outline}, 0, 0
}

// Next gives the next row or combinatorial card.
func (c *Cursor) Next() (*engine.Row, *engine.LoopCard) {
	if c.sheet.outline == nil {
		if int(c.read) == len(c.sheet.rows) {
			return nil, nil
		}
		c.read++
		return &c.sheet.rows[c.read-1].Row, nil
	}
	switch n := c.step(kindsOf(RowNode)); {
	case n == nil:
		return nil, nil
	case n.Kind == RowNode:
		c.node = n
		return &c.row().Row, nil
	}
	return nil, &c.loop
}

// NextOperation looks ahead to the next row.
func (c *Cursor) NextOperation() engine.Operation {
	if c.sheet.outline == nil {
		return c.sheet.rows[c.read].Operation
	}
	for ahead := c.place; ; {
		if n := ahead.step(kindsOf(RowNode)); n.Kind == RowNode {
			return n.row.Operation
		}
	}
}

// Seek goes to a row, which must exist. The next row is the quickest to reach.
func (c *Cursor) Seek(index engine.CardIndex) *Cursor {
	target := rowNumber(index + 1)
	if c.sheet.outline == nil {
		c.read = target
		return c
	}
	if target < c.read || target > c.read+1 {
		c.turnToBookmark(target)
	}
	for c.read < target {
		if c.bookmark.steps++; c.bookmark.steps>>c.bookmark.thinned >= firstSpacing {
			c.bookmark.add(&c.place)
		}
		if n := c.step(kindsOf(RowNode)); n.Kind == RowNode {
			c.node = n
		} else if f := c.goingRound(); f != nil && target > c.read+1 && !n.shapes.has(n.level) {
			c.skip(f, 1, target)
		}
	}
	return c
}

// bookmarks are places that Seek has passed, so that it need not go back to the start.
// They are thinned as they grow.
type bookmarks struct {
	places  []place
	steps   int   // since the last
	thinned uint8 // times
}

const (
	firstSpacing = 256
	maxBookmarks = 256
)

func (b *bookmarks) add(p *place) {
	if b.steps = 0; len(b.places) > 0 && p.read <= b.places[len(b.places)-1].read {
		return
	}
	if len(b.places) == maxBookmarks {
		for i := range maxBookmarks / 2 {
			b.places[i] = b.places[2*i+1]
		}
		b.places, b.thinned = b.places[:maxBookmarks/2], b.thinned+1
	}
	b.places = append(b.places, *p)
}

// turnToBookmark goes to the last known place before a row.
func (c *Cursor) turnToBookmark(target rowNumber) {
	if target < c.read {
		c.Rewind()
	}
	places := c.bookmark.places
	if i := sort.Search(len(places), func(i int) bool { return places[i].read >= target }); i > 0 && places[i-1].read > c.read {
		c.place = places[i-1]
	}
}

// Cards gives the row at which the cursor stands.
func (c *Cursor) Cards() *engine.Row { return &c.row().Row }

// Line is that of the row. Its ordinal counts the rows that are written above it.
func (c *Cursor) Line() (line text.Line, ordinal int) {
	if c.sheet.outline == nil {
		return c.sheet.rows[c.read-1].Line, int(c.read - 1)
	}
	return c.node.Line, int(c.node.ordinal)
}

// Lasting is Cards, for a caller who keeps them.
func (c *Cursor) Lasting() engine.Row {
	row := c.row()
	if row == &c.made {
		return engine.Row{Operation: row.Operation, Cards: slices.Clone(row.Cards)}
	}
	return row.Row
}

// Text gives the row in plain signs, with the values of its indices and any "keep" that was chosen.
func (c *Cursor) Text() string {
	row := c.row()
	if row == &c.made && row.Text == "" {
		row.Text = c.parsed.tidy(c.spelt())
		row.Text = c.sheet.keeps.written(row, c.read)
	}
	return row.Text
}

func (c *Cursor) row() *Row {
	switch {
	case c.sheet.outline == nil:
		return &c.sheet.rows[c.read-1]
	case !c.node.varies:
		return &c.node.row
	case c.madeFor != c.read:
		c.make()
	}
	return &c.made
}

// make puts the counters into a row's form. The sheet was checked in every pass, so nothing fails.
func (c *Cursor) make() {
	n, cards := c.node, c.made.Cards[:0]
	if !c.parsed.fill(n.form, &c.counters) {
		c.parsed.reset(MaxCards)
		_ = c.parsed.read(&scanner{c.spelt()})
	}
	for _, set := range n.form.sets {
		cards = append(cards, c.sheet.numberCards[keyOf(set, &c.counters)].card)
	}
	c.made, c.madeFor = Row{Row: engine.Row{Operation: c.parsed.operation, Cards: c.parsed.appendCards(cards)}, Line: n.Line}, c.read
	c.sheet.keeps.apply(&c.made, c.read)
}

func (c *Cursor) spelt() string {
	c.bind(&c.scope)
	spelt, _ := withIndices(c.node, &c.scope)
	return spelt
}

// bind gives a scope the sizes, and the counters of the open repeats.
func (c *Cursor) bind(scope *exact.Scope) {
	scope.Bindings = scope.Bindings[:0]
	for _, size := range c.sheet.Sizes {
		scope.Bindings = append(scope.Bindings, exact.Binding{Name: size.Name, Value: size.Value})
	}
	for i := 1; i <= c.depth; i++ {
		if n := c.frames[i].node; n.Kind == RepeatNode {
			scope.Bindings = append(scope.Bindings, exact.Binding{Name: n.Counter, Value: c.counters[n.level]})
		}
	}
}
