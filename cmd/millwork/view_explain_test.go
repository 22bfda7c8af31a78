//go:build browser

package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestThePageExplainsInABrowser(t *testing.T) {
	t.Parallel()
	browser := startChromium(t)

	t.Run("the tour visits the sights of L1, with the captions of the trace", func(t *testing.T) {
		b := openView(browser, t, "l1")
		var titles []string
		button := "#tour-start"
		for _, turn := range []string{"3", "13", "24", "38", "134", "162"} {
			b.click(button)
			titles, button = append(titles, b.text("#tour-title")), "#tour-next"
			assert.Equal(t, turn, b.text("#turn-meter b"))
			var traced struct{ Caption string }
			require.NoError(t, json.Unmarshal(printed(t, "trace", "l1", "--from", turn, "--to", turn, "--format", "jsonl"), &traced))
			assert.Equal(t, traced.Caption, strings.NewReplacer("−", "-", "’", "'").Replace(b.text("#says")))
		}
		assert.Subset(t, titles, []string{"First complement", "Held table", "Longest carry", "An add-back"})
		b.click(button)
		assert.True(t, ask[bool](b, `document.getElementById("tour").hidden`))
	})

	t.Run("every axis and a term are explained by keyboard", func(t *testing.T) {
		b := openView(browser, t, "l1")
		b.goTo("#turn=134")
		b.do(chromedp.Focus(chromedp.CSS("#says .term")))
		assert.Contains(t, b.text("#tip"), "The mill's two accumulators")
		b.press(kb.Escape)
		assert.True(t, ask[bool](b, `document.getElementById("tip").hidden`))
		b.do(chromedp.Focus(chromedp.CSS("#plates span")))
		for range ask[int](b, `document.getElementById("plates").children.length`) {
			assert.Regexp(t, `^.+ = .+\n\S.{20,}`, b.text("#tip"))
			b.press(kb.ArrowRight)
		}
		assert.Contains(t, b.text("#tip"), "selector 9")
		assert.Equal(t, "134", b.text("#turn-meter b"))
	})

	t.Run("a deck shows its operation, lever and jumps", func(t *testing.T) {
		deck := filepath.Join(t.TempDir(), "down.ae")
		require.NoError(t, os.WriteFile(deck, []byte("N0 3\nN1 1\n(?\n-\nL0\nL1\nS0\nL1\nL0\n)\n*\n"), 0o600))
		b := openView(browser, t, deck)
		for moment, want := range map[string]string{
			"#turn=2":         "Operation none Run-up lever down",
			"#turn=13&unit=5": "Operation − Run-up lever down",
			"#turn=14&unit=1": "Operation − Run-up lever up Jump at line 10 taken",
			"#turn=99":        "Operation × Run-up lever down Jump at line 10 not taken",
		} {
			b.goTo(moment)
			assert.Equal(t, want, strings.Join(strings.Fields(b.text("#steering")), " "), moment)
		}
		assert.Contains(t, ask[string](b, `document.querySelector("[data-jump]").dataset.jump`), "→ line 4 if the lever is up")
	})
}
