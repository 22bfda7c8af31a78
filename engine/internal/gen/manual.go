package main

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

const manualPreamble = `<!-- Generated from engine/internal/barrel by go generate ./engine. -->

# The barrels

Every vertical of every barrel, from the definition that drives both cores. [The model](model.md) says
which rules are documented, inferred or our choice, and what the axes of the counting apparatus are for.

A turn marked *waits* moves no wheel of store or mill. In the moves, → is a transfer with no carriage, and
⊕ and ⊖ add and subtract with carriage. A giver is left at zero unless the move says otherwise. The first
branch that holds is taken; if none does, the barrels rest until the next card.

## Where the cards start them

| Card | First vertical |
|---|---|`

func manualPage() []byte {
	var w writer
	w.line(manualPreamble)
	for start := range barrel.StartEnd {
		w.line("| " + start.Card() + " | " + describeAll(start.Branches(), describeBranch, "<br>") + " |")
	}
	for _, b := range barrel.All() {
		w.line("\n## " + b.Name + "\n\n" + b.Purpose + "\n")
		w.line("| Vertical | Turn | What it does | Moves | Counting | Next |\n|---|---|---|---|---|---|")
		for _, v := range b.Verticals {
			turn := "long"
			if v.Span() == barrel.NoCarry {
				turn = "short"
			}
			turn += ", `" + v.Phase.String() + "`"
			if v.Waits {
				turn += ", *waits*"
			}
			w.line(fmt.Sprintf("| `%s` | %s | %s | %s | %s | %s |", v.Name, turn, v.Says, describeAll(v.Moves, describeMove, "<br>"),
				describeAll(v.Counting, describeMove, "<br>"), describeAll(v.Next, describeBranch, "<br>")))
		}
	}
	return w.Bytes()
}

func describeAll[T barrel.Move | barrel.Branch | barrel.Test | barrel.Axis](items []T, describe func(T) string, between string) string {
	described := make([]string, len(items))
	for i, item := range items {
		described[i] = describe(item)
	}
	return strings.Join(described, between)
}

func describeMove(move barrel.Move) string {
	text := move.From.String() + [...]string{barrel.Whole: "", barrel.Figures: " figures", barrel.Sign: " sign"}[move.Part]
	switch {
	case move.From == barrel.Length:
		text = "length of " + move.Of.String()
	case move.Window != barrel.AllCages:
		text = move.From.String() + [...]string{
			barrel.Units: " units", barrel.Tens: " tens", barrel.Highest: " highest figure", barrel.NextHighest: " next figure",
			barrel.LeadingPair: " leading figures", barrel.NextPair: " next leading figures", barrel.ExtraCage: " extra cage",
			barrel.LastFaced: " where the table last faced them",
		}[move.Window]
	case move.Part == barrel.Figures && !move.From.Travels():
		text = move.From.String()
	}
	if move.Primed {
		text += " and one"
	}
	receivers := describeAll(move.To, barrel.Axis.String, ", ")
	if n := len(move.To); n > 2 && move.To[0].InTable() {
		receivers = move.To[0].String() + " to " + move.To[n-1].String()
	}
	receivers += [...]string{barrel.AtUnits: "", barrel.BelowExtra: "", barrel.AtTens: ", a cage up", barrel.AtHead: ", from the head down"}[move.Meets]
	switch {
	case move.Carriage != barrel.NoCarriage && move.Subtractive:
		text += " ⊖ " + receivers
	case move.Carriage != barrel.NoCarriage:
		text += " ⊕ " + receivers
	case move.Subtractive:
		text += " → " + receivers + ", reversed"
	case len(move.To) > 0:
		text += " → " + receivers
	case move.Fate == barrel.Emptied:
		text += " to zero"
	}
	text += [...]string{
		barrel.Retained: ", retained", barrel.SteppedUp: " step up", barrel.SteppedDown: " step down",
		barrel.SteppedOut: " step up and out", barrel.Shared: "",
	}[move.Fate]
	return text + describeTests(move.If)
}

func describeBranch(branch barrel.Branch) string {
	return "`" + branch.To + "`" + describeTests(branch.If) + [...]string{
		barrel.NoCall: "", barrel.CallOperand: ", calling for an operand", barrel.CallResult: ", calling for the receivers",
		barrel.CallTransfer: ", calling for both columns",
	}[branch.Calls]
}

func describeTests(tests []barrel.Test) string {
	if len(tests) == 0 {
		return ""
	}
	return " if " + describeAll(tests, barrel.Test.String, " and ")
}
