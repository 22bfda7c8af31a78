package caption

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// The second product uses a held table.
const everyOperation = `decimals 3
keep as needed
given v1 = 80.5
given v2 = -4.19
v3 = v1 * v2
v4 = held * v1
v5 = v1 / v2
v6 = v2 - v1
`

// A customTurn is a caption with the turn that it words.
type customTurn struct {
	text, vertical string
}

// narrate runs everyOperation on a plan file, as far as its barrels get.
func narrate(t *testing.T, file string) (all []customTurn, stopped bool) {
	plan, err := engine.ReadPlan("my.plan", file)
	require.NoError(t, err)
	plan.Digits = 12
	program, err := programs.Read("test", strings.NewReader(everyOperation))
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{Plan: plan})
	require.NoError(t, err)
	watch := Watch(job, Window{Turn: func(turn *engine.Turn, c Caption) error {
		all = append(all, customTurn{c.Text, turn.Barrel + "/" + turn.Vertical})
		return nil
	}})
	err = job.Run(t.Context(), engine.Options{Watch: watch, MaxTurns: 200})
	if _, stopped = errors.AsType[*engine.Stop](err); !stopped {
		require.NoError(t, err)
	}
	return all, stopped
}

func textOf1838(t *testing.T) string {
	plan, err := engine.ParsePlan("1838")
	require.NoError(t, err)
	text, err := plan.Text()
	require.NoError(t, err)
	return text
}

func captionsAt(all []customTurn, vertical string) (texts []string) {
	for _, turn := range all {
		if turn.vertical == vertical {
			texts = append(texts, turn.text)
		}
	}
	return texts
}

var (
	saysMultiple = regexp.MustCompile(`(\d) × (\d[\d.]*) = (\d[\d.]*)(?:[ ,]|$)`)
	saysTaking   = regexp.MustCompile(`= (\d[\d.]*) from (\d[\d.]*) leaves (\d[\d.]*),`)
)

// requireTrue holds captions to their form and to the arithmetic that they state.
func requireTrue(t *testing.T, all []customTurn, edit string) {
	for _, turn := range all {
		require.Regexp(t, `^\S[^%]+\.$`, turn.text, "%s: %s", edit, turn.vertical)
		for _, m := range saysMultiple.FindAllStringSubmatch(turn.text, -1) {
			require.Zero(t, new(big.Rat).Mul(rat(t, m[1]), rat(t, m[2])).Cmp(rat(t, m[3])), "%s: %s", edit, turn.text)
		}
		if m := saysTaking.FindStringSubmatch(turn.text); m != nil {
			require.Zero(t, new(big.Rat).Sub(rat(t, m[2]), rat(t, m[1])).Cmp(rat(t, m[3])), "%s: %s", edit, turn.text)
		}
	}
}

// requireRightResults is for barrels that still calculate correctly.
func requireRightResults(t *testing.T, all []customTurn, stopped bool) {
	require.False(t, stopped)
	requireTrue(t, all, "a correct design")
	var results []string
	for _, turn := range all {
		if m := regexp.MustCompile(`^The (?:result|product|quotient), (\S+),`).FindStringSubmatch(turn.text); m != nil {
			results = append(results, m[1])
		}
	}
	assert.Equal(t, []string{"-337.295", "6480.25", "-19.212", "-84.69"}, slices.Compact(results))
}

func TestACopyOfAPlanKeepsItsCaptions(t *testing.T) {
	want, _ := narrate(t, "from 1838")
	copied, stopped := narrate(t, textOf1838(t))
	requireRightResults(t, copied, stopped)
	assert.Equal(t, want, copied)
}

func TestANameDoesNotChooseACaption(t *testing.T) {
	swap := func(one, other string) []customTurn {
		all, stopped := narrate(t, strings.NewReplacer("times-3", one, "times-4", other).Replace(textOf1838(t)))
		requireRightResults(t, all, stopped)
		return all
	}
	renamed, swapped := swap("thrice", "four-times"), swap("times-4", "times-3")
	require.NotEmpty(t, captionsAt(renamed, "product/thrice"))
	assert.Equal(t, captionsAt(renamed, "product/thrice"), captionsAt(swapped, "product/times-4"))
	assert.Contains(t, captionsAt(swapped, "product/times-4")[0], "Moves: add T1 to T3-T9; ")
}

func TestAnInsertedTurnIsCaptionedByItsSaysLine(t *testing.T) {
	for says, want := range map[string]string{"": "The mill waits for a turn.", "says The mill rests at 100": "The mill rests at 100."} {
		all, stopped := narrate(t, `from 1838
barrel product
  vertical step-down
    phase stepping
    step head and tail down
    add 1 to counter1
    next pause
  vertical pause
    `+says+`
    phase stepping
    next step-down if counter1 < 0
    next close`)
		requireRightResults(t, all, stopped)
		assert.Equal(t, slices.Repeat([]string{want}, 6), captionsAt(all, "product/pause"))
	}
}

func TestASteppingOfTwoCagesIsNotCalledOne(t *testing.T) {
	all, stopped := narrate(t, `from 1838
barrel product
  vertical step-down
    says The product steps down two cages, or one if that is enough.
    phase stepping
    step head and tail down 2 cages if counter1 < -1
    step head and tail down if counter1 is -1
    add 2 to counter1 if counter1 < -1
    add 1 to counter1 if counter1 is -1
    next step-down if counter1 < 0
    next close`)
	requireRightResults(t, all, stopped)
	const says = "The product steps down two cages, or one if that is enough. "
	assert.Equal(t, []string{
		says + "The turn leaves 3372950 on the tail axis and 0 on the head axis. Moves: step head and tail down 2 cages; add 2 to counter1.",
		says + "The turn leaves 337295 on the tail axis and 0 on the head axis. Moves: step head and tail down; add 1 to counter1.",
	}, captionsAt(all, "product/step-down")[:2])
}

func TestAWrongTableIsNotCalledMultiples(t *testing.T) {
	all, _ := narrate(t, "from 1838\nbarrel product\nvertical times-3\nphase table\nnext times-4")
	requireTrue(t, all, "no third multiple")
	assert.Contains(t, captionsAt(all, "product/times-4")[0], "80.5 is added once more, which leaves T4 with 241.5.")
	for _, turn := range all {
		if strings.HasPrefix(turn.vertical, "product/") {
			assert.NotContains(t, turn.text, "table of multiples")
		}
	}
}

func TestCaptionsStayTrueWhenAnyMoveIsDropped(t *testing.T) {
	unchanged, _ := narrate(t, "from 1838")
	lines := strings.Split(textOf1838(t), "\n")
	var barrel, vertical string
	var block []string // the barrel's line, and the vertical's
	dropped := 0
	for _, line := range append(lines, "vertical end") {
		word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		if word != "barrel" && word != "vertical" && word != "start" {
			block = append(block, line)
			continue
		}
		for i, move := range block {
			verb, _, _ := strings.Cut(strings.TrimSpace(move), " ")
			if captionsAt(unchanged, vertical) == nil || !slices.Contains([]string{"send", "add", "take", "clear", "keep", "step"}, verb) {
				continue
			}
			file := "from 1838\n" + strings.Join(slices.Concat(block[:i], block[i+1:]), "\n")
			if _, err := engine.ReadPlan("my.plan", file); err == nil { // some moves cannot stand without another
				all, _ := narrate(t, file)
				requireTrue(t, all, fmt.Sprintf("%s without %q", vertical, move))
				dropped++
			}
		}
		if word == "barrel" {
			barrel = rest
		}
		vertical, block = barrel+"/"+rest, []string{"barrel " + barrel, line}
	}
	assert.Greater(t, dropped, 100)
}
