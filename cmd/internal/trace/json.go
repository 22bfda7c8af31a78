package trace

import (
	"io"

	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// rowRecord has the keys of a row of "millwork run", and its place in the run.
type rowRecord struct {
	report.Row
	File      string       `json:"file"`
	Punched   string       `json:"punched,omitempty"`
	FirstTurn engine.Turns `json:"first_turn,omitempty"`
	LastTurn  engine.Turns `json:"last_turn,omitempty"`
	Printed   string       `json:"printed,omitempty"`
	Stopped   bool         `json:"stopped,omitempty"`
	Counters  counts       `json:"counters,omitempty"`
	*caption.Control
	Jump *caption.Jump `json:"jump,omitempty"`
}

// place is the keys that a turn shares with its units.
type place struct {
	Turn     engine.Turns     `json:"turn"`
	Row      engine.CardIndex `json:"row"` // from 1
	Passes   []programs.Pass  `json:"passes,omitempty"`
	Barrel   string           `json:"barrel"`
	Vertical string           `json:"vertical"`
}

type turnRecord struct {
	place
	Says         string             `json:"says"`
	Phase        engine.Phase       `json:"phase"`
	Long         bool               `json:"long"`
	Waits        bool               `json:"waits"`
	Start        mechanism.Units    `json:"start"`
	Units        mechanism.Units    `json:"units"`
	Trains       []Train            `json:"trains"`
	WheelTravel  mechanism.Places   `json:"wheel_travel"`
	Carries      engine.Count       `json:"carries"`
	LongestCarry engine.Figures     `json:"longest_carry"`
	RanUp        []string           `json:"ran_up"`
	Wheels       map[string]Reading `json:"wheels"`

	Chosen        *mechanism.Digit `json:"chosen,omitempty"`
	CounterTrains []Train          `json:"counter_trains"`
	CountersRanUp []string         `json:"counters_ran_up"`
	Counters      counts           `json:"counters"`

	Caption string `json:"caption"`
	*caption.Control
	Jump        *caption.Jump `json:"jump,omitempty"`
	JumpsPassed []passedJump  `json:"jumps_passed,omitempty"`
}

// A Train is the JSON of an engine.Train.
type Train struct {
	From         string         `json:"from"`
	Selected     bool           `json:"selected,omitempty"`
	To           string         `json:"to,omitempty"`
	Direction    string         `json:"direction,omitempty"`
	Figures      bool           `json:"figures"`
	Sign         bool           `json:"sign"`
	Stepping     mechanism.Cage `json:"stepping"`
	Carriage     bool           `json:"carriage"`
	CarriageName string         `json:"carriage_name,omitempty"`
}

type unitRecord struct {
	place
	Unit     mechanism.Units `json:"unit"` // of the turn, from 1
	Start    mechanism.Units `json:"start"`
	Phase    mechanism.Phase `json:"phase"`
	Motions  []motionRecord  `json:"motions"`
	Warnings []wheelRecord   `json:"warnings"`
	RanUp    []string        `json:"ran_up"`

	CounterMotions []motionRecord `json:"counter_motions"`
	CountersRanUp  []string       `json:"counters_ran_up"`
}

type wheelRecord struct {
	Axis string         `json:"axis"`
	Cage mechanism.Cage `json:"cage"`
}

type motionRecord struct {
	wheelRecord
	Second    bool            `json:"second,omitempty"`
	Direction string          `json:"direction"`
	Position  mechanism.Digit `json:"position"`
}

// A record is a rowRecord, a turnRecord or a unitRecord.
type record interface{ isRecord() }

func (*rowRecord) isRecord()  {}
func (*turnRecord) isRecord() {}
func (*unitRecord) isRecord() {}

type headDocument struct {
	Version  jsonout.Version `json:"version"`
	Program  string          `json:"program"`
	Plan     jsonout.Plan    `json:"plan"`
	Decimals engine.Figures  `json:"decimals"`
	Level    Level           `json:"level"`
	Citation cite.Citation   `json:"citation,omitzero"`
}

type tailDocument struct {
	Stopped *report.Stopped `json:"stopped,omitempty"`
}

// A jsonWriter writes a record a line. As JSON, the lines are an array in one document.
type jsonWriter struct {
	out      io.Writer
	job      *programs.Job
	level    Level
	format   Format
	citation cite.Citation
	document *jsonout.Stream // nil for JSONLines
	add      func(record) error
}

func newJSONWriter(out io.Writer, job *programs.Job, settings Settings, citation cite.Citation) *jsonWriter {
	return &jsonWriter{out: out, job: job, level: settings.Level, format: settings.Format, citation: citation}
}

func (w *jsonWriter) begin() {
	if w.format == JSONLines {
		w.add = jsonout.Lines[record](w.out)
		return
	}
	w.document = jsonout.StartAs(jsonout.ItemPerLine, w.out, headDocument{jsonout.Current, w.job.Program().Name(), jsonout.Plan{Plan: w.job.Plan()}, w.job.Decimals(), w.level, w.citation})
	w.add = jsonout.List[record](w.document, "records")
}

func (w *jsonWriter) end(stop error) error {
	if w.document == nil {
		return nil
	}
	return jsonout.End(w.document, tailDocument{report.StoppedBy(w.job, stop)})
}

func (w *jsonWriter) row(r *row) error {
	record := rowRecord{
		Row: report.RowOf(w.job, &r.Step), File: w.job.Line(r.Card).File,
		Punched: w.job.Punched(r.Card), Printed: r.printed, Stopped: r.stopped, Counters: r.counts, Control: r.control, Jump: r.jump,
	}
	if r.Cost.Turns > 0 {
		record.FirstTurn, record.LastTurn = r.before+1, r.before+r.Cost.Turns
	}
	return w.add(&record)
}

func (w *jsonWriter) turn(turn *engine.Turn, told *telling) error {
	at := place{turn.Number, turn.Card + 1, w.job.Row(turn.Card).Passes, turn.Barrel, turn.Vertical}
	if w.level == Units {
		return w.units(at, turn)
	}
	record := turnRecord{
		place: at, Says: turn.Says, Phase: turn.Phase, Long: turn.Long, Waits: turn.Waits,
		Start: turn.Start, Units: mechanism.Units(len(turn.Units)), Trains: recordedTrains(turn.Trains),
		WheelTravel: turn.WheelTravel, Carries: turn.Carries, LongestCarry: turn.LongestCarry,
		RanUp: ranUp(turn), Wheels: map[string]Reading{},
		Caption: told.caption, Control: told.control, Jump: told.jump, JumpsPassed: told.passed,
		CounterTrains: TrainsOf(turn.CounterTrains), CountersRanUp: countersRanUp(turn), Counters: readCounts(w.job.Machine(), CountersAtWork(turn)),
	}
	if turn.Chooses {
		record.Chosen = &turn.Figure
	}
	for _, axis := range InGear(turn) {
		if reading, ok := Read(w.job.Machine(), axis); ok {
			record.Wheels[axis.String()] = reading
		}
	}
	return w.add(&record)
}

// TrainsOf gives trains their JSON form.
func TrainsOf(recorded []engine.Train) []Train {
	trains := make([]Train, len(recorded))
	for i, t := range recorded {
		trains[i] = Train{From: t.From.String(), Figures: t.Figures, Sign: t.Sign, Stepping: t.Stepping, Carriage: t.Carriage, CarriageName: t.CarriageName}
		if t.Received {
			trains[i].To, trains[i].Direction = t.To.String(), directionName(t.Direction)
		}
	}
	return trains
}

// recordedTrains is TrainsOf for a trace, where a quotient's figure comes from
// "figure" whether a wheel holds it or the selectors give it.
func recordedTrains(recorded []engine.Train) []Train {
	trains := TrainsOf(recorded)
	for i := range trains {
		if trains[i].From == "choice" {
			trains[i].From, trains[i].Selected = "figure", true
		}
	}
	return trains
}

func (w *jsonWriter) units(at place, turn *engine.Turn) error {
	record := unitRecord{place: at, Motions: []motionRecord{}, Warnings: []wheelRecord{}, RanUp: []string{}, CounterMotions: []motionRecord{}, CountersRanUp: []string{}}
	for i, unit := range turn.Units {
		record.Unit, record.Start, record.Phase = mechanism.Units(i+1), turn.Start+mechanism.Units(i), unit.Phase
		record.Motions, record.Warnings, record.RanUp = appendMotions(record.Motions[:0], unit.Motions), record.Warnings[:0], appendNames(record.RanUp[:0], unit.RanUp)
		record.CounterMotions, record.CountersRanUp = appendMotions(record.CounterMotions[:0], unit.CounterMotions), appendNames(record.CountersRanUp[:0], unit.CountersRanUp)
		for _, wheel := range unit.Warnings {
			record.Warnings = append(record.Warnings, wheelRecord{wheel.Axis.String(), wheel.Cage})
		}
		if err := w.add(&record); err != nil {
			return err
		}
	}
	return nil
}

func appendMotions(records []motionRecord, motions []engine.Motion) []motionRecord {
	for _, m := range motions {
		records = append(records, motionRecord{wheelRecord{m.Axis.String(), m.Cage}, m.Second, directionName(m.Direction), m.Position})
	}
	return records
}
