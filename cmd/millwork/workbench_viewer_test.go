//go:build browser

package main

import (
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

// shownPage is the document of the viewer within the workbench.
const shownPage = `document.querySelector("iframe:not(.empty)").contentDocument`

func TestThePageShowsTheMomentInABrowser(t *testing.T) {
	t.Parallel()
	browser := startChromium(t)

	t.Run("the curve grows, and a turn outside the page is explained", func(t *testing.T) {
		b := openView(browser, t, "rosette", "--to", "3000")
		const ink = `{ const copy = new OffscreenCanvas(360, 360).getContext("2d"); copy.drawImage(document.getElementById("curve"), 0, 0);
			copy.getImageData(0, 0, 360, 360).data.filter((v, i) => i % 4 === 3 && v).length }`
		b.goTo("#turn=10")
		assert.Zero(t, ask[int](b, ink))
		assert.False(t, ask[bool](b, `document.getElementById("outside").checkVisibility()`))
		b.goTo("#turn=200000")
		assert.Regexp(t, `200,000.*nearest here is turn 3,000`, b.text("#outside"))
		b.click("#overview")
		assert.Contains(t, b.text("#outside"), "make a page with --from")
		early := ask[int](b, ink)
		b = openView(browser, t, "rosette", "--from", "130000", "--to", "130010")
		assert.Greater(t, ask[int](b, ink), early+1000)
	})

	t.Run("a deck and a sheet show the lines printed so far", func(t *testing.T) {
		b := openView(browser, t, "bernoulli", "--from", "29990", "--to", "30000")
		b.press(kb.End)
		whole := ask[string](b, `document.querySelector("#outcome details pre").textContent`)
		soFar := ask[string](b, `document.getElementById("printer").textContent`)
		assert.GreaterOrEqual(t, strings.Count(soFar, "\n"), 8)
		assert.True(t, strings.HasPrefix(whole, soFar))
		assert.Less(t, len(soFar), len(strings.TrimSpace(whole)))
		assert.Equal(t, soFar, b.text("#so-far pre"))

		sheet := filepath.Join(t.TempDir(), "two.sheet")
		require.NoError(t, os.WriteFile(sheet, []byte("given v1 = 12\ngiven v2 = 34\ngiven v4 = 5\ngiven v5 = 6\nprint v4\nv3 = v1 * v2\nprint v5\n"), 0o600))
		b = openView(browser, t, sheet)
		for _, step := range [][2]string{{"#row=2", "5"}, {"#turn=0", ""}, {"#turn=999", "5\n6"}} {
			b.goTo(step[0])
			assert.Equal(t, step[1], b.text("#so-far pre"), step[0])
		}
	})

	t.Run("the mill's figures have no sign or scale", func(t *testing.T) {
		b := openView(browser, t, "l1")
		b.goTo("#turn=134&unit=17")
		assert.Regexp(t, `(?s)v6 −87\s.*mill’s figures:\s+head 99…940…0\s+egress 870…0\s`, b.text("#values"))
	})

	t.Run("values, tips and the tour are those of the turn", func(t *testing.T) {
		b := openView(browser, t, "l1", "a=345")
		b.do(chromedp.EmulateViewport(1280, 800))
		assert.Contains(t, b.text("#values"), "v1 345")
		assert.Zero(t, ask[int](b, `new Terms([{ words: ["units"] }]).marked("the multiplier’s units figure").filter((part) => part.tagName).length`))
		assert.Equal(t, 1, ask[int](b, `new Terms([{ words: ["units"] }]).marked("it takes 20 units").filter((part) => part.tagName).length`))
		for turn := 20; turn < 40; turn++ {
			b.goTo(fmt.Sprint("#turn=", turn))
			assert.True(t, ask[bool](b, `[...document.querySelectorAll("#phrases, #says")].every((p) => p.scrollHeight <= p.clientHeight + 1)`), turn)
		}
		b.click("#tour-start")
		assert.True(t, ask[bool](b, `document.getElementById("tour-back").disabled`))
		b.goTo("#turn=170")
		assert.True(t, ask[bool](b, `document.getElementById("tour").hidden`))
	})

	t.Run("nothing covers the caption or the buttons of a phone", func(t *testing.T) {
		b := openView(browser, t, "l1")
		const uncovered = `["#caption", "#play", "[data-step]", "#tour:not([hidden]) #tour-next"].filter((name) => {
			const part = document.querySelector(name), box = part?.getBoundingClientRect();
			return part && ![box.top + 2, box.bottom - 2].every((y) => part.contains(document.elementFromPoint(box.left + box.width / 2, y)));
		})`
		for _, size := range [][2]int64{{375, 553}, {360, 640}, {740, 360}, {390, 720}} {
			b.do(chromedp.EmulateViewport(size[0], size[1]))
			assert.Empty(t, ask[[]string](b, uncovered), size)
			b.run(`scrollTo(0, 400); document.getElementById("tour-start").click()`)
			assert.Empty(t, ask[[]string](b, uncovered), size)
			assert.GreaterOrEqual(t, b.box("#stage").Top, 0.0, size)
			b.press(kb.Escape)
		}
	})
}

func TestTheWheelsPassBetweenWindowsInABrowser(t *testing.T) {
	t.Parallel()
	browser := startChromium(t)
	const fastest = `const speed = page.getElementById("speed"); speed.selectedIndex = speed.length - 1; speed.dispatchEvent(new Event("change"));`

	t.Run("steps and settings cross an edge both ways", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.follow("program=bernoulli")
		b.fill("#turn", "1000\n")
		b.awaitTurn("1,000")
		b.inViewer(fastest + `page.getElementById("readings").open = true; page.defaultView.scrollTo(0, 150); page.querySelector('[data-step="turn"][data-way="1"]').focus({ preventScroll: true })`)
		b.press(kb.Enter + kb.Enter + kb.Enter)
		b.awaitTurn("1,003")
		assert.Equal(t, "All in 4 s true 150 Forward a turn", ask[string](b, `{ const page = `+shownPage+`;
			[page.getElementById("speed").selectedOptions[0].text, page.getElementById("readings").open, page.defaultView.scrollY, page.activeElement.ariaLabel].join(" ") }`))
		assert.Contains(t, b.text("#window"), "901 to 1,900")
		b.fill("#turn", "900\n")
		b.awaitTurn("900")
		b.inViewer(`page.querySelector('[data-step="turn"][data-way="-1"]').click()`)
		b.awaitTurn("899")
		b.fill("#turn", "99999999\n")
		assert.Contains(t, b.text("#status"), "Type a whole number from 0 to")
		assert.Equal(t, ask[string](b, `document.getElementById("turn").max`), ask[string](b, `document.getElementById("turn").value`))
	})

	t.Run("Play goes on into the next window, and stops at a breakpoint", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.follow("break=15&" + packedText(t, "N0 150\nN1 1\n(?\n-\nL0\nL1\nS0\nL1\nL0\n)\n+\nL1\nL1\nS2\nL1\nL1\nS3"))
		b.click("#forward")
		b.await(`document.getElementById("turn").valueAsNumber > 1000`)
		want := ask[string](b, shownPage+`.querySelector("#turn-meter b").textContent`)
		b.fill("#turn", "0\n")
		b.awaitTurn("0")
		b.inViewer(fastest + `page.getElementById("play").click()`)
		b.awaitTurn(want)
		b.await(shownPage + `.body.dataset.state === "resting"`)
		assert.Equal(t, want, ask[string](b, shownPage+`.querySelector("#turn-meter b").textContent`))
		b.inViewer(`page.getElementById("play").click()`)
		b.await(`!` + shownPage + `.getElementById("finale").hidden`)
	})
}
