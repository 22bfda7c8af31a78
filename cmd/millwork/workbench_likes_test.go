//go:build browser

package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// comparesAsTheCommand runs the command that the table cites, and wants its turns and warnings.
func (b *tab) comparesAsTheCommand(t *testing.T) {
	t.Helper()
	var comparison struct {
		Runs     []struct{ Cost struct{ Turns int } }
		Warnings []string
	}
	args := strings.Fields(b.text("#comparison-notes .citation"))[1:]
	require.NoError(t, json.Unmarshal(printed(t, append(args, "--format", "json")...), &comparison))
	assert.Contains(t, b.text("#comparison"), fmt.Sprintf("turns\t%d\t%d\t", comparison.Runs[1].Cost.Turns, comparison.Runs[0].Cost.Turns))
	assert.ElementsMatch(t, comparison.Warnings,
		ask[[]string](b, `[...document.querySelectorAll("#comparison-notes .warning")].map((p) => p.textContent.replace(/^W/, "w"))`))
}

func (b *tab) compile(formulas string) {
	b.Helper()
	b.click("#compile")
	b.fill("#formulas", formulas)
	b.click("#write-sheet")
	require.False(b, ask[bool](b, `document.getElementById("compiler").open`), b.text("#formula-problems"))
}

func TestComparisonsInABrowser(t *testing.T) {
	t.Parallel()
	browser := startBrowser(t)
	const reportIsHidden = `document.getElementById("savings").hidden`

	t.Run("a pinned program is run again on the present terms", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.choose("#catalogue", "note-d")
		b.click("#pin")
		b.choose("#catalogue", "l1")
		b.choose("#plan", "1837")
		b.comparesAsTheCommand(t)
		b.fill("#decimals", "4")
		assert.Contains(t, b.text("#comparison"), "turns\t197\t160\t−37")
		b.follow("program=l7")
		b.fill("#decimals", "10") // an edit also lifts the time limit on a link
		b.comparesAsTheCommand(t)
		assert.Contains(t, b.text("#comparison-notes"), "no winner is named")
		assert.NotContains(t, b.text("#comparison"), "−")
	})

	t.Run("one program shows the settings that differ", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.click("#pin")
		b.fill("#keys", "tables=no")
		assert.Equal(t, "One program, with different settings: plan.", b.text("#terms"))
		assert.Contains(t, b.text(".differs"), "plan\t1838\t1838,tables=no")
	})

	t.Run("a pin of the last release is shown, and not compared", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.run(`localStorage.setItem("millwork pin", JSON.stringify({ name: "note-d", plan: "1838",
			cost: { turns: 322, seconds: 900, wheel_travel: 1, columns_used: 1, great: 1, small: 1, phases: {} } }))`)
		b.follow("program=l1")
		assert.Contains(t, b.text("#comparison"), "turns\t322\n")
		assert.Contains(t, b.text("#terms"), "cannot be compared")
	})

	t.Run("edited text is not cited as the catalogue's", func(t *testing.T) {
		b := openWorkbench(browser, t)
		const ledger = `document.getElementById("ledger").textContent`
		assert.Contains(t, ask[string](b, ledger), "millwork run l1Plan")
		b.fill(editor, typedSheet)
		assert.Regexp(t, `millwork run \S+\.sheet.*is the text in the editor`, ask[string](b, ledger))
		b.press(" *")
		assert.Empty(t, ask[string](b, ledger))
	})

	t.Run("a report describes the text and inputs on the screen", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.click("#pin")
		b.compile("x = (a + b)^3 / c")
		for letter, value := range map[string]string{"a": "1", "b": "2", "c": "7"} {
			b.fill(`[data-input="`+letter+`"]`, value)
		}
		assert.Contains(t, b.text("#savings"), "111 turns, from 121")
		assert.NotContains(t, b.text("#savings"), "random")
		b.choose("#catalogue", "note-d")
		assert.True(t, ask[bool](b, reportIsHidden))
		b.click("#optimize")
		assert.Contains(t, b.text("#savings"), "292 turns, from 322")
		assert.Contains(t, b.text("#comparison"), "Pinned: l1")
		b.fill(editor, typedSheet)
		assert.True(t, ask[bool](b, reportIsHidden))
	})

	t.Run("formulas lead to Compile, which keeps them and their decimals", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.fill("#decimals", "0")
		b.fill(editor, "x = a*b")
		assert.Contains(t, b.text("#problems"), "the Compile button")
		b.compile("decimals 20\nx = a/2\na = 7")
		assert.Contains(t, b.text("#results"), "x = 3.5")
		b.settle(b.driver.reload())
		assert.Equal(t, "decimals 20\nx = a/2\na = 7", ask[string](b, `document.getElementById("formulas").value`))
	})

	t.Run("a bad size marks its field", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.choose("#catalogue", "l23")
		b.fill(`[data-input="n"]`, "many")
		assert.Equal(t, "input n", ask[string](b, `document.querySelector("[aria-invalid=true]")?.id ?? ""`))
	})
}
