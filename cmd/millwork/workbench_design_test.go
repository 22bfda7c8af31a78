//go:build browser

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	planEditor = "#plan-editor .cm-content"
	// evenSteps is right only for an even number of decimals.
	evenSteps = "from 1838\nbarrel product\nvertical step-down\nphase stepping\nstep head and tail down 2 cages\nadd 2 to counter1\nnext step-down if counter1 < 0\nnext close"
)

func (b *tab) startPlanFrom(choice string) {
	b.Helper()
	b.click("#plan-tab")
	b.choose("#starts", choice)
	b.click("#start")
}

// followPlan opens L1 by a link that carries a plan, and goes to the plan's tab by keyboard.
func (b *tab) followPlan(t *testing.T, text string) {
	b.Helper()
	b.follow("program=l1&plan-" + packedText(t, text))
	b.run(`document.getElementById("program-tab").focus()`)
	b.press(kb.ArrowRight)
}

// turnsOfVerticals counts the turns in "millwork trace ARGS".
func turnsOfVerticals(t *testing.T, args ...string) (turns map[string]int, inOrder []string) {
	t.Helper()
	turns = map[string]int{}
	for line := range bytes.Lines(printed(t, append([]string{"trace", "--level", "turn", "--format", "jsonl"}, args...)...)) {
		var turn struct{ Barrel, Vertical string }
		require.NoError(t, json.Unmarshal(line, &turn))
		turns[turn.Barrel+"/"+turn.Vertical]++
		inOrder = append(inOrder, turn.Barrel+"/"+turn.Vertical)
	}
	return turns, inOrder
}

func TestAMillIsDesignedInABrowser(t *testing.T) {
	t.Parallel()
	browser := startBrowser(t)
	file := filepath.Join(t.TempDir(), "my.plan")
	require.NoError(t, os.WriteFile(file, []byte(evenSteps), 0o600))

	t.Run("any built-in plan or example is a start, which can be undone", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.startPlanFrom("1837")
		b.holdsTo(t, "l1", "--plan", "1837")
		assert.Equal(t, 3, strings.Count(b.text("#beside"), "same"))
		examples, err := filepath.Glob(projectFolder + "/programs/plans/*.plan")
		require.NoError(t, err)
		assert.Equal(t, len(examples), ask[int](b, `document.getElementById("example-plans").children.length`))
		b.startPlanFrom("two-cages.plan")
		b.holdsTo(t, "l1", "--plan", projectFolder+"/programs/plans/two-cages.plan")
		b.startPlanFrom("none")
		b.holdsTo(t, "l1")
		b.click(planEditor)
		b.press("z", chromedp.ModifierCtrl)
		assert.Contains(t, b.text(planEditor), "title Stepping two cages")
	})

	t.Run("a linked plan is costed, counted and followed", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.followPlan(t, evenSteps)
		b.holdsTo(t, "l1", "--plan", file)
		assert.Contains(t, b.text("#beside"), "turns\t264\t239\t−25")
		turns, inOrder := turnsOfVerticals(t, "l1", "--plan", file)
		assert.Equal(t, fmt.Sprint(turns["product/step-down"]), b.text("#plan-editor .turns"))
		for i, vertical := range inOrder[:40] {
			if i > 0 && vertical != "product/step-down" {
				continue
			}
			b.fill("#turn", fmt.Sprintln(i+1))
			b.await(fmt.Sprintf(`document.getElementById("acting").textContent.split(",")[0] === "Acting: %s"`, vertical))
			lit := ask[int](b, `document.querySelectorAll("#plan-editor .current").length`)
			if vertical == "product/step-down" {
				assert.Equal(t, 6, lit)
				return
			}
			assert.Zero(t, lit)
		}
		t.Error("the vertical never acted")
	})

	t.Run("mistakes are marked in the plan, and a wrong run saves nothing", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.followPlan(t, evenSteps+"d\nvertical idle\nphase stepping")
		assert.Regexp(t, `^Plan line 8 `, b.text("#problems"))
		assert.Equal(t, "next closed", b.text("#plan-editor .cm-line:has(.cm-lintRange-error)"))
		assert.Zero(t, ask[int](b, `document.querySelectorAll("#editor .cm-lintRange").length`))
		b.click("#problems .link")
		b.press(kb.End + kb.Backspace)
		assert.Regexp(t, `^Plan line 9 Warning: .*never reaches product/idle`, b.text("#problems"))
		b.fill("#decimals", "5")
		assert.Contains(t, b.text("#problems"), "calculate wrongly")
		assert.Contains(t, b.text("#beside"), "failed")
	})

	t.Run("the check is the command's, and can be stopped", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.followPlan(t, evenSteps)
		b.click("#check")
		assert.Contains(t, b.text("#verdict"), "Does it calculate correctly? No.")
		assert.Contains(t, b.text("#verdict"), "wanted  v2 = 0.1")
		b.startPlanFrom("two-cages.plan")
		assert.False(t, ask[bool](b, `document.getElementById("verdict").checkVisibility()`))
		for _, stop := range []string{"#check", "#run"} {
			require.NoError(t, b.driver.click("#check"))
			b.await(`document.getElementById("status").textContent === "Checking the plan…"`)
			b.click(stop)
			assert.Contains(t, b.text("#status"), "The check was stopped")
		}
	})
}

func TestATableIsMadeInABrowser(t *testing.T) {
	t.Parallel()
	formulas := []string{"y = log10(x)", "for x from 1000 to 1099", "places 7"}
	sheet := filepath.Join(t.TempDir(), "logs.sheet")
	printed(t, append([]string{"compile", "-o", sheet}, formulas...)...)
	want := string(printed(t, "run", sheet, "--format", "csv"))

	b := openWorkbench(startBrowser(t), t)
	b.click("#compile")
	b.fill("#formulas", strings.Join(formulas, "\n"))
	b.click("#write-sheet")
	assert.Equal(t, strings.TrimSpace(want), strings.TrimSpace(strings.ReplaceAll(b.text(".printed-table"), "\t", ",")))
	b.run(`{ const make = URL.createObjectURL;
		URL.createObjectURL = (blob) => (blob.text().then((text) => (window.saved = text)), make(blob));
		HTMLAnchorElement.prototype.click = function () { window.savedAs = this.download; }; }`)
	b.click("#csv")
	b.await(`window.saved !== undefined`)
	assert.Equal(t, want, ask[string](b, `window.saved`))
	assert.Regexp(t, `\.csv$`, ask[string](b, `window.savedAs`))
}
