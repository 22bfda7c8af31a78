package cardlist

import (
	"context"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// counts is what stands under the cards of a sheet.
type counts struct {
	Punched programs.CardsPunched `json:"cards_punched,omitzero"`
	Read    cardsRead             `json:"cards_read,omitzero"`
	// NotRun says why the counts of the ledger are missing.
	NotRun string `json:"not_run,omitempty"`

	unread bool // no pass reads some row
}

type cardsRead struct {
	Operation     engine.Count `json:"operation"`
	Variable      engine.Count `json:"variable"`
	Number        engine.Count `json:"number"`
	Combinatorial engine.Count `json:"combinatorial"`

	// These are from the ledger of a whole run.
	Held   *engine.Count `json:"operation_cards_held,omitempty"`
	As1840 *engine.Count `json:"variable_cards_1840,omitempty"`
}

func (s sheetCards) counts(ctx context.Context) counts {
	c := counts{Punched: s.job.Program().CardsPunched()}
	for g := range s.groups {
		if g.loop != nil {
			c.Read.Combinatorial += g.read
			continue
		}
		c.unread = c.unread || g.read == 0
		c.Read.Operation += g.read
		c.Read.Variable += g.read * g.operation.Calls
		c.Read.Number += g.read * engine.Count(len(g.numbers))
	}
	// A sheet reads the same cards whatever its numbers, so an overflow need not stop it.
	if err := s.job.Run(ctx, engine.Options{Unchecked: true}); err != nil {
		c.NotRun, _, _ = strings.Cut(err.Error(), "\n")
		return c
	}
	cost := s.job.Cost()
	c.Read.Held, c.Read.As1840 = &cost.OperationCardsHeld, &cost.VariableCards1840
	return c
}

func (c counts) addTo(d *grid.Document) {
	t := grid.Table{Columns: []grid.Column{grid.Left("cards"), grid.Right("punched"), grid.Right("read")}}
	t.Add("operation", fmt.Sprint(c.Punched.Operation), fmt.Sprint(c.Read.Operation))
	t.Add("variable", fmt.Sprint(c.Punched.Variable), fmt.Sprint(c.Read.Variable))
	if c.Punched.Combinatorial > 0 {
		t.Add("combinatorial", fmt.Sprint(c.Punched.Combinatorial), fmt.Sprint(c.Read.Combinatorial))
	}
	if c.Read.Number > 0 {
		t.Add("number", "", fmt.Sprint(c.Read.Number))
	}
	var notes []string
	if c.NotRun == "" {
		t.Add("operation, one held for each run of like operations", "", fmt.Sprint(*c.Read.Held))
		t.Add("variable, as Babbage counted in 1840", "", fmt.Sprint(*c.Read.As1840))
	} else {
		notes = append(notes, "The counts with operation cards held and as in 1840 need a whole run: "+c.NotRun)
	}
	if c.unread {
		notes = append(notes, "A row that no pass reads stands as it is written. Its variable cards count as punched, but are not listed.")
	}
	d.Table(&t, 1)
	d.List(notes...)
}
