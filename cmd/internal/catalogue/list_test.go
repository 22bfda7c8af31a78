package catalogue_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/catalogue"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/programs"
)

func TestEveryFormatListsEveryProgram(t *testing.T) {
	for format, row := range map[grid.Format]string{
		grid.Text: `^NAME +(sheet|deck) `, grid.CSV: `^NAME,`, grid.Markdown: `^\| NAME +\|`, grid.LaTeX: `^NAME +&`, grid.JSON: `"name": "NAME"`,
	} {
		var out strings.Builder
		require.NoError(t, catalogue.List(&out, format))
		for _, name := range programs.Catalogue() {
			assert.True(t, regexp.MustCompile("(?m)"+strings.Replace(row, "NAME", name, 1)).MatchString(out.String()), "%s in %s", name, format)
		}
		for _, words := range []string{"Ada Lovelace", "two linear equations", "one equation, undivided"} {
			assert.Contains(t, out.String(), words, format)
		}
	}
}
