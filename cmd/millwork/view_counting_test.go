//go:build browser

package main

import (
	"context"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A drawnCounter is one axis of the counting apparatus, as a person sees it.
type drawnCounter struct {
	X, Y   float64
	RanUp  bool
	Wheels []struct {
		Cage, Position int
		Second         bool
	}
}

// countingOf is the history of the counting apparatus alone.
func countingOf(h *history) *history {
	counting := &history{given: map[wheel]int{}}
	for _, unit := range h.units {
		unit.Motions = unit.CounterMotions
		counting.units = append(counting.units, unit)
	}
	return counting
}

// countersAgree checks the wheels and the runnings up against the trace.
func (b *tab) countersAgree(counting *history, m moment) map[string]drawnCounter {
	b.Helper()
	drawn, got, ranUp := ask[map[string]drawnCounter](b, "drawnCounters()"), map[wheel]int{}, []string{}
	want, wantRanUp := counting.at(m), []string{}
	for axis, counter := range drawn {
		for _, w := range counter.Wheels {
			got[wheel{axis, w.Cage, w.Second}] = w.Position
		}
		if counter.RanUp {
			ranUp = append(ranUp, axis)
		}
	}
	// The upper wheels of this long axis only repeat the highest that is drawn.
	maps.DeleteFunc(want, func(w wheel, _ int) bool { _, shown := got[w]; return w.Axis == "revolutions" && w.Cage > 0 && !shown })
	maps.DeleteFunc(got, func(_ wheel, position int) bool { return position == 0 })
	require.Equal(b, want, got, "at %+v", m)
	for _, unit := range counting.units {
		if unit.Turn == m.Turn && unit.Unit <= m.Unit {
			wantRanUp = append(wantRanUp, unit.CountersRanUp...)
		}
	}
	require.ElementsMatch(b, wantRanUp, ranUp, "at %+v", m)
	return drawn
}

func turnsTheCounters(browser context.Context, t *testing.T) {
	for _, plan := range []string{"1838", "1837", "1840,turn=long", "small"} {
		args := []string{"l1", "a=22/7", "--plan", plan}
		b, counting := openView(browser, t, args...), countingOf(historyOf(t, 250, args...))
		b.reduceMotion()
		var moments []moment
		for _, unit := range counting.units {
			if len(unit.Motions) > 0 {
				moments = append(moments, unit.moment)
			}
		}
		require.NotEmpty(t, moments)
		for i := 0; i < len(moments); i += len(moments)/15 | 1 {
			b.goTo(fmt.Sprintf("turn=%d&unit=%d", moments[i].Turn, moments[i].Unit))
			b.countersAgree(counting, moments[i])
		}
	}
}

func showsBabbagesQuotient(browser context.Context, t *testing.T) {
	args := []string{programFile(t, "q.sheet", "given v1 = 1.23456789\ngiven v2 = 987654.32109876\nv3 = v1 / v2\n"), "--plan", "1837", "--decimals", "8"}
	b, counting := openView(browser, t, args...), countingOf(historyOf(t, 27, args...))
	b.reduceMotion()
	assert.Contains(t, b.text("#outcome"), " with: millwork view ")
	assert.Contains(t, b.text("#outcome"), "Plan in full: 1837")

	b.goTo("turn=9")
	b.click("#readings summary")
	assert.Contains(t, strings.Join(strings.Fields(b.text("#readings")), " "), "counter 1 004 counter 2 996, a complement")
	assert.Contains(t, ask[[]string](b, "drawnWords()"), "″F")
	drawn := b.countersAgree(counting, b.shown())
	assert.True(t, drawn["counter 2"].RanUp)
	assert.InDelta(t, ask[float64](b, `placeOfWord("T7")`), drawn["selector 7"].X, 1)

	b.goTo("turn=23")
	for _, s := range []screen{{320, 600}, {390, 780}, {768, 1024}, {844, 390}} {
		b.do(chromedp.EmulateViewport(s.width, s.height))
		strip := b.box("#counting")
		for axis, counter := range b.countersAgree(counting, b.shown()) {
			assert.True(t, counter.X > 0 && counter.X < strip.Right-strip.Left && counter.Y+25 < strip.Bottom-strip.Top, "%s is in sight on %v", axis, s)
		}
	}
}

// routesTheTable checks that each rod and pair of dials joins wheels that move alike.
func routesTheTable(browser context.Context, t *testing.T) {
	const strays = `loadRecording().then((recording) => {
		const replay = new Replay(recording), counting = new CountingApparatus(replay, new AbortController().signal), found = {joined: 0, strays: []};
		replay.turnStarts.slice(0, -1).forEach((start, turn) => {
			const scene = sceneAt(replay, start + GEARED + SWEEP);
			scene.counting = counting.stacksAt(scene);
			for (const train of scene.trains.filter((train) => joinsTwo(train) && train.figures && train.from[0] === "T" && train.carriage)) {
				const [giver, receiver] = [scene.stacks.get(train.from), scene.stacks.get(train.to)];
				const given = receiver.first.map(() => 0);
				for (let level = 1; level <= giver.axis.cages; level++) given[drivenLevel(scene, train, level)] = Math.abs(giver.first[level].travel);
				if (given.some((places, level) => level > 0 && places !== Math.abs(receivingWheel(receiver, level).travel))) found.strays.push(turn + 1);
				found.joined++;
			}
		});
		return found;
	})`
	held := programFile(t, "held.sheet", "given v1 = 22/7\ngiven v2 = 17/13\ngiven v3 = 355/113\nv4 = v1 * v2\nv5 = held * v3\nv6 = v4 / v5\n")
	for _, plan := range []string{"1838", "1837", "1840", "1838,division=one-turn", "1838,tables=no", "1837-08,align=early", "small,multiplier=highest", "shustek"} {
		found := ask[struct {
			Joined int
			Strays []int
		}](openView(browser, t, held, "--plan", plan+",digits=12", "--decimals", "6"), strays)
		assert.Positive(t, found.Joined, plan)
		assert.Empty(t, found.Strays, plan)
	}
}
