package barrel

import (
	"slices"
	"strconv"

	"github.com/millwork-sim/millwork/mechanism"
)

// maxStep is the most cages by which a number can be stepped in a turn.
const maxStep = 9

var (
	verbs = []string{"send", "add", "take", "clear", "keep", "step"}
	// verticalWords are all the words with which a move or an order can begin.
	verticalWords = slices.Concat(verbs, orderWords[:], callWords[:], chooserWords[:], []string{longWords, selectsWords})
	giverWords    = slices.Concat(axisWords[:], partWords[:], windowWords[:], []string{minusWords})
)

// inVertical reads a move or an order.
func (p *parser) inVertical(v *Vertical) {
	if verb := p.oneOf(verbs...); verb >= 0 {
		p.moves(v, verbs[verb])
		return
	}
	if order := p.oneOf(orderWords[:]...); order >= 0 {
		if slices.Contains(v.Orders, Order(order)) {
			p.fail("the vertical has this order already; keep only one")
		}
		v.Orders = append(v.Orders, Order(order))
	} else if call := p.oneOf(callWords[:]...); call >= 0 {
		if v.Calls != NoCall {
			p.fail(`a vertical can call for cards only once; keep only one "call" line`)
		}
		v.Calls = Call(call)
	} else if chooser := p.oneOf(chooserWords[:]...); chooser >= 0 {
		if v.ChosenBy != ByFigure {
			p.fail(`a vertical can choose in only one way; keep only one "choose" line`)
		}
		v.ChosenBy = Chooser(chooser)
	} else if p.accept(longWords) {
		v.Long = true
	} else if p.accept(selectsWords) {
		v.Selects = true
	} else {
		p.want(`a move (send, add, take, clear, keep or step), an order, "says", "phase" or "next"`, slices.Concat(verticalWords, frameWords)...)
	}
	p.end("only moves and branches can have a condition")
}

func (p *parser) moves(v *Vertical, verb string) {
	first := len(v.Moves)
	switch verb {
	case "clear", "keep":
		for more := true; more; more = p.accept(",") {
			v.Moves = p.clearOrKeep(v.Moves, verb == "keep")
		}
	case "step":
		v.Moves = append(v.Moves, p.step())
	default:
		v.Moves = append(v.Moves, p.transfer(verb))
	}
	tests := p.condition()
	p.end(`separate axes and options with commas, and begin a condition with "if"`)
	if len(v.Moves) > maxMoves {
		p.fail("a vertical may have at most ", strconv.Itoa(maxMoves), " moves")
	}
	for i := first; i < len(v.Moves) && p.mistake == ""; i++ {
		move := &v.Moves[i]
		move.If, move.Line = tests, p.line
		if mistake := move.mistake(); mistake != "" {
			p.fail(mistake)
		}
	}
}

func (p *phrase) axis() Axis {
	return Axis(p.expect("an axis, such as head, egress or counter1", axisWords[:]...))
}

// axes reads an axis, or a run of table axes such as T2-T9.
func (p *phrase) axes() []Axis {
	axes := []Axis{p.axis()}
	if first := axes[0]; first >= T1 && first <= T9 && p.accept("-") {
		last := p.axis()
		if last <= first || last > T9 {
			p.fail(`a run of table axes goes upwards, as in "T2-T9"`)
			return axes
		}
		for a := first + 1; a <= last; a++ {
			axes = append(axes, a)
		}
	}
	return axes
}

func (p *phrase) clearOrKeep(moves []Move, keep bool) []Move {
	part := Part(max(p.oneOf(partWords[:]...), 0))
	for _, a := range p.axes() {
		move := Move{From: a, Part: part}
		if part == Whole && (a.IsJoined() || keep && a.Counts()) {
			move.Part = Figures
		}
		if keep {
			move.Fate = Retained
		}
		moves = append(moves, move)
	}
	return moves
}

func (p *phrase) step() Move {
	move := Move{From: p.axis(), Part: Figures, By: 1}
	move.Fate = [...]Fate{SteppedUp, SteppedDown, SteppedOut}[p.expect(`"up" or "down"`, "up", "down", "up and out")]
	if p.accept("by"); move.Fate != SteppedOut {
		move.By = max(p.cages(), 1)
	}
	return move
}

// cages reads "2 cages", and gives 0 if no number comes next.
func (p *phrase) cages() mechanism.Cage {
	n, found := p.number()
	if !found {
		return 0
	}
	if p.oneOf("cages", "cage"); n < 1 || n > maxStep {
		p.fail("a number can be moved by 1 to ", strconv.Itoa(maxStep), " cages in a turn")
	}
	return mechanism.Cage(n)
}

// transfer reads a send, an add or a take.
func (p *phrase) transfer(verb string) Move {
	move := p.giver()
	if verb != "send" {
		move.Carriage, move.Subtractive, move.Primed = Carrying, verb == "take", p.accept("and 1")
	}
	if move.Part == Whole && (verb != "send" || !move.From.Travels() && move.From != NumberCard) {
		move.Part = Figures
	}
	if verb == "take" {
		p.expect(`"from"`, "from")
	} else {
		p.expect(`"to"`, "to")
	}
	for move.To = p.axes(); p.accept(","); {
		if !p.option(&move) {
			if (&phrase{rest: p.rest}).oneOf(axisWords[:]...) < 0 {
				p.want("another receiver, or an option", slices.Concat(axisWords[:], optionWords[:])...)
			}
			move.To = append(move.To, p.axes()...)
		}
	}
	return move
}

func (p *phrase) giver() (move Move) {
	if n, found := p.number(); found {
		if n < 1 {
			p.fail(`a move gives a number from 1 to `, strconv.Itoa(maxNumber), `; use "take" to subtract`)
		}
		if n == 1 {
			return Move{From: One, Number: 1}
		}
		return Move{From: Constant, Number: n}
	}
	if p.accept(minusWords) {
		return Move{From: One, Number: 1, Part: Sign}
	}
	if window := p.oneOf(windowWords[:]...); window >= 0 {
		move.Part, move.Window = Figures, Window(window)
	} else if part := p.oneOf(partWords[:]...); part >= 0 {
		move.Part = Part(part)
	}
	from := p.oneOf(axisWords[:]...)
	if from < 0 {
		p.want("an axis or a number", giverWords...)
	}
	if move.From = Axis(max(from, 0)); move.From == Length {
		move.Of = p.axis()
	}
	return move
}

func (p *phrase) option(move *Move) bool {
	if cages := p.cages(); cages != 0 {
		if move.Raised = cages; p.expect(`"up" or "down"`, "up", "down") == 1 {
			move.Raised = -cages
		}
		return true
	}
	found := p.oneOf(optionWords[:]...)
	if found < 0 {
		return false
	}
	carries := move.Carriage != NoCarriage
	switch o := option(found); {
	case o == reversed && carries:
		p.fail(`only "send" can be reversed; use "take" to subtract`)
	case (o == toSign || o == confined) && !carries:
		p.fail(`"send" makes no carries; use "add" or "take"`)
	case (o == belowExtra || o == atHead) && move.Meets != AtUnits:
		p.fail("a number can meet its receiver in only one place; keep only one of these options")
	case o == reversed:
		move.Subtractive = true
	case o == belowExtra:
		move.Meets = BelowExtra
	case o == atHead:
		move.Meets = AtHead
	case o == toSign:
		move.Carriage = CarryingToSign
	default:
		move.Confined = true
	}
	return true
}
