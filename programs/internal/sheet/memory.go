package sheet

import (
	"strings"
	"unsafe"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/memory"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A number card takes about bytesInASheet here, and bytesAnInput more in a job that is run and checked.
const bytesInASheet, bytesAnInput = 700, 1500

// CheckJobMemory refuses one more job if there is no memory for its inputs. A study
// holds several at once, and each takes most of its share only when it is run.
func (s *Sheet) CheckJobMemory() error {
	return text.CheckMemory(s.File, memory.Bytes(len(s.Inputs))*bytesAnInput, 0)
}

// allocate makes room for the written rows and their cards at once, from a count that errs
// on the high side: a row has an "=" or an arrow, and each of its cards a "v" or a "c".
// Slices that grew would take several times the memory.
func (p *parser) allocate(plain bool) error {
	var rows, cards, longest int
	var rewritten memory.Bytes // what does not share the memory of the text
	for _, line := range text.Lines(p.decoded) {
		if line, _, _ = strings.Cut(line, "#"); !strings.Contains(line, "=") && !strings.ContainsAny(line, ">→") {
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
	// A row is parsed in slices that do grow, and then mounted, at about so much a byte of its line.
	const parsing = 40
	aRow := memory.Bytes(unsafe.Sizeof(Node{}) + unsafe.Sizeof(&Node{}))
	if cards = min(cards, MaxCards); plain {
		rows, aRow = min(rows, MaxRows), memory.Bytes(unsafe.Sizeof(Row{}))
	}
	forCards := memory.Bytes(cards) * memory.Bytes(unsafe.Sizeof(engine.VariableCard{}))
	if err := text.CheckMemory(p.sheet.File, memory.Bytes(rows)*aRow+forCards+rewritten+parsing*memory.Bytes(longest), forCards); err != nil {
		return err
	}
	if p.cards = make([]engine.VariableCard, 0, cards); plain {
		p.sheet.rows = make([]Row, 0, rows)
	}
	return nil
}

// checkMemory refuses an outline whose forms and number cards there is no memory for.
func (p *parser) checkMemory(run *extent) error {
	const aForm, aCharacter = 500, 10
	need := memory.Bytes(run.numberCards) * (bytesInASheet + bytesAnInput)
	eachNode(p.sheet.Outline(), func(n *Node) {
		if n.Kind == RowNode && n.level > 0 {
			need += aForm + aCharacter*memory.Bytes(len(n.Text))
		} else if n.Kind == setNode {
			need += bytesAnInput
		}
	})
	return text.CheckMemory(p.sheet.File, need, 0)
}
