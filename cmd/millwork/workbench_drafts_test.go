//go:build browser

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// releasedAddress was written by release ebec9b6, which also kept its work in this form.
const releasedAddress = "program=mine.sheet&text=S88sS81TKDNUSFSwVTA04kqH8I0UkhRsFYxNTLnKjBVsQfJaCmVGXEWpxaU5JQoVCmDRRK0kAA&plan=1837&keys=digits%3D30&decimals=2&set=b%3D-7&break=3&turn=9"

func (b *tab) draftTitles() []string {
	return ask[[]string](b, `[...document.querySelectorAll("option[value^='draft:']")].map((option) => option.text)`)
}

func (b *tab) chooseDraft(title string) {
	b.Helper()
	b.choose("#catalogue", ask[string](b, fmt.Sprintf(`[...document.querySelectorAll("option")].find((option) => option.text === %q).value`, title)))
}

func (b *tab) awaitResult(result string) {
	b.Helper()
	b.await(fmt.Sprintf(`document.body.dataset.state === "resting" && document.querySelector("#outcome:not(.stale) #results")?.textContent.includes(%q)`, result))
}

// openFiles takes names and texts in turn.
func (b *tab) openFiles(files ...string) {
	b.Helper()
	script := `{ const drop = new DataTransfer(), field = document.getElementById("file");`
	for i := 0; i < len(files); i += 2 {
		script += fmt.Sprintf(`drop.items.add(new File([%q], %q));`, files[i+1], files[i])
	}
	b.run(script + `field.files = drop.files; field.dispatchEvent(new Event("change")); }`)
	b.await(`document.getElementById("file").value === "" && document.body.dataset.state === "resting"`)
}

// savedBy clicks a button, and gives the text of each file that the page hands to the browser.
func (b *tab) savedBy(button string) map[string]string {
	b.Helper()
	b.run(`{ const blobs = [], addressOf = URL.createObjectURL; window.saved = [];
		URL.createObjectURL = (blob) => (blobs.push(blob), addressOf(blob));
		HTMLAnchorElement.prototype.click = function () { saved.push([this.download, blobs.at(-1)]); }; }`)
	b.click(button)
	return ask[map[string]string](b, `Promise.all(saved.map(async ([name, blob]) => [name, await blob.text()])).then(Object.fromEntries)`)
}

// holdsToSaved runs the command that the page gives for its saved files.
func (b *tab) holdsToSaved(t *testing.T, files map[string]string) {
	t.Helper()
	folder, command := t.TempDir(), b.text("#notice code")
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
		command = strings.Replace(command, name, filepath.Join(folder, name), 1)
	}
	b.holdsTo(t, strings.Fields(command)[2:]...)
}

func TestWorkIsNeverLostInABrowser(t *testing.T) {
	t.Parallel()
	browser := startBrowser(t)
	const typedResult, otherSheet, otherResult = "x = 4140", "given v1 a = 5\nv2 = v1 + v1 ; keep v1\nresult y v2 = a+a", "y = 10"
	typed := func(t *testing.T) *tab {
		b := openWorkbench(browser, t)
		b.fill(editor, typedSheet)
		return b
	}

	t.Run("no load overwrites a draft, nor does Undo after it", func(t *testing.T) {
		b := typed(t)
		for _, load := range []func(){
			func() { b.choose("#catalogue", "note-d"); b.click("#optimize") },
			func() { b.openFiles("other.sheet", otherSheet) },
			func() { b.click("#compile"); b.fill("#formulas", "x = a^2\na = 7"); b.click("#write-sheet") },
			func() { b.click("#new") },
			func() { b.settle(b.driver.reload()) },
		} {
			load()
			loaded := b.text("#results")
			b.run(`document.querySelector(".cm-content").focus()`)
			b.press("z", chromedp.ModifierCtrl)
			assert.Equal(t, loaded, b.text("#outcome:not(.stale) #results"))
			b.chooseDraft("My l1")
			assert.Contains(t, b.text("#results"), typedResult)
		}
		assert.Len(t, b.draftTitles(), 5)
		b.choose("#catalogue", "l1")
		b.holdsTo(t, "l1")
	})

	t.Run("a link becomes a draft only when it is edited, and Back returns", func(t *testing.T) {
		b := typed(t)
		for range 3 {
			b.goTo("program=theirs&" + packedText(t, otherSheet))
			b.awaitResult(otherResult)
			b.click("#run")
			b.run(`history.back()`)
			b.awaitResult(typedResult)
		}
		b.run(`history.forward()`)
		b.awaitResult(otherResult)
		assert.Equal(t, []string{"My l1"}, b.draftTitles())
		b.fill(`[data-input="a"]`, "8")
		assert.Equal(t, []string{"My l1", "My theirs"}, b.draftTitles())
		b.follow("")
		assert.Contains(t, b.text("#results"), "y = 16")
		b.chooseDraft("My l1")
		assert.Contains(t, b.text("#results"), typedResult)
	})

	t.Run("two tabs keep both versions", func(t *testing.T) {
		browser := startChromium(t) // which can bring a tab to the front
		first := openWorkbench(browser, t)
		first.fill(editor, typedSheet)
		second := openPage(browser, t, strings.TrimPrefix(first.address, "file://"))
		second.fill(`[data-input="a"]`, "2")
		_, err := chromedp.Call(first.ctx, page.BringToFront, cdp.Empty{})
		require.NoError(t, err)
		first.fill("#turn", "5\n")
		assert.Len(t, first.draftTitles(), 1, "looking is no edit")
		first.fill(`[data-input="a"]`, "3")
		assert.Contains(t, first.text("#notice"), "Both versions are kept")
		for title, result := range map[string]string{"My l1": "x = 690", "My l1 (2)": "x = 1035"} {
			first.chooseDraft(title)
			assert.Contains(t, first.text("#results"), result)
		}
	})

	t.Run("a draft is renamed, deleted and brought back by keyboard", func(t *testing.T) {
		b := typed(t)
		b.run(`document.getElementById("rename").focus()`)
		b.press(kb.Enter + "Product" + kb.Enter)
		assert.Equal(t, []string{"Product"}, b.draftTitles())
		b.press(kb.Tab + kb.Enter)
		assert.Empty(t, b.draftTitles())
		b.holdsTo(t, "l1")
		b.press(kb.Enter)
		b.follow("")
		assert.Equal(t, "Product", b.text("#name"))
		assert.Contains(t, b.text("#results"), typedResult)
	})

	t.Run("the work and the links of release ebec9b6 open", func(t *testing.T) {
		b := openWorkbench(browser, t)
		whole := func(drafts ...string) {
			b.awaitTurn("9")
			b.holdsTo(t, programFile(t, "mine.sheet", typedSheet), "b=-7", "--decimals", "2", "--plan", "1837,digits=30")
			assert.Equal(t, "●", b.text(".breakpoints > :last-child"))
			assert.ElementsMatch(t, drafts, b.draftTitles())
		}
		b.follow(releasedAddress)
		whole()
		b.run(fmt.Sprintf(`localStorage["millwork work"] = JSON.stringify(%q)`, releasedAddress))
		b.follow("")
		whole("My mine.sheet")
		b.click("#delete")
		b.follow("")
		assert.Empty(t, b.draftTitles(), "it is imported once")
	})

	t.Run("storage that is full or forbidden is reported", func(t *testing.T) {
		for _, spoil := range []string{
			`for (let size = 1 << 22, n = 0; size >= 1; n++) try { localStorage["filler" + n] = "x".repeat(size) } catch { size >>= 1 }`,
			`void Object.defineProperty(window, "localStorage", { get() { throw new DOMException("denied", "SecurityError") } })`,
		} {
			b := openWorkbench(browser, t)
			b.run(spoil)
			b.fill(editor, typedSheet)
			b.choose("#catalogue", "note-d")
			b.chooseDraft("My l1")
			assert.Contains(t, b.text("#unkept:not([hidden])"), "full or forbidden. Save “My l1”")
			const warns = `!dispatchEvent(new Event("beforeunload", { cancelable: true }))`
			assert.True(t, ask[bool](b, warns))
			assert.Equal(t, typedSheet, b.savedBy("#save-unkept")["l1.sheet"])
			assert.False(t, ask[bool](b, warns))
		}
	})

	t.Run("Save names what it leaves out, and a link from disk its reach", func(t *testing.T) {
		b := typed(t)
		b.fill(`[data-input="a"]`, "100")
		b.fill("#decimals", "2")
		b.fill("#keys", "digits=30")
		files := b.savedBy("#save")
		assert.Contains(t, b.text("#notice"), "leaves out what you set in the fields: a=100, digits=30, 2 decimals")
		b.holdsToSaved(t, files)
		b.click("#share")
		b.await(`document.getElementById("notice").textContent.includes("only on this computer")`)
	})

	t.Run("Open, drafts, links and Save carry a plan file", func(t *testing.T) {
		plan, err := os.ReadFile(projectFolder + "/programs/plans/five-multiples.plan")
		require.NoError(t, err)
		b := openWorkbench(browser, t)
		b.openFiles("five.plan", string(plan), "mine.sheet", typedSheet)
		b.await(`location.hash.includes("plan-text=")`)
		link := ask[string](b, `location.hash.slice(1)`)
		for _, address := range []string{"", link} {
			b.follow(address)
			files := b.savedBy("#save")
			assert.Equal(t, map[string]string{"mine.sheet": typedSheet, "my.plan": string(plan)}, files)
			b.holdsToSaved(t, files)
			b.run(`localStorage.clear()`)
		}
	})

	t.Run("only text from a link is stopped in time", func(t *testing.T) {
		b := typed(t)
		// A computer so busy that every allowance of five seconds runs out.
		b.run(`{ const later = setTimeout; window.setTimeout = (then, ms) => later(then, ms === 5000 ? 0 : ms); }`)
		b.goTo("program=note-g-all")
		b.holdsTo(t, "note-g-all")
		b.run(`history.back()`)
		b.awaitResult(typedResult)
		assert.Empty(t, b.text("#status"))
		b.goTo(packedText(t, countingDeck))
		assert.Contains(t, b.text("#status"), "so it was stopped")
	})
}
