// Package caption words each turn of a run with its own numbers, for the trace
// and the viewer alike. Every number in a caption is read off the wheels.
//
// A turn is known by what it did: its phase and its trains. The names of barrels
// and verticals mean nothing here, since a plan file may choose any.
package caption

import (
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Sight is something in a turn that is worth seeing.
type Sight string

// The sights.
const (
	Complement Sight = "complement" // one is laid on a column
	Table      Sight = "table"      // of multiples is finished
	Multiple   Sight = "multiple"   // is added to a product
	HeldTable  Sight = "held"
	Carry      Sight = "carry" // the longest is for the caller to find
	AddBack    Sight = "add-back"
)

// A Caption is what a turn did.
type Caption struct {
	Text   string
	Sights []Sight
}

// A Window asks for captions from one turn to another, as an [engine.Watch] does.
type Window struct {
	From, To engine.Turns
	// Open, if not nil, is called with the wheels as they stand before From.
	Open func() error
	Turn func(*engine.Turn, Caption) error
}

// Watch gives the watch for a job's next run. It opens early enough to see the
// beginning of the operation in hand, so that no caption depends on the window.
func Watch(job *programs.Job, window Window) *engine.Watch {
	n := &narrator{job: job, wheels: wheels{job.Machine(), job.Plan().Digits}, point: job.Decimals()}
	from := max(window.From, 1)
	watch := &engine.Watch{From: from - min(from-1, longestOperation(job.Plan())), To: window.To}
	n.between = watch.From == 1
	open := func(made engine.Turns) error {
		if made+1 != from || window.Open == nil {
			return nil
		}
		return window.Open()
	}
	watch.Start = func() error { return open(watch.From - 1) }
	watch.Turn = func(turn *engine.Turn) error {
		if caption := n.caption(turn); turn.Number >= from {
			return window.Turn(turn, caption)
		}
		return open(turn.Number)
	}
	return watch
}

// longestOperation is enough turns for a built-in product or quotient of double length.
func longestOperation(plan engine.Plan) engine.Turns {
	const opening = 150 // with the longest stepping of a deck
	return opening + 30*engine.Turns(plan.Digits)
}

// A narrator follows a run, and remembers what a later turn's caption needs.
type narrator struct {
	wheels
	job   *programs.Job
	point engine.Figures // of the run

	turn    *engine.Turn
	sights  []Sight
	card    engine.CardIndex // of the turn before
	between bool             // the next turn begins an operation, even on the same card
	atRest  bool             // the turn before left no count on counters 1 and 2
	story
}

// A story is what has happened so far in the operation in hand.
type story struct {
	// known is whether built-in verticals made every turn from a clean start. Only
	// then do the counters tell the place of a figure.
	known bool
	// loaded and delivered are whether the mill has begun, and has sent out its result.
	loaded, delivered bool
	// remainder is the head as the last turn of a quotient left it. The last
	// subtraction took the multiple of chosen from tried.
	remainder, tried number
	chosen           figure
	// passed is whether a stepping divisor has passed the dividend.
	passed bool
	// compared is whether one factor has been taken from the other, and firstIsSmaller what that showed.
	compared, firstIsSmaller bool
	// lowered is how far a product has stepped down between its multiplier's figures.
	lowered engine.Figures
}

func (n *narrator) sees(sight Sight) { n.sights = append(n.sights, sight) }

func (n *narrator) caption(turn *engine.Turn) Caption {
	if n.between || n.turn != nil && turn.Card != n.card {
		n.story = story{known: n.turn == nil || n.atRest}
	}
	n.turn, n.sights = turn, nil
	lead := n.ofBuiltIn
	if turn.Custom {
		lead, n.known = n.ofCustom, false
	}
	text := strings.Join(strings.Fields(lead()+" "+n.carries()), " ")

	n.card, n.between = turn.Card, turn.Phase == "cards" && !turn.Custom && !n.loaded
	n.atRest = n.count("counter 1") == 0 && n.count("counter 2") == 0
	n.loaded = n.loaded || turn.Phase == "load" || turn.Phase == "store" && n.operation() == engine.Print
	n.delivered = n.delivered || turn.Phase == "store" && (n.retains("egress") || n.retains("egress'"))
	return Caption{text, n.sights}
}

func (n *narrator) ofBuiltIn() string {
	lead, fetch := n.ofCards(), ""
	switch operation := n.operation(); {
	case lead != "" || n.turn.Phase == "cards":
	case (operation == engine.CarriageSubtraction || operation == engine.CarriageTransfer) && !n.betweenColumns():
		if n.known {
			lead = n.ofCarriages()
		}
	case operation == engine.Print && n.fetch() != "":
		lead = n.fetch() + " The printer takes it from there."
	default:
		lead, fetch = n.ofStore(), n.fetch()
		if lead == "" {
			lead = n.ofMill(operation)
		}
	}
	if _, works := n.train(func(t engine.Train) bool { return !inStore(t.From) }); lead == "" && (fetch == "" || works) {
		if lead = n.turn.Says; !n.known {
			lead += " " + n.readings()
		}
	}
	return lead + " " + fetch
}

func (n *narrator) ofMill(operation engine.Operation) string {
	switch operation {
	case engine.Sum:
		return n.ofSum()
	case engine.Product, engine.HeldProduct:
		return n.ofProduct()
	case engine.Quotient:
		return n.ofQuotient()
	case engine.Transfer, engine.CarriageSubtraction, engine.CarriageTransfer, engine.Print:
	}
	return ""
}

// operation is that of a sheet's row, or that for which a deck's card loads the mill.
// A deck's other cards only move numbers, as a transfer does.
func (n *narrator) operation() engine.Operation {
	card, inDeck := n.job.Card(n.turn.Card)
	switch set, _ := n.machine.Operation(); {
	case !inDeck:
		return n.job.Row(n.turn.Card).Operation
	case card.Kind != engine.LoadCard && card.Kind != engine.ZeroLoadCard:
		return engine.Transfer
	case set == engine.MultiplyCard:
		return engine.Product
	case set == engine.DivideCard:
		return engine.Quotient
	}
	return engine.Sum
}
