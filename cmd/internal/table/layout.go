package table

import (
	"fmt"
	"maps"
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
)

// A layout is the room that a format has. A long table is cut into pages, each
// with only the store columns that its rows touch, so that a sheet with many
// rows and many columns does not cost their product. A page that is too wide
// is cut into bands.
type layout struct {
	pageRows int
	// The rest are widths.
	width, algebra, code, cell int
}

// A stripe is one column of a printed table.
type stripe struct {
	heading, top Formula   // top is what a store column held before the first row
	cells        []Formula // one a row of the page
	width        int
}

func (s *stripe) measure() *stripe {
	s.width = max(grid.Width(s.heading.Text), grid.Width(s.top.Text))
	for _, cell := range s.cells {
		s.width = max(s.width, grid.Width(cell.Text))
	}
	return s
}

// A band is as much of a page as fits across it. The first has the whole of each
// row but for the store columns that are left over; the others have the rest.
type band struct {
	number, sign         *stripe
	algebra, code, turns *stripe  // nil but in the first band
	passes               *stripe  // nil too unless repeats are drawn once
	braces               *stripe  // nil if its rows have none
	headings             []string // one a row of the page, in whose place it stands unless empty
	store                []*stripe
	rows                 []int  // which rows of the page it shows
	total                string // of turns, on the last page
}

func (b *band) isFirst() bool { return b.algebra != nil }

// heading is what stands across the band in place of a row, if anything does.
func (b *band) heading(row int) string {
	if !b.isFirst() {
		return ""
	}
	return b.headings[row]
}

// stripes lists them from left to right.
func (b *band) stripes() []*stripe {
	all := slices.Concat([]*stripe{b.braces, b.number, b.sign, b.algebra}, b.store, []*stripe{b.code, b.passes, b.turns})
	return slices.DeleteFunc(all, func(s *stripe) bool { return s == nil })
}

// hasTop tells that something stood on the band's columns before its first row.
func (b *band) hasTop() bool {
	return slices.ContainsFunc(b.store, func(s *stripe) bool { return s.top.Text != "" })
}

// maxPageCells ends a page early, so that rows of thousands of columns fit in memory.
const maxPageCells = 200_000

// pager gathers rows into pages.
type pager struct {
	layout
	content Content
	folded  bool // each repeat is drawn once
	write   func(*band) error
	rows    []*Row
	cells   int // in the rows
	turns   engine.Turns
}

func (p *pager) add(row *Row) (err error) {
	// A full page waits for the next row, since the last one has the total.
	// A heading goes with the row below it.
	if len(p.rows) == p.pageRows || row.fold.heading != "" && len(p.rows) >= p.pageRows-int(engine.MaxLoopDepth) || p.cells >= maxPageCells {
		err = p.flush("")
	}
	p.rows, p.cells, p.turns = append(p.rows, row), p.cells+len(row.Cells), p.turns+row.Turns
	return err
}

func (p *pager) finish() error { return p.flush(fmt.Sprint(p.turns)) }

func (p *pager) flush(total string) error {
	if len(p.rows) == 0 {
		return nil
	}
	for _, b := range p.bands(total) {
		if err := p.write(b); err != nil {
			return err
		}
	}
	p.rows, p.cells = nil, 0
	return nil
}

func word(text string) Formula { return Formula{text, `\mbox{` + grid.EscapeLaTeX(text) + "}"} }

// clip limits both the characters of a formula and its width.
func clip(f Formula, limit int) Formula {
	if length(f.Text) <= limit && grid.Width(f.Text) <= limit {
		return f
	}
	kept := []rune(fmt.Sprintf("%.*s", limit-1, f.Text))
	for grid.Width(string(kept)) >= limit {
		kept = kept[:len(kept)-1]
	}
	return word(string(kept) + "…")
}

func (p *pager) stripe(heading string, cell func(*Row) Formula) *stripe {
	s := &stripe{heading: word(heading), cells: make([]Formula, len(p.rows))}
	for i, row := range p.rows {
		s.cells[i] = cell(row)
	}
	return s.measure()
}

func rowNumber(row *Row) Formula {
	if row.Card == noCard {
		return Formula{}
	} else if len(row.Results) > 0 {
		return Formula{fmt.Sprint(row.Card+1, "*"), fmt.Sprint(row.Card+1, `\rlap{$^*$}`)}
	}
	return Formula{fmt.Sprint(row.Card+1, " "), fmt.Sprint(row.Card + 1)}
}

func (p *pager) bands(total string) []*band {
	b := &band{
		number:  p.stripe("row", rowNumber),
		sign:    p.stripe("", func(row *Row) Formula { return row.Sign }),
		algebra: p.stripe("algebra", func(row *Row) Formula { return clip(row.Algebra, p.algebra) }),
		code:    p.stripe("code", func(row *Row) Formula { return clip(row.Code, p.code) }),
		turns:   p.stripe("turns", func(row *Row) Formula { return plain(fmt.Sprint(row.Turns)) }),
		total:   total,
	}
	deepest := 0
	for _, row := range p.rows {
		b.headings, deepest = append(b.headings, row.fold.heading), max(deepest, len(row.fold.braces))
	}
	b.turns.width = max(b.turns.width, len(total))
	// Each stripe has one character beside it, and the store has two more round it.
	beside := b.number.width + 1 + b.sign.width + 1 + 1
	if deepest > 0 {
		beside += deepest + 1
	}
	room := p.width - beside - (b.algebra.width + 1) - (b.code.width + 2) - b.turns.width
	if p.folded {
		b.passes = p.stripe("passes", func(row *Row) Formula { return plain(fmt.Sprint(row.fold.passes)) })
		room -= b.passes.width + 1
	}
	store := p.store()
	cuts := cut(store, room, p.width-beside)
	// The store is better apart from the code than divided, if that takes no more bands.
	if apart := cut(store, 0, p.width-beside); len(apart) == len(cuts) {
		cuts = apart
	}
	b.store = cuts[0]
	bands := []*band{b}
	for _, stripes := range cuts[1:] {
		bands = append(bands, &band{number: b.number, sign: b.sign, store: stripes})
	}
	for _, b := range bands {
		for i := range p.rows {
			if b.isFirst() || slices.ContainsFunc(b.store, func(s *stripe) bool { return s.cells[i].Text != "" }) {
				b.rows = append(b.rows, i)
			}
		}
		b.braces = p.braces(b.rows)
	}
	return bands
}

// cut divides stripes into bands. Only the first may be left without any.
func cut(stripes []*stripe, firstRoom, laterRoom int) [][]*stripe {
	bands, room := [][]*stripe{nil}, firstRoom
	for _, s := range stripes {
		if s.width+1 > room {
			bands, room = append(bands, nil), laterRoom
		}
		bands[len(bands)-1], room = append(bands[len(bands)-1], s), room-s.width-1
	}
	return bands
}

// store gives the columns that the page touches. Long names are cut short in
// them, but a number never is.
func (p *pager) store() (stripes []*stripe) {
	fit := func(f Formula) Formula {
		if p.content == Numbers {
			return f
		}
		return clip(f, p.cell)
	}
	touched := map[engine.Column]*stripe{}
	for i, row := range p.rows {
		for _, cell := range row.Cells {
			if touched[cell.Column] == nil {
				touched[cell.Column] = &stripe{heading: columnName(cell.Column), top: fit(cell.Before), cells: make([]Formula, len(p.rows))}
			}
			touched[cell.Column].cells[i] = fit(cell.After)
		}
	}
	for _, column := range slices.Sorted(maps.Keys(touched)) {
		stripes = append(stripes, touched[column].measure())
	}
	return stripes
}
