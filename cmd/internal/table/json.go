package table

import (
	"cmp"
	"context"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

type headDocument struct {
	report.Heading
	Sizes   []programs.Size  `json:"sizes,omitempty"`
	Columns []columnDocument `json:"columns"`
}

type columnDocument struct {
	Column jsonout.Column `json:"column"`
	Given  string         `json:"given"`
	Value  string         `json:"value"`
}

type rowDocument struct {
	Row       engine.CardIndex    `json:"row"`
	Line      programs.LineNumber `json:"line"`
	Operation string              `json:"operation"`
	Sign      string              `json:"sign"`
	Algebra   string              `json:"algebra"`
	Name      string              `json:"name,omitempty"`
	Code      string              `json:"code"`
	Results   []string            `json:"results,omitempty"`
	Cells     cellsDocument       `json:"cells"`
	Changed   report.Cells        `json:"changed"`
	Turns     engine.Turns        `json:"turns"`
	Passes    []programs.Pass     `json:"passes,omitempty"`
}

type tailDocument struct {
	Cost     engine.Cost     `json:"cost"`
	Stopped  *report.Stopped `json:"stopped,omitempty"`
	Citation cite.Citation   `json:"citation,omitzero"`
}

// cellsDocument is an object from columns to their entries, in the order of the store.
type cellsDocument []Cell

func (cells cellsDocument) MarshalJSON() ([]byte, error) {
	return jsonout.Object(cells, func(cell Cell) (engine.Column, string) { return cell.Column, cell.After.Text })
}

func (p *Printer) printJSON(ctx context.Context) error {
	job, decimals := p.Job, p.Job.Decimals()
	head := headDocument{Heading: report.HeadingOf(job), Sizes: job.Program().Sizes()}
	s := newStore(job, p.Content)
	if err := s.survey(ctx, job, job.CardCount()); err != nil {
		return err
	}
	for _, c := range s.used() {
		head.Columns = append(head.Columns, columnDocument{jsonout.Column(c.Column), c.Given.Text, c.Number.Decimal(decimals)})
	}
	out := jsonout.Start(p.Out, head)
	rows := jsonout.List[rowDocument](out, "rows")
	stop := s.follow(ctx, job, p.Options, func(row *Row) error {
		changed := report.Cells{Decimals: decimals}
		for _, cell := range row.Cells {
			changed.Cells = append(changed.Cells, programs.Cell{Column: cell.Column, Number: cell.Number})
		}
		return rows(rowDocument{
			row.Card + 1, job.Line(row.Card).Number, OperationName(row.Operation), row.Sign.Text, row.Algebra.Text, row.Name.Text,
			row.Code.Text, row.Results, row.Cells, changed, row.Turns, job.Row(row.Card).Passes,
		})
	})
	return cmp.Or(stop, jsonout.End(out, tailDocument{job.Cost(), report.StoppedBy(job, stop), cite.Of(ctx, job.Plan())}))
}
