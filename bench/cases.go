package bench

import (
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// caseGenerator sets a job's letters to the random cases of a verification.
type caseGenerator struct {
	job       *programs.Job
	seed      Seed
	random    randomSource
	varied    []programs.InputIndex
	numbers   []engine.Number // by input
	system    *system         // nil unless the letters are those of linear equations
	carriages bool            // the sheet has rows on them
}

func newCaseGenerator(program *programs.Program, settings programs.Settings, seed Seed) (*caseGenerator, error) {
	job, err := program.Load(settings)
	if err != nil {
		return nil, err
	}
	inputs := job.Inputs()
	g := &caseGenerator{job: job, seed: seed, numbers: make([]engine.Number, len(inputs)), system: findSystem(inputs), carriages: job.UsesCarriages()}
	for i, input := range inputs {
		if !input.Constant {
			g.varied = append(g.varied, programs.InputIndex(i))
		}
	}
	return g, nil
}

// generate sets the inputs of one case, and reports whether it made them a nearly
// singular system.
func (g *caseGenerator) generate(index Cases) (nearlySingular bool, err error) {
	random := &g.random
	random.start(g.seed, index)
	// The carriages have no sign. A few cases have one, to see that it is refused.
	random.unsigned = g.carriages && !random.oneIn(16)
	// Most cases leave room for the product of two inputs, or nearly all would
	// overflow; the rest go up to a full column.
	room := g.job.Plan().Digits - g.job.Decimals()
	if !random.oneIn(8) {
		room = (room + 1) / 2
	}
	longest, whole := random.upTo(room), random.oneIn(2)
	for _, input := range g.varied {
		g.numbers[input] = g.draw(longest, whole)
	}
	if g.system != nil && random.oneIn(5) {
		nearlySingular = g.system.makeNearlySingular(g.numbers, random, g.job.Plan().Digits, g.job.Decimals())
	}
	for _, input := range g.varied {
		if err := g.job.SetNumber(input, g.numbers[input]); err != nil {
			return false, err
		}
	}
	return nearlySingular, nil
}

// draw gives a number with at most longest figures before the point.
func (g *caseGenerator) draw(longest engine.Figures, whole bool) engine.Number {
	random, decimals := &g.random, g.job.Decimals()
	figures, zeros := random.upTo(longest), decimals
	if !whole || longest == 0 {
		places := random.upTo(decimals)
		figures, zeros = random.upTo(longest+places), decimals-places
	}
	switch {
	case random.oneIn(max(40, 4*len(g.varied))):
		return engine.Number{}
	case random.oneIn(10):
		return random.nines(figures, zeros)
	}
	return random.number(figures, zeros)
}
