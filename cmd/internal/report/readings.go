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
	Range    *Ends[engine.Turns, engine.Seconds, mechanism.Places] `json:"range,omitempty"`
	Readings *Readings                                             `json:"readings,omitempty"`
	Rivalry  *Rivalry                                              `json:"rivalry,omitempty"`
}

// Ends has something of the least and of the greatest cost, by each measure.
type Ends[T, S, W any] struct {
	Turns       [2]T `json:"turns"`
	Seconds     [2]S `json:"seconds"`
	WheelTravel [2]W `json:"wheel_travel"`
}

// Readings says what was varied, what makes each end of the range, and what each reading cost.
type Readings struct {
	Keys    []string                                          `json:"keys"`
	Held    []bench.HeldKey                                   `json:"held,omitempty"`
	Limited []bench.HeldKey                                   `json:"limited,omitempty"`
	Ends    Ends[bench.Reading, bench.Reading, bench.Reading] `json:"ends"`
	Each    []ReadingCost                                     `json:"each"`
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
	Readings int                             `json:"readings"`
	Ratio    Ends[float64, float64, float64] `json:"ratio"`
	Wins     Tally                           `json:"wins"`
	Ties     Tally                           `json:"ties"`
	// Alike is false if the rivals do not deliver the same things. None then wins or ties.
	Alike bool `json:"alike"`
}

// Tally is a number of readings, by each measure.
type Tally struct {
	Turns       int `json:"turns"`
	Seconds     int `json:"seconds"`
	WheelTravel int `json:"wheel_travel"`
}

// RangedOf gives a range its JSON form. A nil range adds no key.
func RangedOf(r *bench.Range) Ranged {
	if r == nil {
		return Ranged{}
	}
	ranged := Ranged{
		Range: &Ends[engine.Turns, engine.Seconds, mechanism.Places]{
			[2]engine.Turns{r.Turns.Least, r.Turns.Most}, [2]engine.Seconds{r.Seconds.Least, r.Seconds.Most}, [2]mechanism.Places{r.WheelTravel.Least, r.WheelTravel.Most},
		},
		Readings: &Readings{Keys: append([]string{}, r.Keys...), Held: r.Held, Limited: r.Limited, Ends: Ends[bench.Reading, bench.Reading, bench.Reading]{
			[2]bench.Reading{r.Turns.LeastUnder, r.Turns.MostUnder}, [2]bench.Reading{r.Seconds.LeastUnder, r.Seconds.MostUnder},
			[2]bench.Reading{r.WheelTravel.LeastUnder, r.WheelTravel.MostUnder},
		}},
	}
	for _, c := range r.Costs {
		ranged.Readings.Each = append(ranged.Readings.Each, ReadingCost{c.Reading, c.Cost.Turns, c.Cost.Seconds, c.Cost.WheelTravel})
	}
	if s := r.Standing; s != nil {
		ends := func(record bench.Record) [2]float64 { return [2]float64{record.Ratio.Least, record.Ratio.Most} }
		ranged.Rivalry = &Rivalry{
			Readings: s.Readings, Ratio: Ends[float64, float64, float64]{ends(s.Turns), ends(s.Seconds), ends(s.WheelTravel)},
			Wins: Tally{s.Turns.Wins, s.Seconds.Wins, s.WheelTravel.Wins}, Ties: Tally{s.Turns.Ties, s.Seconds.Ties, s.WheelTravel.Ties}, Alike: !s.Unlike,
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

// Travel words a range of wheel travel.
func Travel(r *bench.Range) string {
	return "wheel travel " + Between(r.WheelTravel.Least, r.WheelTravel.Most)
}

// Varied words the readings of a range, as in "4 readings of turn and restore".
func Varied(r *bench.Range) string { return ReadingsOf(len(r.Costs), r.Keys) }

// ReadingsOf is [Varied] for so many readings of these keys.
func ReadingsOf(count int, keys []string) string {
	if len(keys) == 0 {
		return "1 reading, since no key is left open"
	}
	return Plural(count, "reading") + " of " + InWords(keys)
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
	add("travel", fmt.Sprint(r.WheelTravel.Least), fmt.Sprint(r.WheelTravel.Most), r.WheelTravel.LeastUnder, r.WheelTravel.MostUnder)
	return rows
}

// writeRange prints nothing for a nil range, and no table for a quiet one.
func writeRange(w io.Writer, r *bench.Range, quiet bool) error {
	if r == nil {
		return nil
	}
	fmt.Fprintln(w)
	List(w, "range", TurnsAndMinutes(r)+" on the engine", Travel(r))
	List(w, "over", Varied(r))
	listHeld(w, "held", r.Held)
	listHeld(w, "limited", r.Limited)
	if quiet || len(r.Keys) == 0 {
		return nil
	}
	fmt.Fprintln(w)
	table := grid.Table{Columns: EndColumns(), Rows: EndRows(r)}
	return table.Write(w, grid.Text)
}

func listHeld(w io.Writer, label string, keys []bench.HeldKey) {
	for _, held := range keys {
		List(w, label, strings.Split(held.Key+": "+held.Reason, ", ")...)
		label = ""
	}
}

// rangeLine is a range in one line, for a report that did not ask for the readings.
func rangeLine(r *bench.Range) string {
	return fmt.Sprintf("%-*s%s, %s (%s)", labelWidth, "range", TurnsAndMinutes(r), Travel(r), Plural(len(r.Costs), "reading"))
}
