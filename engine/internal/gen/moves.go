package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// axisName is the name of an axis's constant in package barrel.
func axisName(a barrel.Axis) string {
	if a == barrel.Both {
		return "Both"
	}
	if name, primed := strings.CutSuffix(a.String(), "'"); primed {
		return title("primed", name)
	}
	return title(strings.Fields(a.String())...)
}

// axisValue is the Go expression for an axis.
func axisValue(a barrel.Axis) string {
	if a == barrel.Combinatorial {
		return "m.Loop"
	}
	return "barrel." + axisName(a)
}

// register is the Go expression for an axis that is one register.
func register(a barrel.Axis) string {
	switch a { //nolint:exhaustive // the others are axes of the mill
	case barrel.Source:
		return "&m.Store[m.Operand.Column]"
	case barrel.Waiting:
		return "&m.Store[m.Returns[0].From]"
	case barrel.Home:
		return "&m.Store[m.Returns[0].To]"
	case barrel.Chosen:
		return "&m.Axes[barrel.NoMultiple+barrel.Axis(chosen&15)]"
	case barrel.One:
		return "&fast.Register{Figures: mechanism.Packed{1}, Places: 1, Sign: 1}"
	case barrel.Figure, barrel.Choice:
		return "&fast.Register{Figures: mechanism.Packed{uint64(chosen)}, Places: mechanism.Places(chosen)}"
	case barrel.NumberCard:
		return "new(fast.Register)\nnumberCard.Lay(&m.Number.Figures, m.Number.Sign)"
	default:
		return "&m.Axes[barrel." + axisName(a) + "]"
	}
}

// variable is the name that a vertical's code gives to an axis.
func variable(a barrel.Axis) string { return strings.ToLower(axisName(a)[:1]) + axisName(a)[1:] }

// several is whether an axis stands for any number of store columns.
func several(a barrel.Axis) bool { return a >= barrel.Receivers && a <= barrel.Cleared }

// A mover writes the moves of one vertical.
type mover struct {
	writer
	named []barrel.Axis
	// zeroed are the axes whose figures are known to be at zero, whichever of the moves were made.
	zeroed map[barrel.Axis]bool
}

// moves writes the moves of a vertical. Their tests are felt before any is made.
func (w *writer) moves(moves []barrel.Move) {
	body := mover{zeroed: map[barrel.Axis]bool{}}
	for i, move := range moves {
		if len(move.If) == 0 {
			body.move(move)
			continue
		}
		// A lever that feels no wheels can as well be felt when it is needed.
		test := condition(move.If)
		if slices.ContainsFunc(move.If, func(t barrel.Test) bool { return t.Lever.FeelsWheels() }) {
			w.line(fmt.Sprintf("makes%d := %s", i+1, test))
			test = fmt.Sprint("makes", i+1)
		}
		body.line("if " + test + " {")
		body.move(move)
		body.line("}")
	}
	for _, a := range body.named {
		w.line(variable(a) + " := " + register(a))
	}
	w.Write(body.Bytes())
}

// each writes code for every register that an axis stands for.
func (w *mover) each(a barrel.Axis, code func(name string)) {
	if several(a) {
		list := "m.Row."
		if a == barrel.Complements || a == barrel.Copies {
			list = "m.Operand.Laid."
		}
		w.line("for _, c := range " + list + axisName(a) + " {\ncolumn := &m.Store[c]")
		code("column")
		w.line("}")
		return
	}
	if a == barrel.Waiting || a == barrel.Home { // which stand for nothing in most turns
		w.line(variable(a) + " := " + register(a))
	} else if !slices.Contains(w.named, a) {
		w.named = append(w.named, a)
	}
	code(variable(a))
}

func (w *mover) move(move barrel.Move) {
	switch {
	case move.From == barrel.Table && move.Fate == barrel.Emptied:
		w.line("m.ClearTable()")
	case move.From == barrel.Table:
		w.line("m.StepTable()")
	case move.From == barrel.Triple:
		w.line("m.StepTripleUp()")
	case move.Window == barrel.ExtraCage:
		w.each(move.To[0], func(to string) { w.line("m.TakeExtra(" + to + ")") })
	case move.Window == barrel.LastFaced:
		// Whatever the table faces has been raised to the head; see fast.Mill.Slid.
		move.From, move.Window = barrel.Head, barrel.AllCages
		w.move(move)
		w.line("m.Slid = 0")
	case move.Meets == barrel.AtHead && move.Confined:
		move.To, move.Meets = []barrel.Axis{barrel.Head}, barrel.AtUnits
		w.move(move)
	case move.From == barrel.Both:
		w.line(map[barrel.Fate]string{barrel.SteppedUp: "m.StepBothUp()", barrel.SteppedDown: "m.StepBothDown(1)"}[move.Fate])
	default:
		w.each(move.From, func(from string) { w.giveOff(move, from) })
	}
	if move.From == barrel.Waiting {
		w.line("m.Returns = m.Returns[1:]")
	}
}

func (w *mover) giveOff(move barrel.Move, from string) {
	if move.From == barrel.Head && move.Part == barrel.Figures && slices.ContainsFunc(move.To, func(a barrel.Axis) bool { return !a.Tall() }) {
		w.line("if m.ExtraFigure() != 0 {\nm.DropExtra()\n}")
	}
	// The giver's wheels turn this far, and so do those of each receiver.
	travel := [...]string{
		barrel.Whole: from + ".Standing()", barrel.Figures: from + ".Places", barrel.Sign: "mechanism.Places(" + from + ".Sign)",
	}[move.Part]
	sets := len(slices.DeleteFunc(slices.Clone(move.To), several))
	if move.From.Travels() {
		sets += map[barrel.Fate]int{barrel.Emptied: 1, barrel.Retained: 2}[move.Fate]
	}
	// Most axes that are only to be cleared are at zero already.
	idle := len(move.To) == 0 && move.Fate == barrel.Emptied && move.Part == barrel.Whole && !move.From.OnRacks()
	if idle {
		w.line("if " + travel + " != 0 {")
	}
	if sets > 0 {
		w.line(strings.Replace(fmt.Sprintf("m.Travel += %d * %s", sets, travel), "= 1 * ", "= ", 1))
	}
	for _, to := range move.To {
		if to == barrel.Both {
			w.addToBoth(move, from)
			continue
		}
		w.each(to, func(name string) {
			if several(to) {
				w.line("m.Travel += " + travel)
			}
			w.receive(move, from, to, name)
		})
	}
	if move.From.Travels() {
		w.fate(move, from)
	}
	if idle {
		w.line("}")
	}
}

func senseName(move barrel.Move, to barrel.Axis) string {
	if move.Sense(to) == mechanism.Down {
		return "Down"
	}
	return "Up"
}

func (w *mover) addToBoth(move barrel.Move, from string) {
	raised := "0"
	if move.From.InTable() {
		raised = "m.Count[barrel.Offset]"
	}
	if move.Meets == barrel.AtHead {
		raised += "+m.Short.Cages"
	}
	w.line(fmt.Sprintf("m.AddToBoth(%s, %s, mechanism.%s)", from, raised, senseName(move, barrel.Both)))
	w.zeroed[barrel.Head], w.zeroed[barrel.Tail] = false, false
}

func (w *mover) receive(move barrel.Move, from string, axis barrel.Axis, to string) {
	sense, zeroed := senseName(move, axis), w.zeroed[axis]
	w.zeroed[axis] = false
	if move.Part != barrel.Figures {
		w.line(fmt.Sprintf("if %s.Sign != 0 {\n%s.Sign%s(%[1]s.Sign)\n}", from, to, sense))
	}
	if move.Part == barrel.Sign {
		return
	}
	height := "&m.Short"
	if axis.Tall() && move.Meets != barrel.BelowExtra {
		height = "&m.Tall"
	}
	lay, turn := to+".CopyFigures("+from+")", fmt.Sprintf("%s.TurnFigures(%s, mechanism.%s)", to, from, sense)
	if move.Carriage != barrel.NoCarriage {
		lay += "\nm.RanUp = false"
		turn = fmt.Sprintf("m.%s(%s, %s, %s)", map[string]string{"Up": "Add", "Down": "Subtract"}[sense], to, from, height)
	}
	if move.Carriage == barrel.CarryingToSign {
		turn += fmt.Sprintf("\nm.RunUpToSign(%s, mechanism.%s)", to, sense)
	}
	switch {
	case move.Raised == 1:
		w.line(to + ".RaiseFigures(" + from + ")")
	case sense == "Down":
		w.line(turn)
	case zeroed:
		w.line(lay)
	default:
		w.line("if " + to + ".Places == 0 {\n" + lay + "\n} else {\n" + turn + "\n}")
	}
}

func (w *mover) fate(move barrel.Move, from string) {
	switch move.Fate {
	case barrel.Emptied:
		if move.Part != barrel.Sign {
			w.line(from + ".ZeroFigures()")
			w.zeroed[move.From] = w.zeroed[move.From] || len(move.If) == 0 && !several(move.From)
		}
		if move.Part != barrel.Figures {
			w.line(from + ".Sign = 0")
		}
	case barrel.SteppedUp:
		w.line("m.StepUp(" + from + ")")
	case barrel.SteppedDown:
		w.line("m.StepDown(" + from + ")")
	case barrel.SteppedOut:
		w.line("m.StepOut(" + from + ")")
	case barrel.Retained, shared:
	}
}
