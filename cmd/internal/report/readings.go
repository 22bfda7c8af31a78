package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// Ranged is the keys that the readings add to the JSON of a run.
type Ranged struct {
	Range    *Ends[engine.Turns, engine.Seconds] `json:"range,omitempty"`
	Readings *Readings                           `json:"readings,omitempty"`
	Rivalry  *Rivalry                            `json:"rivalry,omitempty"`
}

// Ends has something of the least and of the greatest cost, by each measure.
type Ends[T, S any] struct {
	Turns   [2]T `json:"turns"`
	Seconds [2]S `json:"seconds"`
}

// Readings says what was varied, what makes each end of the range, and what each reading cost.
type Readings struct {
	Keys []string                           `json:"keys"`
	Held []bench.HeldKey                    `json:"held,omitempty"`
	Ends Ends[bench.Reading, bench.Reading] `json:"ends"`
	Each []ReadingCost                      `json:"each"`
}

// ReadingCost is the totals of one reading.
type ReadingCost struct {
	Reading     bench.Reading    `json:"reading"`
	Turns       engine.Turns     `json:"turns"`
	Seconds     engine.Seconds   `json:"seconds"`
	WheelTravel mechanism.Places `json:"wheel_travel"`
}

// Rivalry is how a run fares against its rivals.
type Rivalry struct {
	Readings int                    `json:"readings"`
	Ratio    Ends[float64, float64] `json:"ratio"`
	Wins     Tally                  `json:"wins"`
	Ties     Tally                  `json:"ties"`
	// Alike is false if the rivals do not deliver the same things. None then wins or ties.
	Alike bool `json:"alike"`
}

// Tally is a number of readings, by each measure.
type Tally struct {
	Turns   int `json:"turns"`
	Seconds int `json:"seconds"`
}

// RangedOf gives a range its JSON form. A nil range adds no key.
func RangedOf(r *bench.Range) Ranged {
	if r == nil {
		return Ranged{}
	}
	ranged := Ranged{
		Range: &Ends[engine.Turns, engine.Seconds]{[2]engine.Turns{r.Turns.Least, r.Turns.Most}, [2]engine.Seconds{r.Seconds.Least, r.Seconds.Most}},
		Readings: &Readings{Keys: append([]string{}, r.Keys...), Held: r.Held, Ends: Ends[bench.Reading, bench.Reading]{
			[2]bench.Reading{r.Turns.LeastUnder, r.Turns.MostUnder}, [2]bench.Reading{r.Seconds.LeastUnder, r.Seconds.MostUnder},
		}},
	}
	for _, c := range r.Costs {
		ranged.Readings.Each = append(ranged.Readings.Each, ReadingCost{c.Reading, c.Cost.Turns, c.Cost.Seconds, c.Cost.WheelTravel})
	}
	if s := r.Standing; s != nil {
		ends := func(record bench.Record) [2]float64 { return [2]float64{record.Ratio.Least, record.Ratio.Most} }
		ranged.Rivalry = &Rivalry{
			Readings: s.Readings, Ratio: Ends[float64, float64]{ends(s.Turns), ends(s.Seconds)},
			Wins: Tally{s.Turns.Wins, s.Seconds.Wins}, Ties: Tally{s.Turns.Ties, s.Seconds.Ties}, Alike: !s.Unlike,
		}
	}
	return ranged
}

// Between gives "3 to 5", or "3" if the two read alike.
func Between[T comparable](least, most T) string {
	if least == most {
		return fmt.Sprint(least)
	}
	return fmt.Sprintf("%v to %v", least, most)
}

// TurnsAndMinutes words a range, as in "20 to 25 turns, 0.90 to 1.30 minutes".
func TurnsAndMinutes(r *bench.Range) string {
	turns := Plural(r.Turns.Most, "turn")
	if r.Turns.Least != r.Turns.Most {
		turns = Between(fmt.Sprint(r.Turns.Least), turns)
	}
	return fmt.Sprintf("%s, %s minutes", turns, Between(Minutes(r.Seconds.Least), Minutes(r.Seconds.Most)))
}

// Varied words the readings of a range, as in "4 readings of turn and restore".
func Varied(r *bench.Range) string {
	last := len(r.Keys) - 1
	if last < 0 {
		return "1 reading, since no key is left open"
	}
	keys := r.Keys[last]
	if last > 0 {
		keys = strings.Join(r.Keys[:last], ", ") + " and " + keys
	}
	return Plural(len(r.Costs), "reading") + " of " + keys
}

// EndColumns head the [EndRows].
func EndColumns() []grid.Column {
	return []grid.Column{grid.Left("end"), grid.Right("cost"), grid.Left("reading")}
}

// EndRows give the least and the greatest cost, each with the settings that make it.
func EndRows(r *bench.Range) (rows [][]string) {
	add := func(measure, least, most string, leastUnder, mostUnder bench.Reading) {
		if leastUnder == "" {
			rows = append(rows, []string{measure, least, "any"})
			return
		}
		rows = append(rows, []string{"least " + measure, least, string(leastUnder)}, []string{"most " + measure, most, string(mostUnder)})
	}
	add("turns", fmt.Sprint(r.Turns.Least), fmt.Sprint(r.Turns.Most), r.Turns.LeastUnder, r.Turns.MostUnder)
	add("minutes", Minutes(r.Seconds.Least), Minutes(r.Seconds.Most), r.Seconds.LeastUnder, r.Seconds.MostUnder)
	return rows
}

// writeRange prints nothing for a nil range, and no table for a quiet one.
func writeRange(w io.Writer, r *bench.Range, quiet bool) error {
	if r == nil {
		return nil
	}
	fmt.Fprintln(w)
	List(w, "range", TurnsAndMinutes(r)+" on the engine")
	List(w, "over", Varied(r))
	label := "held"
	for _, held := range r.Held {
		List(w, label, strings.Split(held.Key+": "+held.Reason, ", ")...)
		label = ""
	}
	if quiet || len(r.Keys) == 0 {
		return nil
	}
	fmt.Fprintln(w)
	table := grid.Table{Columns: EndColumns(), Rows: EndRows(r)}
	return table.Write(w, grid.Text)
}
