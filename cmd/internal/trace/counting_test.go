package trace

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

var countingPlans = []string{"1838", "1837", "1840,turn=long", "1838,carriage=successive", "small"}

// Each level is read from the engine by another way, so they check one another.
func TestTheMotionsOfTheCountersLeadToTheirReadings(t *testing.T) {
	for _, plan := range countingPlans {
		job := load(t, "l1", plan, engine.Fast)
		turns, units := records[turnRecord](t, job, Turns, Window{}), records[unitRecord](t, job, Units, Window{})
		wheels, motions := map[wheelRecord]int{}, 0
		for _, turn := range turns {
			seconds, ranUp := map[wheelRecord]int{}, []string{}
			for _, unit := range units[turn.Start:][:turn.Units] {
				ranUp = append(ranUp, unit.CountersRanUp...)
				for _, m := range unit.CounterMotions {
					require.Contains(t, turn.Counters, m.Axis)
					if motions++; m.Second {
						seconds[m.wheelRecord] = int(m.Position)
					} else {
						wheels[m.wheelRecord] = int(m.Position)
					}
				}
			}
			for wheel, position := range seconds {
				wheels[wheel] = position
			}
			assert.Equal(t, ranUp, turn.CountersRanUp)
			for axis, count := range turn.Counters {
				require.NotContains(t, turn.Wheels, axis)
				figures := ""
				for at := (wheelRecord{Axis: axis}); int(at.Cage) < len(count.Figures); at.Cage++ {
					figures = strconv.Itoa(wheels[at]) + figures
				}
				require.Equal(t, figures, count.Figures, "%s after turn %d on %s", axis, turn.Turn, plan)
				require.EqualValues(t, wheels[wheelRecord{axis, engine.SignCage}], count.Sign)
			}
		}
		assert.Greater(t, motions, len(turns), plan)
	}
}

func TestARowLeavesTheCountsOfItsTurns(t *testing.T) {
	for _, plan := range countingPlans {
		job := load(t, "l1", plan, engine.Fast)
		turns, standing, seen := records[turnRecord](t, job, Turns, Window{}), counts{}, 0
		for _, r := range records[struct {
			First    int `json:"first_turn"`
			Last     int `json:"last_turn"`
			Counters counts
		}](t, job, Rows, Window{}) {
			for _, turn := range turns[r.First-1 : r.Last] {
				for axis, count := range turn.Counters {
					if standing[axis] = count; count.Value == 0 {
						delete(standing, axis)
					}
				}
			}
			assert.Equal(t, standing.words(), r.Counters.words(), plan)
			seen += len(r.Counters)
		}
		assert.Positive(t, seen, plan)
	}
}

func TestADumpHasTheCountersChoicesAndCarriagesOfEachTurn(t *testing.T) {
	for _, level := range []Level{Units, Turns} {
		job := load(t, "l1", "1837,unit=0.125", engine.Fast)
		starts, ends := map[uint64]turnRecord{}, map[uint64]turnRecord{}
		for _, turn := range records[turnRecord](t, job, Turns, Window{}) {
			starts[uint64(turn.Start)*125_000], ends[uint64(turn.Start+turn.Units)*125_000] = turn, turn
		}
		seen := map[string]bool{}
		readDump(t, traced(t, job, Settings{Level: level, Format: VCD}), func(time uint64, values map[string]string) {
			for axis, want := range ends[time].Counters {
				got := decimalOf(values[strings.ReplaceAll(axis, " ", "_")+".figures"])
				assert.Equal(t, want.Figures, fmt.Sprintf("%0*s", len(want.Figures), got), "%s after turn %d", axis, ends[time].Turn)
				seen[axis] = true
			}
			chosen := none
			if figure := starts[time].Chosen; figure != nil {
				chosen, seen["chosen"] = fmt.Sprint(*figure), true
			}
			for _, train := range starts[time].Trains {
				assert.Equal(t, chosen, values["control.chosen"])
				if train.CarriageName != "" {
					assert.Equal(t, train.CarriageName, values[strings.ReplaceAll(train.To, "'", "_primed")+".carriage"])
					seen[train.CarriageName] = true
				}
			}
			seen["running up"] = seen["running up"] || values["selector_1.running_up"] == "1"
		})
		for _, name := range []string{"counter 1", "selector 9", "chosen", "running up", "F", "'F", `"F`} {
			assert.True(t, seen[name], "%s by %s", name, level)
		}
	}
}
