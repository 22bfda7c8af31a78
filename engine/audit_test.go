package engine_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

// The built-in barrels must stretch the rules that docs/model.md admits, in the verticals that it names, and no others.
func TestAuditOfRandomPrograms(t *testing.T) {
	t.Parallel()
	reached, stretched := map[string]bool{}, map[string][]string{}
	audit := func(digits engine.Figures, seed uint64) {
		g := et.Seeded(seed)
		p, givens := g.Plan(t, digits), g.Numbers(et.RandomColumns, digits)
		for _, program := range []engine.Program{g.LaterSheet(digits, 8), g.Chain(digits, 40)} {
			var found engine.Audit
			m := et.Loaded(t, p, engine.Gears, program, givens...)
			err := m.Run(t.Context(), engine.Options{MaxTurns: 1_000_000, Unchecked: true, Audit: &found})
			if stop := (*engine.Stop)(nil); !errors.As(err, &stop) || stop.Cause != engine.ZeroDivisor {
				require.NoError(t, err)
			}
			for _, v := range et.Driver(m).Barrels.Set().Verticals {
				if !slices.Contains(found.Unreached, v.Path()) {
					reached[v.Path()] = true
				}
			}
			for _, s := range found.Stretches {
				if !slices.Contains(stretched[s.Rule], s.Vertical) {
					stretched[s.Rule] = append(stretched[s.Rule], s.Vertical)
				}
			}
		}
	}
	for _, size := range []struct {
		digits engine.Figures
		seeds  uint64
	}{{3, 300}, {7, 80}, {16, 30}, {40, 8}, {engine.MaxDigits, 3}} {
		for seed := range size.seeds {
			audit(size.digits, seed)
		}
	}
	// Some verticals are rare, so small programs go on until each has been audited.
	verticals := et.BuiltinVerticals()
	for seed := uint64(300); len(reached) < len(verticals) && seed < 3000; seed++ {
		audit([]engine.Figures{3, 3, 14}[seed%3], seed)
	}
	for _, v := range verticals {
		require.True(t, reached[v], "%s was never audited", v)
	}
	admitted := exceptionsOfTheModel(t)
	assert.Len(t, admitted, len(stretched))
	for rule, verticals := range stretched {
		assert.ElementsMatch(t, admitted[rule], verticals, rule)
	}
}

// exceptionsOfTheModel reads the verticals that the table in docs/model.md gives for each rule.
func exceptionsOfTheModel(t *testing.T) map[string][]string {
	model, err := os.ReadFile("../docs/model.md")
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(model), "\n## Exceptions\n")
	section, _, _ = strings.Cut(section, "\n## ")
	admitted := map[string][]string{}
	for line := range strings.Lines(section) {
		cells := strings.Split(line, " | ")
		if len(cells) < 4 || !strings.Contains(cells[2], "`") {
			continue
		}
		for group := range strings.SplitSeq(cells[2], "; ") {
			in, names, _ := strings.Cut(group, ": ")
			for name := range strings.SplitSeq(names, ", ") {
				admitted[cells[1]] = append(admitted[cells[1]], in+"/"+strings.Trim(name, "`"))
			}
		}
	}
	return admitted
}
