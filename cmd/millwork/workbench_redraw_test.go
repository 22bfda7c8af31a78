//go:build browser

package main

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
)

// viewerParts lists every visible element of the workbench's viewer, with its attributes,
// its own text, its scrolling and a hash of its pixels. The chosen speed is the reader's, so it is left out.
const viewerParts = `[...` + shownPage + `.body.querySelectorAll("*")].filter((part) => part.checkVisibility({ visibilityProperty: true })).map((part) => [
	part.tagName, ...[...part.attributes].filter(({ value }) => value).map(({ name, value }) => name + "=" + value).sort(),
	...[...part.childNodes].map((node) => node.data ?? ""), part.scrollLeft, part.scrollTop,
	[...part.toDataURL?.() ?? ""].reduce((hash, c) => (31 * hash + c.charCodeAt(0)) | 0, 0),
].join(" "))`

func (b *tab) inViewer(script string) {
	b.Helper()
	b.run(`{ const page = ` + shownPage + `; ` + script + ` }`)
}

func (b *tab) viewerText(selector string) string {
	b.Helper()
	return ask[string](b, shownPage+`.querySelector("`+selector+`").textContent`)
}

func (b *tab) restingViewer() []string {
	b.Helper()
	b.await(`!document.querySelector("#wheels.stale") && ` + shownPage + `.body.dataset.state === "resting"`)
	b.do()
	return ask[[]string](b, viewerParts)
}

// isAsIfOpened wants the viewer to look as it does when its address is opened afresh.
func (b *tab) isAsIfOpened() {
	b.Helper()
	live := b.restingViewer()
	assert.Greater(b, len(live), 50)
	b.await(`new Promise((done) => setTimeout(done, 400, true))`) // until the address is written
	b.follow(ask[string](b, `location.hash.slice(1)`))
	assert.Equal(b, b.restingViewer(), live)
}

func TestTheViewerTakesEachRecordingInABrowser(t *testing.T) {
	t.Parallel()
	browser := startBrowser(t)

	t.Run("an edit is drawn in full as soon as it is called fresh", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.fill("#turn", "40\n")
		b.awaitTurn("40")
		before := b.restingViewer()
		b.run(`frames[0].sameDocument = true; new MutationObserver(() => (window.atOnce = document.querySelector("#wheels.stale") || ` + viewerParts + `))
			.observe(document.getElementById("wheels"), { attributes: true })`)
		b.fill(`[data-input="a"]`, "345")
		after := b.restingViewer()
		assert.NotEqual(t, before, after)
		assert.Equal(t, after, ask[[]string](b, `atOnce`))
		assert.True(t, ask[bool](b, `frames.length === 1 && frames[0].sameDocument`))
		assert.Equal(t, "40", b.viewerText("#turn-meter b"))
		b.isAsIfOpened()
	})

	t.Run("nothing is left of another program or plan", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.inViewer(`page.getElementById("tour-start").click()`)
		b.choose("#catalogue", "rosette")
		b.fill("#turn", "5000\n")
		b.isAsIfOpened()
		b.choose("#catalogue", "note-g-all")
		b.isAsIfOpened()
		b.fill(editor, typedSheet)
		b.fill("#turn", "9\n")
		b.fill("#decimals", "3")
		b.choose("#plan", "small")
		b.isAsIfOpened()
		b.fill(editor, "N1 5\n/\nL1\nL2")
		b.fill("#turn", "999\n")
		b.isAsIfOpened()
		b.fill(editor, "A write annotation no turn")
		b.isAsIfOpened()
	})

	t.Run("the place and settings stay, Play stops, and a key acts once", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.inViewer(`const speed = page.getElementById("speed"); speed.selectedIndex = 0; speed.dispatchEvent(new Event("change"));
			page.getElementById("readings").open = true; page.getElementById("play").click()`)
		b.awaitTurn("1")
		b.fill(`[data-input="a"]`, "345")
		b.restingViewer()
		assert.Equal(t, "Play", b.viewerText("#play"))
		assert.Equal(t, "¼ speed", b.viewerText("#speed :checked"))
		b.fill("#turn", "0\n")
		assert.Regexp(t, `v1345\.`, b.viewerText("#readings tbody"))
		b.inViewer(`page.querySelector('[data-step="turn"][data-way="1"]').focus()`)
		b.press(kb.ArrowRight + kb.Enter)
		b.restingViewer()
		assert.Equal(t, "2", b.viewerText("#turn-meter b"))
		b.inViewer(`page.querySelector("#listing tbody tr:nth-child(3)").click()`)
		assert.Contains(t, b.viewerText("#spoken"), "row 3.")
		b.fill("#turn", "200\n")
		b.fill(editor, typedSheet)
		assert.Equal(t, "18 of 18", b.viewerText("#turn-meter"))
	})

	t.Run("a mistake leaves the wheels stale until it is mended", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.fill(`[data-input="a"]`, "3 x")
		assert.True(t, ask[bool](b, `document.getElementById("wheels").matches(".stale")`))
		b.press(kb.Backspace + kb.Backspace + "45")
		assert.Contains(t, b.viewerText("#values"), "v1 345")
		b.isAsIfOpened()
	})

	t.Run("a turn typed before the program has run is shown once it has", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.choose("#catalogue", "bernoulli")
		b.fill("#keys", "x")
		b.fill("#turn", "5000\n")
		assert.Equal(t, "Turn 5,000 will be shown once the program has run.", b.text("#status"))
		b.fill("#keys", kb.Backspace)
		assert.Equal(t, "5,000", b.viewerText("#turn-meter b"))
		b.run(`document.getElementById("run").click(); document.getElementById("turn").value = 9000; document.getElementById("go").requestSubmit()`)
		assert.Equal(t, "9,000", b.viewerText("#turn-meter b"))
		assert.Empty(t, b.text("#status"))
	})

	t.Run("the keys are drawn again for a screen with finer pixels", func(t *testing.T) {
		b := openWorkbench(browser, t)
		const widths = `["wheel-key", "phase-key"].map((id) => ` + shownPage + `.querySelector("#" + id + " canvas").width)`
		before := ask[[]int](b, widths)
		b.run(`frames[0].devicePixelRatio *= 2`)
		b.click("#run")
		assert.Equal(t, []int{2 * before[0], 2 * before[1]}, ask[[]int](b, widths))
	})

	t.Run("a link with a broken plan has its fields, and then its wheels", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.follow("program=l1&keys=nonsense")
		assert.Contains(t, b.text("#problems"), "nonsense")
		b.fill(`[data-input="a"]`, "345")
		b.fill("#keys", kb.Backspace)
		assert.Contains(t, b.viewerText("#values"), "v1 345")
	})

	t.Run("only the last of quick edits stays", func(t *testing.T) {
		b := openWorkbench(browser, t)
		// Each pause cuts the work off at another stage. No wheels may be called fresh with an earlier value.
		assert.Empty(t, ask[[]string](b, `(async () => {
			const field = document.getElementById("input a"), wheels = document.getElementById("wheels"), wrong = [];
			new MutationObserver(() => {
				const values = `+shownPage+`.getElementById("values").textContent;
				if (!wheels.matches(".stale") && !values.includes("v1 " + field.value)) wrong.push(values);
			}).observe(wheels, { attributes: true });
			for (const pause of [0, 0, 2, 5, 10, 20, 40, 80, 160, 320, 1]) {
				field.value = 100 + pause + Number(field.value);
				field.dispatchEvent(new Event("input", { bubbles: true }));
				await new Promise((settle) => setTimeout(settle, pause));
			}
			while (wheels.matches(".stale")) await new Promise(requestAnimationFrame);
			return wrong;
		})()`))
		assert.Contains(t, b.viewerText("#values"), "v1 1738")
		b.do()
		b.holdsTo(t, "l1", "a=1738")
	})
}
