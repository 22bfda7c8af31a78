package engine

import (
	"context"

	"github.com/millwork-sim/millwork/engine/internal/audit"
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// An Audit is what the turns of one run showed of whether the mill could be built.
type Audit struct {
	// Stretches has each rule once for each vertical that stretched it.
	Stretches []Stretch
	// Unreached has each vertical of the plan that made no turn, as barrel/vertical.
	Unreached []string
}

// A Stretch is a vertical that asks more of the mechanism than a rule allows.
type Stretch struct {
	Rule     string `json:"rule"`     // as a plain sentence
	Vertical string `json:"vertical"` // as barrel/vertical
	Example  string `json:"example"`  // what happened, the first time
}

// runAudited is Run, with every turn made wheel by wheel under the eyes of an auditor.
func (m *Machine) runAudited(ctx context.Context, options Options) error {
	found, auditor := options.Audit, audit.New(m.driver.Barrels.Set(), &m.driver, m.cards)
	m.driver.Hooks, options.Watch, options.Audit = auditHooks{&m.hooks, auditor}, &Watch{}, nil
	defer func() { m.driver.Hooks = &m.hooks }()
	if options.AfterCard == nil {
		options.AfterCard = func(CardIndex) error { return nil } // so that the driver pauses after each card
	}
	err := m.Run(ctx, options)
	*found = Audit{Unreached: auditor.Unreached()}
	for _, f := range auditor.Findings {
		found.Stretches = append(found.Stretches, Stretch{string(f.Rule), f.Vertical, f.Example})
	}
	return err
}

// auditHooks shows every turn to an auditor.
type auditHooks struct {
	*hooks
	auditor *audit.Auditor
}

func (h auditHooks) BeforeTurn(v *barrel.Linked, moves barrel.MoveSet, _ ledger.Turns) (gears.Observer, error) {
	return h.auditor.BeforeTurn(v, moves), nil
}

func (h auditHooks) AfterTurn() error {
	h.auditor.AfterTurn()
	return nil
}

func (h auditHooks) AfterCard(card control.CardIndex) error {
	h.auditor.AfterCard()
	return h.hooks.AfterCard(card)
}
