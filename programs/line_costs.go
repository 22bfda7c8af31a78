package programs

import (
	"context"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// A LineCost is what a row of a sheet cost in all its passes, with the combinatorial
// cards that count with it.
type LineCost struct {
	Line  LineNumber
	Times engine.Count // that it was read
	engine.Totals
}

// RunByLine is Run, giving the cost of each line of a sheet that was read, from the top.
// A row that was cut short is included. It takes no memory for a pass, and far less
// time than [Job.Follow]. A deck is run, and has no such costs.
func (j *Job) RunByLine(ctx context.Context, options engine.Options) ([]LineCost, error) {
	if !j.hasRow(0) {
		return nil, j.Run(ctx, options)
	}
	costs, rows := make([]LineCost, j.sheet.RowsWritten()), j.sheet.Cursor()
	var before engine.Totals
	next := engine.CardIndex(0)
	charge := func(card engine.CardIndex) {
		line, ordinal := rows.Seek(card).Line()
		cost, now := &costs[ordinal], j.machine.Totals()
		cost.Line, cost.Times = LineNumber(line), cost.Times+1
		cost.Turns += now.Turns - before.Turns
		cost.Units += now.Units - before.Units
		cost.WheelTravel += now.WheelTravel - before.WheelTravel
		before, next = now, card+1
	}
	afterCard := options.AfterCard
	options.AfterCard = func(card engine.CardIndex) error {
		if charge(card); afterCard == nil {
			return nil
		}
		return afterCard(card)
	}
	err := j.Run(ctx, options)
	if stop := j.sheet.last.stop; stop != nil && stop.Card == next {
		charge(stop.Card)
	}
	return slices.DeleteFunc(costs, func(cost LineCost) bool { return cost.Times == 0 }), err
}
