package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/programs"
)

// Intent is what a result should have been, in a sheet that keeps a fault.
type Intent struct {
	Intended      string `json:"intended,omitempty"`       // exactly
	IntendedValue string `json:"intended_value,omitempty"` // rounded to the run's decimals
}

func intentOf(r programs.Result) Intent {
	intended := r.Intended()
	if intended == nil {
		return Intent{}
	}
	_, decimals, _ := strings.Cut(r.Value, ".")
	return Intent{intended.RatString(), intended.FloatString(len(decimals))}
}

// Aside is the intended value in brackets, to follow the result's own. It is
// empty unless the fault has changed the result.
func (r Result) Aside() string {
	if r.Intended == "" || r.Intended == r.Exact {
		return ""
	}
	return " (intended " + Shorten(r.IntendedValue, 70) + ")"
}

// writeIntended writes nothing for a sheet that keeps no fault.
func (r *Run) writeIntended(w io.Writer) error {
	table := grid.Table{Columns: []grid.Column{grid.Left("result"), grid.Right("as written"), grid.Right("intended"), grid.Left("exactly")}}
	for _, result := range r.Results {
		if result.Intended != "" {
			table.Add(result.Name, result.Value, Shorten(result.IntendedValue, 70), shortExact(result.Intended))
		}
	}
	if table.Rows == nil {
		return nil
	}
	fmt.Fprint(w, "\nThis sheet keeps a fault of its source. The verdicts are of the rows as written.\n\n")
	return table.Write(w, grid.Text)
}
