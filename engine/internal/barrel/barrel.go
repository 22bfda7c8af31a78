// Package barrel is the engine's microprogram. Each operation is a barrel: a
// list of verticals, of which one acts in each turn. A vertical says which
// axes give off and to where, what the counting apparatus does, and which
// vertical follows. A card chooses only the first.
//
// Barrels are written as text, in the language of docs/barrels.md. Parse reads a
// file, and Link lays files over one another to make the Set that a core obeys.
// The built-in barrels and plans are the files in the folder builtin.
package barrel

import "slices"

// A Vertical is one line of studs: the orders for one turn.
type Vertical struct {
	Barrel, Name string
	Says         string // what the turn does, in a plain sentence
	Phase        Phase
	Long         bool // the turn is long even if no carriage of the mill is in gear

	Calls    Call
	ChosenBy Chooser
	// Selects puts each selector in gear with the two leading cages of its table axis.
	Selects bool

	// Moves are made all at once: an axis gives off before it receives.
	Moves  []Move
	Orders []Order
	// Next is tried in order when the turn is over. If no branch holds, the barrel
	// rests until the next card.
	Next []Branch

	Place
	Notes []string // the comment above it
}

// Path names the vertical as a branch from another barrel does.
func (v *Vertical) Path() string { return v.Barrel + "/" + v.Name }

// A Chooser is what decides which table axis is the chosen one.
type Chooser uint8

// The choosers.
const (
	ByFigure    Chooser = iota // the figure wheel
	BySelectors                // the selectors that ran up in the turn before
	ByFeeling                  // wires between the table and the remainder, both at rest
	chooserEnd
)

// A Branch leads to another vertical if all its tests hold.
type Branch struct {
	If   []Test
	To   string // "barrel/vertical", or "rest"
	Line Line
}

// A Call is the variable cards that a vertical calls for before its turn. It
// calls only in a sheet. In a deck, each variable card starts the barrels itself.
type Call uint8

// The calls.
const (
	NoCall       Call = iota
	CallOperand       // the next operand, and the columns on which it is laid
	CallResult        // the columns that take the result
	CallTransfer      // both, with no result to wait for
	callEnd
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

var phaseWords = [PhaseCount]string{"load", "table", "add", "product", "select", "subtract", "add_back", "stepping", "store", "transfer", "cards"}

func (p Phase) String() string { return phaseWords[p] }

// A Reach is how far a carry may have to go in a turn, which sets the turn's length.
type Reach uint8

// The reaches.
const (
	NoCarry  Reach = iota // a short turn
	OneAxis               // a long turn
	BothAxes              // a long turn, in which a carry may cross head and tail
	ReachEnd
)

// Reach is how far a carry may have to go.
func (v *Vertical) Reach() Reach {
	switch {
	case v.anyMove(func(m Move) bool { return m.Carriage != NoCarriage && m.To[0] == Both && !m.Confined }):
		return BothAxes
	case v.Long || v.anyMove(func(m Move) bool { return m.Carriage != NoCarriage && !m.Counts() }):
		return OneAxis
	}
	return NoCarry
}

// Waits reports whether the turn moves no wheel of store or mill.
func (v *Vertical) Waits() bool {
	return !v.anyMove(func(m Move) bool { return m.From.Travels() || !m.Counts() })
}

// Chooses reports whether a figure chooses a multiple in the turn.
func (v *Vertical) Chooses() bool { return v.anyMove(func(m Move) bool { return m.From == Chosen }) }

func (v *Vertical) anyMove(holds func(Move) bool) bool { return slices.ContainsFunc(v.Moves, holds) }
