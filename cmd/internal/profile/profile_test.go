package profile_test

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	pprof "github.com/google/pprof/profile"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// stacksOf gives the turns of each stack, and wants all the samples to add up to the run.
func stacksOf(t *testing.T, program *programs.Program, settings programs.Settings) map[string]int64 {
	job, err := program.Load(settings)
	require.NoError(t, err)
	var options engine.Options
	charges := profile.Follow(job, &options)
	require.NoError(t, job.Run(t.Context(), options))
	var file bytes.Buffer
	require.NoError(t, charges.WritePprof(t.Context(), &file))
	p, err := pprof.Parse(&file)
	require.NoError(t, err)
	stacks := map[string]int64{}
	var turns, travel int64
	for _, sample := range p.Sample {
		var frames []string
		for _, location := range slices.Backward(sample.Location) {
			frames = append(frames, fmt.Sprintf("%s@%d", location.Line[0].Function.Name, location.Line[0].Line))
		}
		stacks[strings.Join(frames, " > ")] += sample.Value[0]
		turns, travel = turns+sample.Value[0], travel+sample.Value[1]
	}
	assert.EqualValues(t, job.Cost().Turns, turns)
	assert.EqualValues(t, job.Cost().WheelTravel, travel)
	return stacks
}

func TestIncludesAndLoopsAreTheStack(t *testing.T) {
	program, err := programs.Read("main.ae", strings.NewReader("N0 3\nN1 1\n(?\nA include cards down\n)\n"))
	require.NoError(t, err)
	files := fstest.MapFS{"down.ae": {Data: []byte("-\nL0\nL1\nS0\nL1\nL0\n")}}
	const within = "main.ae@5 > loop main.ae:4-5@4 > down.ae@"
	for _, core := range []engine.Core{engine.Fast, engine.Gears} {
		// Two passes. Each has two differences, of a second load and two turns in the mill.
		assert.Equal(t, map[string]int64{
			"main.ae@1": 1, "main.ae@2": 1, "main.ae@5 > loop main.ae:4-5@5": 7,
			within + "1": 2, within + "2": 2, within + "4": 4, within + "5": 2, within + "1 > subtract@1": 12,
		}, stacksOf(t, program, programs.Settings{Files: files, Core: core}))
	}
}

func TestARepeatIsAFrame(t *testing.T) {
	program, err := programs.Read("s", strings.NewReader("given v1 = 2\nrepeat k from 1 to 3\nv1 = -v1\nend\n"))
	require.NoError(t, err)
	assert.Contains(t, stacksOf(t, program, programs.Settings{}), "s@2 > repeat s:2@3 > sum@3")
}

func TestEveryTurnOfTheCatalogueIsCharged(t *testing.T) {
	for _, name := range programs.Catalogue() {
		program, err := programs.Open(name)
		require.NoError(t, err)
		assert.NotEmpty(t, stacksOf(t, program, programs.Settings{Plan: engine.DeckPlan()}), name)
	}
}

func TestWrittenMeetsEveryLineOfASheetInOrder(t *testing.T) {
	late, err := programs.Read("late", strings.NewReader("given v1 = 2\nrepeat k from 1 to 50\nv1 = -v1\nif k = 40\nset v2 = k\nv3 = v2\nend\nif k = 60\nv4 = v1\nend\nend\n"))
	require.NoError(t, err)
	all := []*programs.Program{late}
	for _, name := range programs.Catalogue() {
		program, err := programs.Open(name)
		require.NoError(t, err)
		all = append(all, program)
	}
	for _, program := range slices.DeleteFunc(all, func(p *programs.Program) bool { return p.Kind() == programs.Deck }) {
		job, err := program.Load(programs.Settings{Plan: engine.DeckPlan()})
		require.NoError(t, err)
		linesOf := func(cards iter.Seq[engine.CardIndex]) (lines []programs.LineNumber) {
			for card := range cards {
				if line := job.Line(card).Number; !slices.Contains(lines, line) {
					lines = append(lines, line)
				}
			}
			return lines
		}
		every := func(yield func(engine.CardIndex) bool) {
			for card := engine.CardIndex(0); engine.Count(card) < job.CardCount() && yield(card); {
				card++
			}
		}
		assert.Equal(t, linesOf(every), linesOf(profile.Written(job)), program.Name())
	}
}
