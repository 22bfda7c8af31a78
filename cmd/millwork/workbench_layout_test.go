//go:build browser

package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var screenshotFolder = flag.String("screenshots", "", "a folder for pictures of the workbench's layouts")

func (b *tab) photograph(name string) {
	b.Helper()
	if *screenshotFolder == "" {
		return
	}
	picture, err := b.driver.screenshot()
	require.NoError(b, err)
	require.NoError(b, os.WriteFile(filepath.Join(*screenshotFolder, name+".png"), picture, 0o600))
}

// outOfSight lists the elements that are off the screen, cut or covered at their top or bottom edge.
func (b *tab) outOfSight(selector string) []string {
	b.Helper()
	require.Positive(b, ask[int](b, fmt.Sprintf(`document.querySelectorAll(%q).length`, selector)), selector)
	return ask[[]string](b, fmt.Sprintf(`[...document.querySelectorAll(%q)].filter((part) => {
		const { left, right, top, bottom } = part.getClientRects()[0] ?? { left: -9, right: -9, top: -9, bottom: -9 };
		return right > innerWidth || ![top + 2, bottom - 2].every((y) => part.contains(document.elementFromPoint((left + right) / 2, y)));
	}).map((part) => part.id || part.textContent)`, selector))
}

// tabTo presses Tab until an element has the focus.
func (b *tab) tabTo(selector string) {
	b.Helper()
	for range 60 {
		require.NoError(b, b.driver.press(kb.Tab))
		if ask[bool](b, fmt.Sprintf(`document.activeElement.matches(%q)`, selector)) {
			return
		}
	}
	require.Fail(b, "Tab does not reach "+selector)
}

func TestTheWorkbenchsLayoutInABrowser(t *testing.T) {
	t.Parallel()
	browser := startBrowser(t)
	phone, laptop := screen{360, 640}, screen{1280, 800}

	t.Run("the fields and results are whole on the first screen", func(t *testing.T) {
		b := openWorkbench(browser, t)
		for _, s := range []screen{laptop, phone} {
			b.settle(b.driver.resize(s))
			b.photograph(fmt.Sprint("first-", s.width))
			assert.LessOrEqual(t, ask[int64](b, `document.documentElement.scrollWidth`), s.width)
			assert.Empty(t, b.outOfSight("#run, #inputs input, #plan, #decimals, #cost, .result b"), s)
			assert.GreaterOrEqual(t, ask[float64](b, `(() => {
				const menu = document.getElementById("plan"), free = menu.cloneNode(true);
				free.style = "position: fixed; width: auto";
				menu.after(free);
				const spare = menu.offsetWidth - free.offsetWidth;
				free.remove();
				return spare;
			})()`), 0.0, "the Plan menu is cut short on %v", s)
		}
	})

	t.Run("many fields are shown on request", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.settle(b.driver.resize(phone))
		var sheet strings.Builder
		for i, letter := range "abcdefghijkl" {
			fmt.Fprintf(&sheet, "given v%d %c = %d\n", i+1, letter, i+1)
		}
		b.follow(packedText(t, sheet.String()+"v20 = v1 + v12\nresult x v20"))
		assert.Equal(t, []string{"input j", "input k", "input l"}, b.outOfSight("#inputs input"))
		b.click("#more-inputs")
		assert.Empty(t, b.outOfSight("#inputs input"))
		b.fill(`[data-input="l"]`, "99")
		b.click("#more-inputs")
		b.photograph("many-fields")
		assert.Equal(t, []string{"input j", "input k"}, b.outOfSight("#inputs input"))
		assert.Contains(t, b.text("#results"), "x = 100")
	})

	t.Run("a comparison and a report come into sight, by keyboard alone", func(t *testing.T) {
		b := openWorkbench(browser, t)
		for _, s := range []screen{laptop, phone} {
			require.NoError(t, b.driver.resize(s))
			b.follow("program=note-d")
			b.tabTo("#optimize")
			b.press(kb.Enter)
			b.photograph(fmt.Sprint("optimized-", s.width))
			assert.Empty(t, b.outOfSight("#savings, #pinned h2"), s)
			b.tabTo("#unpin")
			b.press(kb.Enter)
			b.follow("program=l1")
			b.tabTo("#pin")
			b.press(kb.Enter)
			b.photograph(fmt.Sprint("pinned-", s.width))
			assert.Empty(t, b.outOfSight("#comparison tr"), s)
			b.tabTo("#unpin")
			b.press(kb.Enter)
			assert.False(t, ask[bool](b, `document.getElementById("pinned").checkVisibility()`))
		}
	})

	t.Run("Tab reaches every control, and shows it", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.settle(b.driver.resize(phone))
		wheels := b.box("iframe")
		assert.InDelta(t, phone.height, wheels.Bottom-wheels.Top, 1)
		const name = `(at) => at.id || at.ariaLabel || at.title || at.textContent`
		controls := ask[[]string](b, `[...document.querySelectorAll("button, select, input, summary, [contenteditable], iframe")]
			.filter((at) => at.checkVisibility() && !at.disabled && at.getAttribute("tabindex") !== "-1").map(`+name+`)`)
		require.Greater(t, len(controls), 20)
		var reached []string
		for !slices.Contains(reached, "The wheels") && len(reached) < 80 {
			b.press(kb.Tab)
			reached = append(reached, ask[string](b, `(`+name+`)(document.activeElement)`))
			if ask[bool](b, `document.activeElement.matches("button, select, input, summary")`) {
				assert.Empty(t, b.outOfSight(":is(button, select, input, summary):focus"))
			}
		}
		assert.Subset(t, reached, controls)
		b.press(kb.End)
		b.awaitTurn("264")
		b.photograph("wheels")
	})
}
