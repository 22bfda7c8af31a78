package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// An adviser looks back at rows, to word a warning or a stop.
type adviser struct{ look *Cursor }

// rowAt lasts until the adviser looks at another row.
func (a adviser) rowAt(number rowNumber) *Row { return a.look.Seek(number.index()).row() }

func (a adviser) cardOf(at cardAt) engine.VariableCard { return a.rowAt(at.row).Cards[at.card] }

func (a adviser) passesOf(row rowNumber) Passes { return a.look.Seek(row.index()).Passes() }

// warnOfLoss is for a card that reads a column which has given off its number. It
// blames the last row to read it, so that all the warnings together name every
// "keep" that is missing.
func (f *slipFinder) warnOfLoss(at cardAt, held *content) {
	loser, card := held.lastRead, f.card(at)
	name := nameOf(card.Column)
	var found *slip
	switch total := card.Role == engine.Supply && f.row.Operation == engine.Sum && f.receives(card.Column); {
	case total && loser.through:
		// Nothing was lost: a number only passed this way.
	case loser.row == at.row && card.Role == engine.Supply && f.receives(card.Column):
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
	if found != nil && loser.keepable {
		found.keepOn = append(found.keepOn, loser.line)
	}
}

// remedy says how to save the number that a card gave off.
func (a adviser) remedy(loser cardAt) string {
	switch {
	case loser.keepable:
		return fmt.Sprintf("add %s there if its number is still needed", a.keepClause(loser))
	case loser.through:
		return "a number only passed through it"
	default:
		return "if its number is still needed, put it on a second column"
	}
}

// keepClause names the column, unless the row may write it with an index.
func (a adviser) keepClause(loser cardAt) string {
	name := a.cardOf(loser).Column.Name()
	if n := a.look.node; n != nil && indexAt(n.Text) >= 0 && !slices.Contains(strings.FieldsFunc(strings.ToLower(n.Text), func(r rune) bool { return !isInName(r) }), name) {
		return `a "keep" for it`
	}
	return fmt.Sprintf(`"; keep %s"`, name)
}

// offerHeld is for a factor whose table of multiples still stands in the mill, or
// would if the row before named it first.
func (f *slipFinder) offerHeld(at, loser cardAt) string {
	row, card := f.row, f.card(at)
	if row.Operation != engine.Product || card.Role != engine.Supply || card.Reversed != f.cardOf(loser).Reversed || !slices.Equal(f.passesOf(at.row), f.passesOf(loser.row)) {
		return ""
	}
	// A held factor does not come from the store, so it is not kept or copied.
	if next := row.Cards[at.card+1].Role; card.Keep || next != engine.Supply && next != engine.Receive {
		return ""
	}
	if f.rowAt(loser.row).Operation != engine.Product || !loser.keepable {
		return ""
	}
	for between := loser.row + 1; between < at.row; between++ {
		if f.rowAt(between).Operation != engine.HeldProduct {
			return ""
		}
	}
	factors := row.operands()
	other := row.Cards[factors[1-slices.Index(factors, at.card)]]
	product := "held * " + other.Column.Name()
	if other.Reversed {
		product = "held * ~" + other.Column.Name()
	}
	switch {
	case other.Column == card.Column:
	case f.rowAt(loser.row).operands()[0] == loser.card:
		return fmt.Sprintf(`write "%s" here, which saves making its table of multiples again, or `, product)
	case loser.row == at.row-1:
		return fmt.Sprintf(`make it the first factor there and write "%s" here, or `, product)
	}
	return ""
}
