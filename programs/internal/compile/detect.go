package compile

import (
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// ofProgram finds a column, or a card that could pass for a sum, such as CB+3 or N1 -5.
var ofProgram = text.Pattern(`(?i)(?:^|\PL)v_?[{\[0-9]|^c[fb] *\+|^[nlzs][0-9]+'* +[^=: ]`)

// FirstFormula gives the line of the first formula in a text that has formulas
// and no row or card.
func FirstFormula(decoded string) (first text.Line, found bool) {
	named, unnamed := false, 0
	for s := range statements(Source{Text: decoded}) {
		switch s.keyword {
		case "":
			if s.asksForTable() {
				continue
			}
		case "title", "source", "decimals":
			continue
		default:
			return 0, false
		}
		if sheet.IsRow(s.written) || s.name == "" && !isExpression(s.body) || ofProgram().MatchString(s.body) {
			return 0, false
		}
		if value, _ := s.value(); value != nil {
			continue
		}
		if first == 0 {
			first = s.at.Line
		}
		if named = named || s.name != ""; s.name == "" {
			unnamed++
		}
	}
	return first, named || unnamed == 1
}

// words finds prose, or a card such as "A set decimal places to +5", which could pass for a product.
var words = text.Pattern(`\pL[0-9]* +\pL`)

func isExpression(written string) bool {
	if !strings.ContainsAny(written, "+-*/^") || written[0] == '+' || words().MatchString(written) && !strings.Contains(written, " from ") {
		return false
	}
	formula, err := exact.ParseFormula(written, func(string) (exact.Slot, error) { return 0, nil })
	return err == nil && (formula.Steps() > 2 || strings.Contains(written, "^"))
}

// IsFormulaArgument tells a formula from the name of a missing file, which may
// well have a "-" or a "/".
func IsFormulaArgument(argument string) bool {
	_, found := FirstFormula(argument)
	return found && strings.ContainsAny(argument, "=+*^( ×·÷−²³")
}
