// Package cite says how a table, a chart or a JSON document was made: by which
// version of millwork, on which plans, and by what command.
package cite

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Citation is what a reader needs to repeat a figure, and the "citation" of the
// JSON. It holds no date and nothing of the host, so one command gives one output.
// The zero Citation is written as nothing.
type Citation struct {
	Millwork string `json:"millwork"` // its version
	// Plans spell out every key, so they outlast a change in what a name stands for.
	Plans []string `json:"plans,omitempty"`
	// Digests are those of the plans' barrels, in the same order.
	Digests []string `json:"digests,omitempty"`
	Command string   `json:"command"`

	words []string
	plans []engine.Plan
}

// New cites a command line, given without the name of the program.
func New(version string, args []string) Citation {
	words := quoted(args)
	return Citation{Millwork: version, Command: strings.Join(words, " "), words: words}
}

// IsZero reports whether there is nothing to cite.
func (c Citation) IsZero() bool { return c.Command == "" }

// On adds the plans that were run, each once.
func (c Citation) On(plans ...engine.Plan) Citation {
	c.Plans, c.Digests, c.plans = slices.Clone(c.Plans), slices.Clone(c.Digests), slices.Clone(c.plans)
	for _, plan := range plans {
		if !slices.Contains(c.plans, plan) {
			c.Plans, c.Digests, c.plans = append(c.Plans, plan.Full()), append(c.Digests, plan.Digest()), append(c.plans, plan)
		}
	}
	return c
}

type contextKey struct{}

// NewContext keeps the citation of a command for all that it prints.
func NewContext(ctx context.Context, c Citation) context.Context {
	return context.WithValue(ctx, contextKey{}, c)
}

// Of cites the command that is running, on these plans.
func Of(ctx context.Context, plans ...engine.Plan) Citation {
	c, _ := ctx.Value(contextKey{}).(Citation)
	return c.On(plans...)
}

// Lead is the words that go before the command.
func (c Citation) Lead() string { return "Made by millwork " + c.Millwork + " with:" }

// Words are those of the command, each quoted for a shell.
func (c Citation) Words() []string { return c.words }

// PlanNotes gives a line to each plan, and then one to all their digests. The spaces
// let a line fold, and do not stop [programs.LoadPlan] from reading the plan.
func (c Citation) PlanNotes() (notes []string) {
	var digests []string
	for i, plan := range c.plans {
		keys := strings.TrimPrefix(c.Plans[i], plan.Name)
		notes = append(notes, "Plan in full: "+plan.Name+strings.ReplaceAll(keys, ",", ", "))
		digests = append(digests, fmt.Sprintf("%s (%v)", c.Digests[i], plan))
	}
	if digests != nil {
		notes = append(notes, "Digest of the barrels: "+strings.Join(digests, ", "))
	}
	return notes
}

// Notes is the whole citation as lines of plain text.
func (c Citation) Notes() []string {
	if c.IsZero() {
		return nil
	}
	return append([]string{c.Lead() + " " + c.Command}, c.PlanNotes()...)
}

// Command gives the line that runs millwork with these arguments in a POSIX shell.
func Command(args ...string) string { return strings.Join(quoted(args), " ") }

func quoted(args []string) []string {
	words := []string{"millwork"}
	for _, arg := range args {
		words = append(words, ShellWord(arg))
	}
	return words
}

func needsQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !strings.ContainsRune("0123456789_=.,/:+%@-", r)
}

// ShellWord quotes a word for a POSIX shell, and makes it safe to print.
func ShellWord(word string) string {
	switch word = programs.Printable(word); {
	case word != "" && !strings.ContainsFunc(word, needsQuotes):
		return word
	case !strings.ContainsAny(word, "\"$`\\!"):
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
