package service

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

type heard struct {
	Problems []problem
	Menu     menu
	Text     string
	Checked  checked
	Outcome  struct {
		Run struct {
			Cost    engine.Cost
			Results []struct{ Value string }
		}
		Lines    map[int]int
		Citation []string
	}
	Range      struct{ Words string }
	Window     window
	Breakpoint string
	Written    written
	recording  string
}

func ask(tb testing.TB, s *Service, r request) (h heard) {
	text, err := json.Marshal(r)
	require.NoError(tb, err)
	answer, recording := s.Answer(text, func(Progress) {})
	require.NoError(tb, json.Unmarshal(answer, &h))
	h.recording = recording
	return h
}

func catalogued(tb testing.TB, name string) Work {
	program, err := programs.Open(name)
	require.NoError(tb, err)
	return Work{Name: name, Text: program.Text()}
}

const countdown = "N0 3\nN1 1\n(?\n-\nL0\nL1\nS0\nP\nL1\nL0\n)\n"

func TestEveryProgramOfTheMenuRuns(t *testing.T) {
	s := New("test")
	listed := ask(t, s, request{Want: "menu"}).Menu.Programs
	require.Len(t, listed, len(programs.Catalogue()))
	for _, program := range listed {
		h := ask(t, s, request{Want: "run", Work: Work{Name: program.Name, Text: program.Text}})
		require.Empty(t, h.Problems, program.Name)
		margin := 0
		for _, turns := range h.Outcome.Lines {
			margin += turns
		}
		assert.EqualValues(t, h.Outcome.Run.Cost.Turns, margin, program.Name)
	}
}

func TestControlsChangeTheRun(t *testing.T) {
	s, work := New("test"), catalogued(t, "l1")
	assert.Equal(t, "213 to 266 turns, 10.04 to 13.89 minutes", ask(t, s, request{Want: "range", Work: work}).Range.Words)
	work.Plan, work.Keys, work.Decimals, work.Inputs = "1837", "digits=30", "2", map[string]string{"c'": "1/3", "gone": "1"}
	h := ask(t, s, request{Want: "run", Work: work})
	assert.Contains(t, h.Outcome.Citation[0], `millwork run l1 "c'=1/3" --plan 1837,digits=30 --decimals 2`)
	assert.Equal(t, "0.52", h.Outcome.Run.Results[0].Value)

	sized := catalogued(t, "l23")
	few := len(ask(t, s, request{Want: "check", Work: sized}).Checked.Controls)
	sized.Inputs = map[string]string{"n": "9"}
	assert.Greater(t, len(ask(t, s, request{Want: "check", Work: sized}).Checked.Controls), few)

	deck := Work{Name: "d", Text: countdown, Inputs: map[string]string{"v0": "9"}}
	assert.Equal(t, []control{{Name: "v0", Value: "3"}, {Name: "v1", Value: "1"}}, ask(t, s, request{Want: "check", Work: deck}).Checked.Controls)
	assert.EqualValues(t, 16, ask(t, s, request{Want: "run", Work: deck}).Outcome.Run.Cost.Small)
}

func TestProblemsHaveTheirPlaces(t *testing.T) {
	const sheet = "given v1 a = 2\nv2 = v1 * v1\n"
	for want, work := range map[problem]Work{
		{Line: 2}:                {Text: "given v1 = 2\nv2 = v1 ** v1\n"},
		{Line: 2, Warning: true}: {Text: sheet},
		{Line: 3}:                {Text: "N1 2\nP\nA include cards /etc/hosts\n"},
		{Control: "keys"}:        {Text: sheet, Keys: "colour=red"},
		{Control: "decimals"}:    {Text: sheet, Decimals: "-1"},
		{Control: "input a"}:     {Text: sheet, Inputs: map[string]string{"a": "two"}},
	} {
		work.Name = "my: file"
		h := ask(t, New("test"), request{Want: "check", Work: work})
		require.NotEmpty(t, h.Problems, want)
		assert.NotEmpty(t, h.Problems[0].Message)
		h.Problems[0].Message = ""
		assert.Equal(t, want, h.Problems[0])
		assert.Equal(t, want.Warning, h.Checked.Runs)
	}
}

func TestAnImpreciseResultIsAWarningAtItsLine(t *testing.T) {
	const sheet = "decimals 2\ngiven v1 a = 1\ngiven v2 b = 300\ngiven v3 c = 600\nv4 = v1 / v2\nv5 = v4 * v3\nresult x v5 = a/b*c\n"
	s, work := New("test"), Work{Name: "s", Text: sheet}
	assert.Equal(t, []problem{{Line: 7, Warning: true, Message: "x is imprecise: the wheels hold 0.00, but its formula gives about 2; raise the decimals from 2"}},
		ask(t, s, request{Want: "run", Work: work}).Problems)
	work.Decimals = "8"
	assert.Empty(t, ask(t, s, request{Want: "run", Work: work}).Problems)
}

func TestBreakpointsAreReachedBothWays(t *testing.T) {
	s, work := New("test"), Work{Name: "d", Text: countdown}
	for want, from := range map[string]search{
		"turn=8&unit=1":  {Lines: []programs.LineNumber{7}},
		"turn=27&unit=1": {Lines: []programs.LineNumber{7}, Turn: 8, Unit: 1},
		"turn=9&row=7":   {Lines: []programs.LineNumber{7, 8}, Turn: 24, Unit: 1, Back: true},
		"turn=3&unit=1":  {Lines: []programs.LineNumber{3}},
		"":               {Lines: []programs.LineNumber{7}, Turn: 8, Unit: 1, Back: true},
	} {
		got := ask(t, s, request{Want: "breakpoint", Work: work, Search: from}).Breakpoint
		assert.Equal(t, want, got, "%+v", from)
	}
}

func TestAnyTurnOfALongRunHasItsRecording(t *testing.T) {
	s, work := New("test"), catalogued(t, "bernoulli")
	for turn, want := range map[engine.Turns][2]engine.Turns{0: {1, 1000}, 20_000: {19_901, 20_900}, 1 << 40: {31_657, 32_656}} {
		h := ask(t, s, request{Want: "wheels", Work: work, Turn: turn})
		assert.Equal(t, want, [2]engine.Turns{h.Window.From, h.Window.To})
		assert.NotEmpty(t, h.Window.Arrivals)
		var recording struct{ Turns []struct{} }
		require.NoError(t, json.Unmarshal([]byte(h.recording), &recording))
		assert.Len(t, recording.Turns, 1000)
	}
}

func TestSheetsAreWritten(t *testing.T) {
	s := New("test")
	assert.Contains(t, ask(t, s, request{Want: "optimize", Work: catalogued(t, "note-d")}).Written.Report, "292, from 322")
	assert.Contains(t, ask(t, s, request{Want: "optimize", Work: catalogued(t, "note-g-all")}).Written.Report, "dropped the rows on v10")
	assert.Contains(t, ask(t, s, request{Want: "compile", Formulas: "x = a*b"}).Written.Sheet, "result x")
	table := ask(t, s, request{Want: "compile", Formulas: "for x from 1 to 5\ny = x*x"}).Written
	assert.Equal(t, table.Before, table.Sheet)
	assert.Contains(t, table.Report, "5 entries")
	assert.EqualValues(t, 2, ask(t, s, request{Want: "compile", Work: Work{Name: "f"}, Formulas: "\nx = a*"}).Problems[0].Line)
	assert.Equal(t, "é\n", ask(t, s, request{Want: "decode", Bytes: []byte("\xff\xfe\xe9\x00\r\x00")}).Text)
}

func BenchmarkWheelsOfL1(b *testing.B) {
	s := New("test")
	text, err := json.Marshal(request{Want: "wheels", Work: catalogued(b, "l1")})
	require.NoError(b, err)
	for b.Loop() {
		s.Answer(text, func(Progress) {})
	}
}
