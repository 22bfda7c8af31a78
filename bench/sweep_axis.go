package bench

import "github.com/millwork-sim/millwork/engine"

// A Quantity is something that a sweep can vary.
type Quantity string

// The quantities.
const (
	OperandFigures Quantity = "figures" // before the point
	Decimals       Quantity = "decimals"
	SheetSize      Quantity = "size"     // from a line such as "size n = 4"; or a deck's column, such as v1
	PlanKey        Quantity = "plan_key" // one that takes a number, such as digits
)

// A Step is a value of a Quantity.
type Step int

// An Axis is a quantity with the values that it takes, one by one.
type Axis struct {
	Quantity Quantity
	From, To Step
	Size     string // the name of a SheetSize or a PlanKey
}

// isNamed tells an axis at each step of which the programs are loaded afresh.
func (a Axis) isNamed() bool { return a.Quantity == SheetSize || a.Quantity == PlanKey }

// Steps is how many values there are.
func (a Axis) Steps() int { return int(a.To-a.From) + 1 }

// A station is what the cases of one point have in common.
type station struct {
	figures  engine.Figures // 0 if no letter is drawn
	decimals engine.Figures
}

// with knows what each quantity does to a run.
func (s station) with(quantity Quantity, step Step) station {
	switch quantity {
	case OperandFigures:
		s.figures = engine.Figures(step)
	case Decimals:
		s.decimals = engine.Figures(step)
	case SheetSize, PlanKey: // they change the sheet or the machine, so sweepSizes makes a sweep for each
	}
	return s
}

// Axes gives the axis along which each curve runs, and the one that has a curve for
// each step. The second has one step, and no quantity, unless two things vary.
func (o *SweepOptions) Axes() (along, across Axis) {
	lengths := Axis{Quantity: OperandFigures, From: Step(o.Shortest), To: Step(o.Longest)}
	switch {
	case o.Vary == Axis{}:
		return lengths, Axis{}
	case lengths.Steps() == 1:
		return o.Vary, Axis{}
	}
	return lengths, o.Vary
}

// Draws reports whether letters are drawn at random, or the sheets keep their values.
func (o *SweepOptions) Draws() bool { return o.Shortest != 0 || o.Longest != 0 }
