package trace

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

func load(t *testing.T, name, plan string, core engine.Core) *programs.Job {
	t.Helper()
	program, err := programs.Open(name)
	require.NoError(t, err)
	parsed, err := engine.ParsePlan(plan)
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{Plan: parsed, Core: core})
	require.NoError(t, err)
	return job
}

func traced(t *testing.T, job *programs.Job, settings Settings) *bytes.Buffer {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, Write(t.Context(), &out, job, settings))
	return &out
}

func records[T any](t *testing.T, job *programs.Job, level Level, window Window) (all []T) {
	t.Helper()
	for line := range bytes.Lines(traced(t, job, Settings{Window: window, Level: level, Format: JSONLines}).Bytes()) {
		var record T
		require.NoError(t, json.Unmarshal(line, &record))
		all = append(all, record)
	}
	return all
}

var plans = []string{"1838", "small,restore=after", "1838,carriage=successive"}

func TestEachLevelAddsUpToTheCostOfAnUntracedRun(t *testing.T) {
	for _, plan := range plans {
		job := load(t, "l1", plan, engine.Fast)
		require.NoError(t, job.Run(t.Context(), engine.Options{}))
		want := job.Cost()

		var byRow engine.Turns
		for _, r := range records[struct{ Cost engine.Cost }](t, job, Rows, Window{}) {
			byRow += r.Cost.Turns
		}
		assert.Equal(t, want.Turns, byRow, plan)

		var byTurn, byUnit engine.Cost
		for _, r := range records[turnRecord](t, job, Turns, Window{}) {
			assert.Equal(t, byTurn.Units, r.Start)
			byTurn.Units += r.Units
			byTurn.WheelTravel += r.WheelTravel
			byTurn.Carries += r.Carries
		}
		for _, r := range records[unitRecord](t, job, Units, Window{}) {
			byUnit.Units++
			byUnit.WheelTravel += mechanism.Places(len(r.Motions))
			if r.Phase == mechanism.Carrying {
				for _, m := range r.Motions {
					if m.Cage != engine.SignCage {
						byUnit.Carries++
					}
				}
			}
		}
		sums := engine.Cost{Units: want.Units, WheelTravel: want.WheelTravel, Carries: want.Carries}
		assert.Equal(t, sums, byTurn, plan)
		assert.Equal(t, sums, byUnit, plan)
		assert.Equal(t, want, job.Cost(), "tracing changes no count")
	}
}

func TestAWindowReachedOnTheFastCoreIsThatOfTheGears(t *testing.T) {
	window := Window{From: 4000, To: 4100}
	whole := records[turnRecord](t, load(t, "bernoulli", "1864", engine.Gears), Turns, Window{To: window.To})
	assert.Equal(t, whole[window.From-1:], records[turnRecord](t, load(t, "bernoulli", "1864", engine.Fast), Turns, window))
}

func TestJSONIsOneDocumentOfTheSameRecords(t *testing.T) {
	job, window := load(t, "l1", "1838", engine.Fast), Window{From: 5, To: 9}
	var document struct {
		Program string
		Records []turnRecord
	}
	require.NoError(t, json.Unmarshal(traced(t, job, Settings{Window: window, Level: Turns, Format: JSON}).Bytes(), &document))
	assert.Equal(t, "l1", document.Program)
	assert.Equal(t, records[turnRecord](t, job, Turns, window), document.Records)
}

// readDump calls each with the value of every signal, by its path, at every time in a dump.
func readDump(t *testing.T, dump io.Reader, each func(time uint64, values map[string]string)) {
	t.Helper()
	var scopes []string
	var time uint64
	paths, values := map[string]string{}, map[string]string{}
	for lines := bufio.NewScanner(dump); lines.Scan(); {
		switch words := strings.Fields(lines.Text()); {
		case words[0] == "$scope":
			scopes = append(scopes, words[2])
		case words[0] == "$upscope":
			scopes = scopes[:len(scopes)-1]
		case words[0] == "$var":
			require.NotContains(t, paths, words[3])
			paths[words[3]] = scopes[len(scopes)-1] + "." + words[4]
		case words[0][0] == '$':
		case words[0][0] == '#':
			next, err := strconv.ParseUint(words[0][1:], 10, 64)
			require.NoError(t, err)
			if len(values) > 0 {
				require.Greater(t, next, time)
				each(time, values)
			}
			time = next
		case len(words) == 2:
			values[paths[words[1]]] = words[0][1:]
		default:
			values[paths[words[0][1:]]] = words[0][:1]
		}
	}
	each(time, values)
}

func decimalOf(bits string) string {
	var figures strings.Builder
	for bits = strings.Repeat("0", -len(bits)&3) + bits; bits != ""; bits = bits[4:] {
		figure, _ := strconv.ParseUint(bits[:4], 2, 4)
		fmt.Fprint(&figures, figure)
	}
	return figures.String()
}

func TestADumpHasTheWheelsOfEachTurnAtTheEnginesTime(t *testing.T) {
	for _, level := range []Level{Units, Turns, Rows} {
		job, window := load(t, "l1", "1838,unit=0.125", engine.Fast), Window{From: 30, To: 180}
		ends := map[uint64]turnRecord{}
		for _, turn := range records[turnRecord](t, job, Turns, window) {
			ends[uint64(turn.Start+turn.Units)*125_000] = turn
		}
		checked := 0
		readDump(t, traced(t, job, Settings{Window: window, Level: level, Format: VCD}), func(time uint64, values map[string]string) {
			turn, ok := ends[time]
			if !ok {
				return
			}
			checked++
			for axis, want := range turn.Wheels {
				scope := strings.ReplaceAll(axis, "'", "_primed")
				assert.Equal(t, want.Figures, decimalOf(values[scope+".figures"]), "%s after turn %d", axis, turn.Turn)
				assert.Equal(t, fmt.Sprintf("%b", want.Sign), values[scope+".sign"])
			}
		})
		assert.Equal(t, map[Level]int{Units: 151, Turns: 151, Rows: 8}[level], checked)
	}
}

func TestADumpFollowsAWheelPlaceByPlace(t *testing.T) {
	var seen []string
	dump := traced(t, load(t, "l1", "1838", engine.Fast), Settings{Window: Window{From: 3, To: 3}, Level: Units, Format: VCD})
	readDump(t, dump, func(_ uint64, values map[string]string) {
		seen = append(seen, decimalOf(values["v8.figures"])[:1]+values["v8.turning_down"])
	})
	assert.Equal(t, "00 00 00 00 00 00 00 00 00 01 91 81 70 70 70 70", strings.Join(seen, " "))
}

// heapMeter notes the heap in use at the first write and at a much later one.
type heapMeter struct {
	writes int
	heaps  []uint64
}

func (m *heapMeter) Write(p []byte) (int, error) {
	if m.writes++; m.writes == 500 || m.writes == 5000 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		m.heaps = append(m.heaps, stats.HeapAlloc)
	}
	if len(m.heaps) == 2 {
		return 0, errEnough
	}
	return len(p), nil
}

var errEnough = errors.New("enough")

func TestATraceIsStreamedInFlatMemory(t *testing.T) {
	for _, settings := range []Settings{{Level: Rows, Format: Text}, {Level: Turns, Format: JSON}, {Level: Turns, Format: VCD}} {
		var meter heapMeter
		require.ErrorIs(t, Write(t.Context(), &meter, load(t, "bernoulli", "1864", engine.Fast), settings), errEnough)
		assert.Less(t, meter.heaps[1], meter.heaps[0]+256<<10, settings.Format)
	}
}
