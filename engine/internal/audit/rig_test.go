package audit

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

const columns = 8

var plan1838 = func() *barrel.Set {
	methods := barrel.MethodsWhere(func(m barrel.Method) bool { return m.Value() == barrel.Values(m.Key())[0] })
	set, err := barrel.Lay(barrel.Builtin(methods)...).For(methods).Link()
	if err != nil {
		panic(err)
	}
	return set
}()

// A rig is a machine under audit, in which a test can plant a breach.
type rig struct {
	*Auditor
	tamper     func(*recording) // may alter a turn before it is judged
	afterAudit func()
}

// newRig has the cards of v2 = v0 / v1, with one decimal, and the numbers on v0, v1 and so on.
func newRig(digits mechanism.Cage, givens ...int) *rig {
	driver := new(control.Driver)
	driver.Build(core.Design{Cages: digits, Columns: columns, Pace: 1}, control.Match(plan1838), true)
	driver.Frame().Touch(columns - 1)
	for c, n := range givens {
		packed := figures(n)
		driver.Set(ledger.Column(c), &packed, 0)
	}
	cards := &control.Strings{Decimals: 1, Steps: []control.Step{{Row: &control.Row{Row: core.Row{
		Operation: core.Quotient, Operands: []core.Operand{{}, {Term: core.Term{Column: 1}}}, Receivers: []ledger.Column{2},
	}}}}}
	return &rig{Auditor: New(plan1838, driver, cards), tamper: func(*recording) {}, afterAudit: func() {}}
}

func figures(n int) (packed mechanism.Packed) {
	for cage := mechanism.Cage(0); n > 0; cage, n = cage+1, n/10 {
		packed.SetDigit(cage, mechanism.Digit(n%10))
	}
	return packed
}

func (r *rig) divide(t *testing.T) {
	r.driver.Options = control.Options{MaxTurns: 1000, Hooks: r, Pauses: true, From: 1, To: math.MaxUint64}
	r.frame.Unchecked = true
	r.driver.Run(t.Context(), r.cards)
	require.NotEmpty(t, r.seen)
}

func (r *rig) rules() (rules []Rule) {
	for _, f := range r.Findings {
		rules = append(rules, f.Rule)
	}
	return rules
}

// breaches leaves out the rules that a built-in quotient may stretch.
func (r *rig) breaches() []Rule {
	return slices.DeleteFunc(r.rules(), func(rule Rule) bool { return rule == twoNumbers || rule == quickLength || rule == feltZero })
}

func (r *rig) BeforeTurn(v *barrel.Linked, moves barrel.MoveSet, _ ledger.Turns) (gears.Observer, error) {
	return r.Auditor.BeforeTurn(v, moves), nil
}

func (r *rig) AfterTurn() error {
	r.endRecording()
	r.tamper(&r.turn)
	r.checkTurn()
	r.afterAudit()
	return nil
}

func (r *rig) AfterCard(control.CardIndex) error {
	r.Auditor.AfterCard()
	return nil
}

func (r *rig) Looping() (ledger.Count, bool)                   { return 0, false }
func (r *rig) Print(control.CardIndex, []core.Positions) error { return nil }

func (r *rig) Attend(control.CardIndex) error { return nil }
