// Package barrel is the engine's microprogram. Each operation is a barrel: a
// list of verticals, of which one acts in each turn. A vertical says which
// axes give off and to where, what the counting apparatus does, and which
// vertical follows. A card chooses only the first.
//
// The barrels are written here once. The gears core obeys them as they stand,
// and the fast core and docs/barrels.md are generated from them.
package barrel

import "slices"

// A Barrel directs one operation.
type Barrel struct {
	Name      string
	Purpose   string
	Verticals []Vertical
}

// A Vertical is one line of studs: the orders for one turn.
type Vertical struct {
	Name  string
	Says  string // what the turn does, in a plain sentence
	Phase Phase
	Waits bool // no wheel of store or mill moves in this turn
	Long  bool // the turn is long even if no carriage of the mill is in gear

	ChosenBy Chooser
	// Selects puts each selector in gear with the two leading cages of its table axis.
	Selects bool

	// Moves are made all at once. They are listed so that making them one after
	// another comes to the same: an axis gives off before it receives.
	Moves []Move
	// Counting is the moves to and among the axes of the counting apparatus.
	Counting []Move
	Orders   []Order
	// Next is tried in order when the turn is over. If no branch holds, the barrel
	// rests until the next card.
	Next []Branch
}

// A Chooser is what decides which table axis is the chosen one.
type Chooser uint8

// The choosers.
const (
	ByFigure    Chooser = iota // the figure wheel
	BySelectors                // the selectors that ran up in the turn before
	ByFeeling                  // wires between the table and the remainder, both at rest
)

// A Branch leads to another vertical if all its tests hold. One in another
// barrel is named "barrel/vertical".
type Branch struct {
	If    []Test
	To    string
	Calls Call
}

// A Call is the variable cards that a barrel calls for as it takes a branch.
type Call uint8

// The calls.
const (
	NoCall       Call = iota
	CallOperand       // the next operand, and the columns on which it is laid
	CallResult        // the columns that take the result
	CallTransfer      // both, with no result to wait for
)

// Phase is the purpose of a turn, under which the ledger enters it.
type Phase uint8

// The phases.
const (
	Load Phase = iota
	Tabulate
	Add
	Multiply
	Select
	Subtract
	AddBack
	Stepping
	Store
	Transfer
	Cards
	PhaseCount
)

func (p Phase) String() string {
	return [PhaseCount]string{
		"load", "table", "add", "product", "select", "subtract", "add_back", "stepping", "store", "transfer", "cards",
	}[p]
}

// A Span is how far a carry may have to go in a turn, which sets the turn's length.
type Span uint8

// The spans.
const (
	NoCarry  Span = iota // a short turn
	OneAxis              // a long turn
	BothAxes             // a long turn, in which a carry may cross head and tail
	SpanEnd
)

// Span is how far a carry may have to go.
func (v *Vertical) Span() Span {
	switch {
	case v.anyMove(func(m Move) bool { return m.Carriage != NoCarriage && m.To[0] == Both && !m.Confined }):
		return BothAxes
	case v.Long || v.anyMove(func(m Move) bool { return m.Carriage != NoCarriage }):
		return OneAxis
	}
	return NoCarry
}

// Chooses reports whether a figure chooses a multiple in the turn.
func (v *Vertical) Chooses() bool { return v.anyMove(func(m Move) bool { return m.From == Chosen }) }

func (v *Vertical) anyMove(holds func(Move) bool) bool { return slices.ContainsFunc(v.Moves, holds) }

// All returns the barrels of the engine.
func All() []Barrel {
	return []Barrel{
		cards(), store(), sum(), product(), highestFirst(), quotient(), overlapped(), oneTurn(),
		productByAddition(), quotientBySubtraction(), double(), loops(), carriages(),
	}
}
