package differences

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// Column 1 has x, and column 2 its step. The differences of y follow y.
const yColumn engine.Column = 3

const pieceCounter, entryCounter = "p", "j"

func column(k order) string { return fmt.Sprintf("v%d", int(yColumn)+int(k)) }

func (m *maker) highestOrder() order { return order(m.Plan.Columns - yColumn - 1) }

func (m *maker) nameOf(k order) string {
	if k == 0 {
		return m.Y
	}
	return fmt.Sprintf("difference %d of %s", k, m.Y)
}

// A writer writes a sheet, line by line.
type writer struct {
	*maker
	strings.Builder
	depth int
}

func (m *maker) newWriter(comments ...string) *writer {
	w := &writer{maker: m}
	w.line("%s", m.Heading)
	for _, comment := range comments {
		if comment != "" {
			w.line("# %s", comment)
		}
	}
	w.line("decimals %d\n", m.decimals)
	w.line("given v1 = %s  # %s", decimal(m.From), m.X)
	if m.entries > 1 {
		w.line("given v2 = %s  # its step", decimal(m.Step))
	}
	return w
}

func (w *writer) line(format string, args ...any) {
	fmt.Fprintf(w, strings.Repeat("  ", w.depth)+format+"\n", args...)
}

// repeat writes a loop around a body.
func (w *writer) repeat(counter string, from, to entry, body func()) {
	w.line("repeat %s from %d to %d", counter, from, to)
	w.depth++
	body()
	w.depth--
	w.line("end")
}

func (w *writer) number(units *big.Int) string {
	return decimal(new(big.Rat).SetFrac(units, ten(w.decimals)))
}

// plus writes a further term of x: so many steps for each count of a counter.
func (w *writer) plus(x string, steps entry, counter string) string {
	stride := new(big.Rat).Mul(w.Step, big.NewRat(int64(steps), 1))
	term := counter
	if size := decimal(new(big.Rat).Abs(stride)); size != "1" {
		term = size + "*" + counter
	}
	switch {
	case stride.Sign() < 0:
		return x + " - " + term
	case x == "0":
		return term
	}
	return x + " + " + term
}

// formulaAt writes the formula with an expression for its argument, and values for its other letters.
func (m *maker) formulaAt(x string) string {
	letters := make([]exact.Spelling, len(m.Letters))
	for slot, letter := range m.Letters {
		if letters[slot] = exact.SpellSum(x); letter.Value != nil {
			letters[slot] = exact.SpellNumber(letter.Value.Rat())
		}
	}
	return m.Formula.Spell(letters)
}

func (w *writer) print(x string) {
	w.line("print v1 as %s to %d places = %s, %s as %s to %d places = %s ; keep v1 %[4]s", w.X, w.xPlaces, x, column(0), w.Y, *w.Places, w.formulaAt(x))
}

// entriesFrom writes the rows that print a piece whose differences stand ready.
func (w *writer) entriesFrom(x string, p piece) {
	w.print(x)
	if p.length == 1 {
		return
	}
	w.repeat(entryCounter, 1, p.length-1, func() {
		w.line("v1 = v1 + v2 ; keep v2")
		for k := range p.order {
			w.line("%s = %[1]s + %s ; keep %[2]s", column(k), column(k+1))
		}
		w.print(w.plus(x, 1, entryCounter))
	})
}

func (m *maker) polynomialSheet(cards []*big.Int) string {
	w := m.newWriter("Made by the method of differences: each pass adds every difference to the one before it.")
	for k, card := range cards {
		w.line("given %s = %s  # %s", column(order(k)), w.number(card), m.nameOf(order(k)))
	}
	w.line("")
	w.entriesFrom(decimal(m.From), piece{0, m.entries, order(len(cards) - 1)})
	return w.String()
}

func (m *maker) piecesSheet(table *Table, sections []section, cards func(piece) []*big.Int) string {
	w := m.newWriter(fmt.Sprintf("Made by differences, in pieces. Number cards start each piece: %s on %s, and its differences on the next columns.", m.Y, column(0)),
		fmt.Sprintf("Numbers worked out beforehand: %d, for %d entries.", table.Prepared, m.entries), table.Note)
	for _, s := range sections {
		w.section(s, cards)
	}
	return w.String()
}

// section writes a loop over pieces. Each ends with a step of x, whose row clears the columns of y.
func (w *writer) section(s section, cards func(piece) []*big.Int) {
	lists := make([][]string, s.order+1)
	for p := range s.each() {
		for k, card := range cards(p) {
			lists[k] = append(lists[k], w.number(card))
		}
	}
	w.line("\n# %s to %s: order %d, in pieces of %d", w.at(s.first), decimal(w.x(s.first+s.entries()-1)), s.order, s.length)
	x, next := decimal(w.x(s.first)), "v1 = v1 + v2 ; keep v2 ; clear"
	for k := range s.order + 1 {
		next += " " + column(k)
	}
	if s.pieces == 1 {
		for k, list := range lists {
			w.line("set %s = %s", column(order(k)), list[0])
		}
		if w.entriesFrom(x, s.piece); s.first+s.length < w.entries {
			w.line("%s", next)
		}
		return
	}
	w.repeat(pieceCounter, 0, entry(s.pieces-1), func() {
		for k, list := range lists {
			w.line("set %s = pick(%s, %s)", column(order(k)), pieceCounter, strings.Join(list, ", "))
		}
		w.entriesFrom(w.plus(x, s.length, pieceCounter), s.piece)
		w.line("%s", next)
	})
}

// measurePrices runs three small sections of each order on the engine, with zeros for y.
func (m *maker) measurePrices() (prices []price, err error) {
	zero, err := exact.ParseFormula("0", nil)
	probe := &maker{Request: Request{X: "x", Y: "y", Formula: zero, From: new(big.Rat), Step: new(big.Rat), Places: new(engine.Figures)}, entries: MaxEntries}
	zeros := func(p piece) []*big.Int { return slices.Repeat([]*big.Int{new(big.Int)}, int(p.order)+1) }
	turns := func(o order, pieces int, length entry) float64 {
		w := probe.newWriter()
		w.section(section{piece{0, length, o}, pieces}, zeros)
		taken, failure := m.Turns(w.String())
		err = cmp.Or(err, failure)
		return float64(taken)
	}
	for o := range min(maxOrder, max(m.highestOrder(), 0)) + 1 {
		base := turns(o, 2, 2)
		perEntry, perPiece := (turns(o, 2, 3)-base)/2, turns(o, 3, 2)-base
		prices = append(prices, price{section: base - 2*perPiece, piece: perPiece - perEntry, entry: perEntry})
	}
	return prices, err
}
