package fast

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// Generated code, and the fused runs that it calls, take for granted that the mill
// stands as the built-in barrels leave it when they rest. They leave it so themselves.
// Other barrels need not, so the mill is looked at after any turn has been interpreted.

// A tableState is what is known of the table axes.
type tableState uint8

const (
	tableUnknown tableState = iota
	tableTidy
	tableUntidy
)

// usesTable is the entries from which the built-in barrels can reach the table.
const usesTable barrel.EntrySet = 1<<barrel.EnterRowProduct | 1<<barrel.EnterRowHeldProduct | 1<<barrel.EnterRowQuotient |
	1<<barrel.EnterProduct | 1<<barrel.EnterQuotient

// ReadyFor gives those of some entries whose generated code can start from the mill as it rests.
func (m *Mill) ReadyFor(entries barrel.EntrySet) barrel.EntrySet {
	if !m.isTidy() {
		return 0
	}
	if entries&usesTable == 0 {
		return entries
	}
	// Generated code may have made another table since this one was looked at, but only from a tidy one.
	if m.table == tableUnknown {
		if m.table, m.tableWidth = tableUntidy, widest; m.tableIsTidy() {
			m.table = tableTidy
		}
	}
	if origin := m.Count[barrel.Origin]; m.table == tableUntidy || origin < 0 || origin > m.Cages {
		return entries &^ usesTable
	}
	return entries
}

func (m *Mill) isTidy() bool {
	if m.Axes[barrel.Head].Standing()|m.Axes[barrel.Tail].Standing()|m.Axes[barrel.Spare].Standing() != 0 || m.Double {
		return false
	}
	// Offset and origin may stand anywhere, and the combinatorial wheels at any count that is not negative.
	n, loops := &m.Count, m.Count[barrel.Combinatorial1:barrel.CombinatorialEnd]
	return n[barrel.Counter1]|n[barrel.Counter2]|n[barrel.Counter3]|n[barrel.Figure]|n[barrel.Spiral]|n[barrel.Revolutions]|n[barrel.Winding]|n[barrel.Leading] == 0 &&
		slices.Min(loops) >= 0 && m.laps == [len(m.laps)]mechanism.Digit{} && m.selectors == selectors{}
}

// tableIsTidy reports whether T1 holds a column's number, and the other axes its multiples or nothing.
func (m *Mill) tableIsTidy() bool {
	first, empty := &m.Axes[barrel.T1].Figures, m.MultiplesPlaces() == 0
	multiple := *first
	for a := barrel.T2; a <= barrel.T9; a++ {
		if multiple.Add(first, 0); m.Axes[a].Sign != 0 || !empty && m.Axes[a].Figures != multiple {
			return false
		}
	}
	return first.Digit(m.Cages) == 0
}
