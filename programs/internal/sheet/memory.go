package sheet

import (
	"strings"
	"unsafe"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/memory"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// preallocate allocates the rows and cards once, from a count that errs on the high
// side: a row has an "=" or an arrow, and each of its cards a "v" or a "c". Slices that grew would
// take several times the memory.
func (s *Sheet) preallocate(decoded string) error {
	var rows, cards, longest int
	var rewritten memory.Bytes
	for _, line := range text.Lines(decoded) {
		if line, _, _ = strings.Cut(line, "#"); !strings.ContainsAny(line, "=>→") {
			continue
		}
		rows, longest = rows+1, max(longest, len(line))
		cards += strings.Count(line, "v") + strings.Count(line, "V") + strings.Count(line, "c")
		if !signs.IsPlain(line) {
			cards += strings.Count(line, "𝑣") + strings.Count(line, "𝑉")
			rewritten += memory.Bytes(len(line))
		}
		if rows > 2*MaxRows {
			break
		}
	}
	return s.allocate(extent{rows, cards, longest, rewritten})
}

// extent is how much a sheet has at most.
type extent struct {
	rows, cards, longest int
	rewritten            memory.Bytes // what does not share the memory of the text
}

func (s *Sheet) allocate(need extent) error {
	// A row is parsed in slices that do grow, at about so much a byte of its line.
	const parsing = 40
	rows, cards := min(need.rows, MaxRows), min(need.cards, MaxCards)
	forRows := memory.Bytes(rows) * memory.Bytes(unsafe.Sizeof(Row{}))
	forCards := memory.Bytes(cards) * memory.Bytes(unsafe.Sizeof(engine.VariableCard{}))
	if err := text.CheckMemory(s.File, forRows+forCards+need.rewritten+parsing*memory.Bytes(need.longest), forCards); err != nil {
		return err
	}
	s.Rows, s.Variables = make([]Row, 0, rows), make([]engine.VariableCard, 0, cards)
	return nil
}

// CheckMemory refuses a sheet that there is no memory to load into an engine.
func (s *Sheet) CheckMemory() error {
	// What Strings and the engine's reader keep, a little rounded up.
	const aRow, aTerm, aLaying, aColumn = 120, 26, 64, 12
	rows, cards := memory.Bytes(len(s.Rows))*aRow, memory.Bytes(0)
	for _, card := range s.Variables {
		switch card.Role {
		case engine.Supply:
			cards += aTerm
		case engine.Complement, engine.Copy, engine.Set, engine.Through, engine.Move, engine.Into:
			cards += aLaying
		case engine.Receive, engine.Clear:
			cards += aColumn
		}
	}
	return text.CheckMemory(s.File, rows+cards, rows)
}
