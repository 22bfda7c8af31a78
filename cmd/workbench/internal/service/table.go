package service

import (
	"cmp"
	"context"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// tableAsCSV runs the sheet again, since the page keeps only the start of a long table.
func (l *loaded) tableAsCSV(ctx context.Context, a *answer) error {
	var table strings.Builder
	runner := report.Runner{Job: l.job, Out: &table}
	stop, err := runner.PrintCSV(ctx, l.options())
	a.Text = table.String()
	return cmp.Or(stop, err)
}
