package main

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// feeling is the fast core's expression for a lever, with AXIS for its axis and METHOD for its method.
var feeling = [barrel.LeverEnd]string{
	barrel.Odd:            "m.Axes[AXIS].Odd()",
	barrel.Filled:         "m.Filled(AXIS)",
	barrel.SignsDiffer:    "m.SignsDiffer(AXIS)",
	barrel.AtZero:         "(m.Count[AXIS] == 0)",
	barrel.Negative:       "(m.Count[AXIS] < 0)",
	barrel.Positive:       "(m.Count[AXIS] > 0)",
	barrel.Gives:          "(m.Carriages.Giver == AXIS)",
	barrel.Takes:          "m.Carriages.Takes.Has(AXIS)",
	barrel.Leads:          "(m.Carriages.Leader == AXIS)",
	barrel.Clears:         "m.Carriages.Clears.Has(AXIS)",
	barrel.Negates:        "m.Negate",
	barrel.Reversed:       "m.Operand.Reversed",
	barrel.Returns:        "(len(m.Returns) != 0)",
	barrel.RanUp:          "m.RanUp",
	barrel.TooLong:        "m.TooLong",
	barrel.Subtracts:      "(m.Negate != m.Axes[barrel.Ingress].Odd())",
	barrel.Double:         "m.Double",
	barrel.ExtraFilled:    "(m.ExtraFigure() != 0)",
	barrel.ReceiverFull:   "(m.Store[m.Row.Receivers[0]].Standing() != 0)",
	barrel.OriginAtTop:    "(m.Count[barrel.Origin] == m.Short.Cages)",
	barrel.Keeps:          "m.Operand.Keep",
	barrel.Uses:           "methods.Has(METHOD)",
	barrel.Lays:           "(m.Operand.Laid != nil)",
	barrel.Holds:          "m.Row.Holds",
	barrel.CallsCards:     "m.CallsCards",
	barrel.MoreOperands:   "m.MoreOperands()",
	barrel.FromPrimed:     "m.FromPrimed",
	barrel.Sums:           "(m.Row.Operation == core.Sum)",
	barrel.Multiplies:     "(m.Row.Operation == core.Product)",
	barrel.MultipliesHeld: "(m.Row.Operation == core.HeldProduct)",
	barrel.Divides:        "(m.Row.Operation == core.Quotient)",
}

// obeying is its statement for an order.
var obeying = [barrel.OrderEnd]string{
	barrel.Begin:           "m.TooLong, m.ZeroDivisor = false, false",
	barrel.TakeSign:        "m.Negate = m.Operand.Negate",
	barrel.FeelSum:         "m.FeelSum()",
	barrel.FeelHead:        "m.TooLong = m.TooLong || m.ExtraFigure() != 0",
	barrel.FeelUpper:       "m.TooLong = m.Filled(barrel.PrimedEgress)",
	barrel.FeelDivisor:     "m.ZeroDivisor = !m.Filled(barrel.Ingress)",
	barrel.MarkDouble:      "m.Double = m.Row.Operation == core.Quotient",
	barrel.EndDouble:       "m.Double = false",
	barrel.CountTable:      "m.TablesMade++",
	barrel.CountFirstCards: "m.CardsPassed += m.FirstCards",
	barrel.CountMoreCards:  "m.CardsPassed += m.Pace",
}

// calling is its method for a call.
var calling = [...]string{barrel.CallOperand: "m.CallOperand()", barrel.CallResult: "m.CallResult()", barrel.CallTransfer: "m.CallTransfer()"}

func condition(tests []barrel.Test) string {
	var terms []string
	for _, test := range tests {
		term := strings.NewReplacer("AXIS", axisValue(test.Axis), "METHOD", fmt.Sprint(int(test.Method))).Replace(feeling[test.Lever])
		if test.Not {
			term = "!" + term
		}
		terms = append(terms, term)
	}
	return strings.Join(terms, " && ")
}

// counting writes the moves of the counting apparatus in two parts: what is felt
// before the mill moves, and what the counters then take. The selectors are left out.
func counting(moves []barrel.Move) (before, after string) {
	var felt, taken writer
	for i, move := range moves {
		receivers := move.To
		if len(receivers) == 0 {
			receivers = []barrel.Axis{move.From}
		}
		if receivers[0] >= barrel.Leading && receivers[0] != barrel.Combinatorial {
			continue
		}
		name, change := fmt.Sprint("count", i+1), "+="
		if len(move.To) == 0 || move.Subtractive {
			change = "-="
		}
		if len(move.If) == 0 {
			felt.line(name + " := " + amount(move))
		} else {
			felt.line("var " + name + " mechanism.Cage\nif " + condition(move.If) + " {\n" + name + " = " + amount(move) + "\n}")
		}
		for _, to := range receivers {
			taken.line(fmt.Sprintf("m.Count[%s] %s %s", axisValue(to), change, name))
		}
	}
	return felt.String(), taken.String()
}

// amount is what a giver gives to the counting apparatus.
func amount(move barrel.Move) string {
	from := "m.Axes[barrel." + axisName(move.From) + "]"
	switch {
	case move.From.Counts():
		return "m.Count[" + axisValue(move.From) + "]"
	case move.From == barrel.Length && move.Of == barrel.Both:
		return "m.LengthOfBoth()"
	case move.From == barrel.Length:
		return "m.Axes[barrel." + axisName(move.Of) + "].Figures.Figures()"
	case move.From.IsSector():
		return map[barrel.Axis]string{
			barrel.One: "mechanism.Cage(1)", barrel.Decimals: "m.Decimals", barrel.Cages: "m.Short.Cages",
			barrel.Beyond: "mechanism.Cage(m.Beyond)", barrel.Pace: "mechanism.Cage(m.Pace)", barrel.Passes: "mechanism.Cage(m.Passes)",
		}[move.From]
	}
	return from + ".FigureAt(" + map[barrel.Window]string{
		barrel.Units: "0", barrel.Tens: "1", barrel.Highest: from + ".Figures.Figures() - 1", barrel.NextHighest: "m.Count[barrel.Spiral] - 2",
	}[move.Window] + ")"
}
