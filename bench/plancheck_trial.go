package bench

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A trial is one case of a plan's check: operations in succession, each on columns of its own.
type trial struct {
	operations []trialOperation
	decimals   engine.Figures // of a sheet
	onGears    bool
}

// A trialOperation is an operation with its numbers. A kind reads only the fields
// that it has a use for, and the zero value of each is its plainest form.
type trialOperation struct {
	kind     trialKind
	operands []trialOperand
	// counts are small numbers: the passes of loops, the places of stepping cards, the cards wound past.
	counts [3]int
	// The clauses of a sheet's row. In a deck, clears stores on a column that is full.
	// On the carriages, moves clears those that the row does not use.
	twoReceivers, clears, moves bool
}

type trialOperand struct {
	value    *big.Int // as it stands on the wheels, with no point
	negated  bool
	handling handling
}

// handling is how an operand comes to the mill, and what is left of it in the store.
type handling uint8

const (
	spent handling = iota
	kept
	keptThrough
	complemented
	copied
	fromComplement
	fromNumberCard
	handlingEnd
)

type trialKind uint8

const (
	sheetSum     trialKind = iota
	sheetProduct           // and a product by the held table for each operand after the second
	sheetQuotient
	sheetTransfer
	sheetLoop
	sheetCarriages
	sheetPrint
	deckSum
	deckProduct
	deckQuotient // with a third operand, the dividend is double
	deckWinding
	trialKindEnd
)

var trialKinds = [trialKindEnd]struct {
	name        string
	least, most int // operands
	write       func(*script, *trialOperation)
}{
	sheetSum:       {"a sum", 1, 24, (*script).sum},
	sheetProduct:   {"a product", 2, 4, (*script).product},
	sheetQuotient:  {"a quotient", 2, 2, (*script).quotient},
	sheetTransfer:  {"a transfer", 1, 1, (*script).transfer},
	sheetLoop:      {"a loop", 1, 1, (*script).loop},
	sheetCarriages: {"rows on the carriages", 3, 3, (*script).carriages},
	sheetPrint:     {"a print", 1, 6, (*script).print},
	deckSum:        {"a sum in a deck", 2, 2, (*script).deckSum},
	deckProduct:    {"a product in a deck", 2, 2, (*script).deckProduct},
	deckQuotient:   {"a quotient in a deck", 2, 3, (*script).deckQuotient},
	deckWinding:    {"winding in a deck", 0, 0, (*script).deckWinding},
}

func (k trialKind) inDeck() bool { return k >= deckSum }

// A script is the text of a trial, with the outcome that exact arithmetic gives it.
type script struct {
	digits, decimals engine.Figures
	lines            []string
	store            []*big.Int // by column
	printed          []string   // every number, in order
	stop             *engine.Stop
	rows             engine.CardIndex // read so far, in a sheet
	operationCard    string           // in force, in a deck
}

func (s *script) write(format string, args ...any) {
	s.lines = append(s.lines, fmt.Sprintf(format, args...))
}

// column takes the next column, which is to end with a value.
func (s *script) column(value *big.Int) engine.Column {
	s.store = append(s.store, value)
	return engine.Column(len(s.store) - 1)
}

func tenTo(n engine.Figures) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

func (s *script) fits(n *big.Int) bool { return n.CmpAbs(tenTo(s.digits)) < 0 }

// decimal writes a number that fits a column, as a sheet would have it.
func (s *script) decimal(n *big.Int) string {
	number, _ := engine.ParseNumber(n.String()) // nothing but figures that fit
	return number.Decimal(s.decimals)
}

func (t *trial) script(digits engine.Figures) (s *script, description string) {
	s = &script{digits: digits}
	if !t.operations[0].kind.inDeck() && t.decimals > 0 {
		s.decimals = t.decimals
		s.write("decimals %d", t.decimals)
	}
	var names []string
	for i := 0; i < len(t.operations) && s.stop == nil; i++ {
		kind := trialKinds[t.operations[i].kind]
		kind.write(s, &t.operations[i])
		names = append(names, kind.name)
	}
	return s, strings.Join(names, " and then ")
}

// run reads and runs the trial's text as a command would, so that a trace of that
// text shows the same run. The miss is nil if the outcome is exact.
func (t *trial) run(ctx context.Context, plan engine.Plan, audit *engine.Audit) (*PlanMiss, engine.Turns, error) {
	s, description := t.script(plan.Digits)
	plan.Columns = max(plan.Columns, engine.Column(len(s.store)))
	settings := programs.Settings{Plan: plan, Files: programs.NoFiles()}
	if t.onGears {
		settings.Core = engine.Gears
	}
	program, err := programs.Read("case", strings.NewReader(strings.Join(s.lines, "\n")+"\n"))
	if err != nil {
		return nil, 0, err
	}
	job, err := program.Load(settings)
	if err != nil {
		return nil, 0, err
	}
	var printed strings.Builder
	if s.printed != nil {
		job.SetOutput(&printed, nil)
	}
	err = job.Run(ctx, engine.Options{Audit: audit})
	stop, stopped := errors.AsType[*engine.Stop](err)
	if err != nil && (!stopped || stop.Cause == engine.Interrupted) {
		return nil, 0, err
	}
	m := job.Machine()
	wanted, found := s.compare(m, stop)
	if wanted == found && stop == nil {
		wanted, found = "a print of "+strings.Join(s.printed, " "), "a print of "+strings.Join(strings.Fields(printed.String()), " ")
	}
	if wanted != found {
		return &PlanMiss{description, s.lines, plan, wanted, found}, m.Turns(), nil
	}
	return nil, m.Turns(), nil
}

// compare words the wanted and the found outcome. They are equal if the run was right.
func (s *script) compare(m *engine.Machine, stop *engine.Stop) (wanted, found string) {
	switch {
	case s.stop == nil && stop != nil:
		return s.wantedStore(), "a stop: " + stop.Error()
	case s.stop != nil && stop == nil:
		return stopInRow(s.stop), "no stop"
	case s.stop != nil:
		return stopInRow(s.stop), stopInRow(stop)
	}
	var wants, finds []string
	for c, value := range s.store {
		if want, got := s.decimal(value), s.reading(m, engine.Column(c)); want != got {
			wants, finds = append(wants, fmt.Sprintf("v%d = %s", c, want)), append(finds, fmt.Sprintf("v%d = %s", c, got))
		}
	}
	return strings.Join(wants, ", "), strings.Join(finds, ", ")
}

func stopInRow(stop *engine.Stop) string {
	return fmt.Sprintf("a stop in row %d: %v", stop.Card+1, stop)
}

// reading shows a zero whose sign wheel is off 0, since such a column cannot receive.
func (s *script) reading(m *engine.Machine, c engine.Column) string {
	n := m.Get(c)
	if _, sign := m.Wheels(engine.Axis(c)); n.IsZero() && sign != 0 {
		return fmt.Sprintf("%s with its sign wheel at %d", n.Decimal(s.decimals), sign)
	}
	return n.Decimal(s.decimals)
}

func (s *script) wantedStore() string {
	var filled []string
	for c, value := range s.store {
		if value.Sign() != 0 {
			filled = append(filled, fmt.Sprintf("v%d = %s", c, s.decimal(value)))
		}
	}
	if filled == nil {
		return "0 on every column"
	}
	return strings.Join(filled, ", ")
}
