package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// warnOfLoss is for a card that reads a column which has given off its number. It
// blames the last row to read it, so that all the warnings together name every
// "keep" that is missing.
func (f *slipFinder) warnOfLoss(at cardAt, held *content) {
	loser, card := held.lastRead, f.card(at)
	name, keepable := card.Column.Name(), f.canKeep(loser)
	if earlier := f.warned[f.punched(at)]; earlier != nil {
		if line := f.row(loser.row).Line; keepable && earlier.keepOn != nil && !slices.Contains(earlier.keepOn, line) {
			earlier.keepOn = append(earlier.keepOn, line)
		}
		return
	}
	var found *slip
	switch total := card.Role == engine.Supply && f.row(at.row).Operation == engine.Sum && f.receives(at.row, card.Column); {
	case total && f.card(loser).Role == engine.Through:
		// Nothing was lost: a number only passed this way.
	case loser.row == at.row && card.Role == engine.Supply && f.receives(at.row, card.Column):
		found = f.warnAt(at, `reads %s twice, and finds it empty the second time; write "keep as needed" on a line of its own`, name)
	case loser.row == at.row && card.Role == engine.Supply:
		found = f.warnAt(at, `reads %s twice, and finds it empty the second time; add %s`, name, f.keepClause(loser))
	case loser.row == at.row:
		found = f.warnAt(at, "moves %s, which row %d emptied; a move comes after the row's operation", name, loser.row)
	case total:
		found = f.warnAt(at, "reads %s, which row %d emptied; %s, or leave it out of this sum", name, loser.row, f.remedy(loser))
	default:
		found = f.warnAt(at, "%s %s, which row %d emptied; %s%s", verb(card), name, loser.row, f.offerHeld(at, loser), f.remedy(loser))
	}
	if found != nil && keepable {
		found.keepOn = append(found.keepOn, f.row(loser.row).Line)
	}
}

// remedy says how to save the number that a card gave off.
func (s *Sheet) remedy(loser cardAt) string {
	switch card := s.card(loser); {
	case s.canKeep(loser):
		return fmt.Sprintf("add %s there if its number is still needed", s.keepClause(loser))
	case card.Role == engine.Through:
		return "a number only passed through it"
	default:
		return "if its number is still needed, put it on a second column"
	}
}

// keepClause names the column, unless the row may write it with an index.
func (s *Sheet) keepClause(loser cardAt) string {
	line, name, indexed := s.row(loser.row).Line, s.card(loser).Column.Name(), false
	eachNode(s.Outline, func(n *Node) {
		indexed = indexed || n.Line == line && indexAt(n.Text) >= 0 && !slices.Contains(strings.FieldsFunc(strings.ToLower(n.Text), func(r rune) bool { return !isInName(r) }), name)
	})
	if indexed {
		return `a "keep" for it`
	}
	return fmt.Sprintf(`"; keep %s"`, name)
}

func (s *Sheet) operands(row rowNumber) (operands []cardAt) {
	for i, card := range s.row(row).Cards {
		if card.Role == engine.Supply {
			operands = append(operands, cardAt{row, int32(i)})
		}
	}
	return operands
}

// offerHeld is for a factor whose table of multiples still stands in the mill, or
// would if the row before named it first.
func (s *Sheet) offerHeld(at, loser cardAt) string {
	row, card := s.row(at.row), s.card(at)
	if row.Operation != engine.Product || card.Role != engine.Supply || card.Reversed != s.card(loser).Reversed || s.passOf(at.row) != s.passOf(loser.row) {
		return ""
	}
	// A held factor does not come from the store, so it is not kept or copied.
	if next := row.Cards[at.card+1].Role; card.Keep || next != engine.Supply && next != engine.Receive {
		return ""
	}
	before := at.row - 1
	for s.row(before).Operation == engine.HeldProduct {
		before--
	}
	if before != loser.row || s.row(before).Operation != engine.Product || !s.canKeep(loser) {
		return ""
	}
	factors := s.operands(at.row)
	other := s.card(factors[1-slices.Index(factors, at)])
	product := "held * " + other.Column.Name()
	if other.Reversed {
		product = "held * ~" + other.Column.Name()
	}
	switch {
	case other.Column == card.Column:
	case s.operands(before)[0] == loser:
		return fmt.Sprintf(`write "%s" here, which saves making its table of multiples again, or `, product)
	case before == at.row-1:
		return fmt.Sprintf(`make it the first factor there and write "%s" here, or `, product)
	}
	return ""
}
