// Package caption words each turn of a run with its own numbers, for the trace
// and the viewer alike. Every number in a caption is read off the wheels.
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

// longestOperation is enough turns for a product or quotient of double length.
func longestOperation(plan engine.Plan) engine.Turns {
	const opening = 150 // with the longest stepping of a deck
	if plan.Tables {
		return opening + 8*engine.Turns(plan.Digits)
	}
	return opening + 30*engine.Turns(plan.Digits)
}

// A narrator follows a run, and remembers what a later turn's caption needs.
type narrator struct {
	wheels
	job   *programs.Job
	point engine.Figures // of the run

	turn   *engine.Turn
	sights []Sight
	// multiplierPlace is the cage from which the figure in hand of a product came.
	multiplierPlace engine.Figures
	// remainder and chosen are as the last turn of a quotient left them.
	remainder, tried number
	chosen           figure
}

func (n *narrator) sees(sight Sight) { n.sights = append(n.sights, sight) }

func (n *narrator) caption(turn *engine.Turn) Caption {
	n.turn, n.sights = turn, nil
	var lead string
	switch turn.Barrel {
	case "cards", "loop":
		lead = n.ofCards()
	case "sum":
		lead = n.ofSum()
	case "product", "highest-first", "plain-product":
		lead = n.ofProduct()
	case "quotient", "overlapped", "one-turn":
		lead = n.ofQuotient()
	case "plain-quotient":
		lead = n.ofPlainQuotient()
	case "carriages":
		lead = n.ofCarriages()
	case "store":
		lead = n.ofStore()
	}
	fetch := n.fetch()
	if lead == "" {
		lead = n.putBack()
	}
	if lead == "" && (fetch == "" || turn.Barrel != "store") {
		lead = turn.Says
	}
	text := strings.Join(strings.Fields(lead+" "+fetch+" "+n.carries()), " ")
	return Caption{text, n.sights}
}
