package fast

import "github.com/millwork-sim/millwork/engine/internal/barrel"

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

// ReadyFor gives the entries whose generated code can start from the mill as it rests.
func (m *Mill) ReadyFor() barrel.EntrySet {
	if m.skew != 0 {
		m.rotateTable(m.skew)
		m.skew, m.table = 0, tableUnknown
	}
	if !m.isTidy() {
		return 0
	}
	// Generated code may have made another table since this one was looked at, but only from a tidy one.
	if m.table == tableUnknown {
		if m.table = tableUntidy; m.tableIsTidy() {
			m.table = tableTidy
		}
	}
	if origin := m.Count[barrel.Origin]; m.table == tableUntidy || origin < 0 || origin > m.Cages {
		return ^usesTable
	}
	return ^barrel.EntrySet(0)
}

func (m *Mill) isTidy() bool {
	if m.Axes[barrel.Head].Standing()|m.Axes[barrel.Tail].Standing()|m.Axes[barrel.Spare].Standing() != 0 || m.Double {
		return false
	}
	for a := barrel.MillEnd; a < barrel.CountingEnd; a++ {
		n := count(m.Count[a])
		if n == 0 || a == barrel.Offset || a == barrel.Origin {
			continue
		}
		if a < barrel.Combinatorial1 || a >= barrel.CombinatorialEnd || n < 0 || n >= m.wraps[a] {
			return false
		}
	}
	return true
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
