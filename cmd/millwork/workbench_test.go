//go:build browser

package main

import (
	"bytes"
	"compress/flate"
	"context"
	"encoding/base64"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func openWorkbench(browser context.Context, t testing.TB) *tab {
	path, err := filepath.Abs(projectFolder + "/bin/workbench.html")
	require.NoError(t, err)
	require.FileExists(t, path, `run "make workbench"`)
	return openWorkbenchAt(browser, t, path)
}

func openWorkbenchAt(browser context.Context, t testing.TB, path string) *tab {
	b := loadPage(browser, t, path)
	require.NoError(t, b.driver.run(`localStorage.clear(); addEventListener("pagehide", () => localStorage.clear())`))
	b.follow("program=l1")
	return b
}

func (b *tab) run(script string) {
	b.Helper()
	b.settle(b.driver.run(script))
}

// follow opens an address afresh, as a link from elsewhere does.
func (b *tab) follow(address string) {
	b.Helper()
	require.NoError(b, b.driver.navigate("about:blank"))
	b.settle(b.driver.navigate(b.address + "#" + address))
}

// typeOver types in place of all that a field or the editor has, and does not wait.
func (b *tab) typeOver(selector, text string) {
	b.Helper()
	b.await(fmt.Sprintf(`document.querySelector(%q)?.checkVisibility()`, selector))
	require.NoError(b, b.driver.run(fmt.Sprintf(`document.querySelector(%q).focus()`, selector)))
	require.NoError(b, b.driver.press("a", chromedp.ModifierCtrl))
	require.NoError(b, b.driver.press(strings.ReplaceAll(text, "\n", kb.Enter)))
}

func (b *tab) fill(selector, text string) {
	b.Helper()
	b.typeOver(selector, text)
	b.do()
}

func (b *tab) choose(selector, value string) {
	b.Helper()
	b.run(fmt.Sprintf(`{ const menu = document.querySelector(%q); menu.value = %q;
		for (const type of ["input", "change"]) menu.dispatchEvent(new Event(type, { bubbles: true })); }`, selector, value))
}

func (b *tab) awaitTurn(turn string) {
	b.Helper()
	b.await(fmt.Sprintf(`document.querySelector("iframe:not(.empty)")?.contentDocument.querySelector("#turn-meter b").textContent === %q`, turn))
}

func (b *tab) margin() []string {
	return ask[[]string](b, `[...document.querySelectorAll(".line-turns .turns")].map((mark) => mark.textContent)`)
}

// holdsTo wants the figures of "millwork run ARGS".
func (b *tab) holdsTo(t *testing.T, args ...string) {
	t.Helper()
	var run struct {
		Printed string
		Results []struct{ Name, Value, Verdict string }
		Cost    struct{ Turns, Seconds float64 }
		Range   struct{ Turns, Seconds [2]float64 }
	}
	require.NoError(t, json.Unmarshal(printed(t, append([]string{"run", "--format", "json", "--readings"}, args...)...), &run))
	assert.Equal(t, fmt.Sprintf("%.0f turns %.2f minutes", run.Cost.Turns, run.Cost.Seconds/60), strings.ReplaceAll(b.text("#cost"), ",", ""))
	assert.Contains(t, b.text("#range"), fmt.Sprintf("%.0f turns, %.2f to %.2f minutes", run.Range.Turns[1], run.Range.Seconds[0]/60, run.Range.Seconds[1]/60))
	results := ask[[]string](b, `[...document.querySelectorAll("#results > *")].map((part) => part.textContent)`)
	for i, result := range run.Results {
		assert.Contains(t, results[i], result.Name+" = "+result.Value+" ")
		assert.Contains(t, results[i], result.Verdict)
	}
	if run.Printed != "" {
		assert.Equal(t, run.Printed, results[0])
	}
}

func packedText(t *testing.T, text string) string {
	var packed bytes.Buffer
	w, err := flate.NewWriter(&packed, flate.BestCompression)
	require.NoError(t, err)
	_, err = w.Write([]byte(text))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return "text=" + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

const (
	editor       = ".cm-content"
	typedSheet   = "given v1 a = 12\ngiven v2 b = 345\nv3 = v1 * v2\nresult x v3 = a*b"
	countingDeck = "N1 1\n+\n(\nL0\nL1\nS0\n)"
)

func TestTheWorkbenchInABrowser(t *testing.T) {
	t.Parallel()
	browser := startBrowser(t)

	t.Run("a key that cuts a run short leaves the page busy", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.fill(editor, typedSheet)
		problems := ask[string](b, `(async () => {
			const soon = () => new Promise((go) => setTimeout(go));
			document.querySelector(".cm-content").focus();
			document.execCommand("insertText", false, " ");
			while (!document.querySelector("#outcome.stale")) await soon();
			document.execCommand("insertText", false, "*");
			do await soon(); while (document.body.dataset.state !== "resting");
			return document.getElementById("problems").innerText;
		})()`)
		assert.Contains(t, problems, "the formula ends")
	})

	t.Run("a sheet is typed, broken and mended", func(t *testing.T) {
		b, file := openWorkbench(browser, t), filepath.Join(t.TempDir(), "typed.sheet")
		require.NoError(t, os.WriteFile(file, []byte(typedSheet), 0o600))
		b.fill(editor, typedSheet)
		b.holdsTo(t, file)
		assert.Equal(t, []string{"17"}, b.margin())
		b.press(" *")
		assert.Regexp(t, `^Line 4 the formula ends`, b.text("#problems"))
		assert.Equal(t, "result x v3 = a*b *", b.text(".cm-line:has(.cm-lintRange-error)"))
		b.press(kb.Backspace + kb.Backspace)
		assert.Empty(t, b.text("#problems"))
		b.fill(`[data-input="a"]`, "0.5")
		assert.Contains(t, b.text("#problems"), "Warning: a = 0.5 is cut")
		b.fill("#decimals", "3")
		b.choose("#plan", "1837")
		b.holdsTo(t, file, "a=0.5", "--decimals", "3", "--plan", "1837")
	})

	t.Run("an imprecise result is warned of, and keeps its range", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.fill(editor, "decimals 2\ngiven v1 a = 1\ngiven v2 b = 300\ngiven v3 c = 600\nv4 = v1 / v2\nv5 = v4 * v3\nresult x v5 = a/b*c")
		assert.Regexp(t, `^Line 7 Warning: x is imprecise`, b.text("#problems"))
		assert.Contains(t, b.text(".result.mistake"), "imprecise, no good figure")
		assert.NotContains(t, b.text("#range"), "no range")
		b.fill("#decimals", "8")
		assert.Empty(t, b.text("#problems"))
		assert.Contains(t, b.text(".result"), "verified, 6 good figures")
	})

	t.Run("the catalogue gives the command's figures", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.holdsTo(t, "l1")
		b.choose("#catalogue", "note-g-all")
		b.fill(`[data-input="last"]`, "3")
		b.holdsTo(t, "note-g-all", "last=3")
		b.choose("#catalogue", "rosette")
		assert.Greater(t, ask[int](b, `document.querySelector(".drawing polyline").points.length`), 100)
		b.choose("#catalogue", "bernoulli")
		b.holdsTo(t, "bernoulli")
		b.fill("#turn", "30000\n")
		b.awaitTurn("30,000")
	})

	t.Run("an endless deck is stopped", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.typeOver(editor, countingDeck)
		b.await(`document.getElementById("progress").textContent.startsWith("turn") && document.getElementById("run").textContent === "Stop"`)
		b.click("#run")
		assert.Contains(t, b.text("#status"), "Stopped at about turn")
		assert.Contains(t, b.text("#cost"), "100,000 turns")
		b.choose("#catalogue", "l1")
		b.holdsTo(t, "l1")
	})

	t.Run("a breakpoint is run to, both ways", func(t *testing.T) {
		b := openWorkbench(browser, t)
		for _, line := range []string{"17", "22"} {
			number := `[...document.querySelectorAll(".cm-lineNumbers div")].find((n) => n.textContent === "` + line + `")`
			b.run(number + `.scrollIntoView({ block: "center" })`)
			at := ask[box](b, number+`.getBoundingClientRect().toJSON()`)
			b.settle(b.driver.clickAt(at.Left+3, at.Top+5))
		}
		for _, step := range [][2]string{{"#forward", "37"}, {"#forward", "138"}, {"#back", "37"}, {"#back", "0"}} {
			b.click(step[0])
			b.awaitTurn(step[1])
			b.await(`document.getElementById("turn").value === "` + step[1] + `"`)
		}
	})

	t.Run("the address and the browser keep the work", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.fill(editor, typedSheet)
		b.press(kb.F9)
		b.fill(`[data-input="b"]`, "-7")
		b.fill("#turn", "9\n")
		b.await(`location.hash.endsWith("turn=9")`)
		address := ask[string](b, `location.hash.slice(1)`)
		for _, reopen := range []func(){
			func() { b.settle(b.driver.reload()) },
			func() { b.follow("program=note-d"); b.follow("") },
			func() { b.run(`localStorage.clear()`); b.follow(address) },
		} {
			reopen()
			b.awaitTurn("9")
			assert.Contains(t, b.text("#results"), "x = -84")
			assert.Equal(t, "●", b.text(".breakpoints > :last-child"))
		}
	})

	t.Run("a link is only text, and cannot run away", func(t *testing.T) {
		b := openWorkbench(browser, t)
		const markup = `</script><img src=x onerror=alert(1)>`
		b.follow("program=" + markup + "&" + packedText(t, "A write annotation "+markup+"\nN1 1\n"))
		assert.Contains(t, b.text("#results"), markup)
		assert.Equal(t, markup, b.text("#name"))
		assert.Zero(t, ask[int](b, `document.images.length + frames[0].document.images.length`))
		b.follow(packedText(t, countingDeck))
		assert.Contains(t, b.text("#status"), "came from an address, so it was stopped")
		b.follow(packedText(t, strings.Repeat("P\n", 20<<20)))
		assert.Contains(t, b.text("#status"), "longer than 1 MiB")
		b.follow("text=@@")
		assert.Contains(t, b.text("#status"), "damaged")
		b.holdsTo(t, "l1")
	})

	t.Run("sheets are compiled, optimized and pinned", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.choose("#catalogue", "note-d")
		b.click("#optimize")
		assert.Contains(t, b.text("#comparison"), "turns\t322\t292\t−30")
		assert.Contains(t, b.text("#savings"), "complete")
		b.click("#compile")
		b.fill("#formulas", "x = a*")
		b.click("#write-sheet")
		assert.Contains(t, b.text("#formula-problems"), "Line 1")
		b.fill("#formulas", "x = a^3\na = 7")
		b.click("#write-sheet")
		assert.Contains(t, b.text("#results"), "x = 343")
	})

	t.Run("a file is opened in its own encoding", func(t *testing.T) {
		b := openWorkbench(browser, t)
		b.run(`{ const drop = new DataTransfer(), field = document.getElementById("file");
			drop.items.add(new File([new Uint16Array([..."\ufeffN1 42\r\nL1\r\nP"].map((c) => c.charCodeAt(0)))], "wide.ae"));
			field.files = drop.files; field.dispatchEvent(new Event("change")); }`)
		b.await(`document.querySelector(".printed")?.textContent === "42\n"`)
		assert.Equal(t, "wide.ae", b.text("#name"))
	})
}

var olderWorkbench = flag.String("older", "", "the absolute path of another workbench.html, which the benchmark times by turns with this one")

// BenchmarkAChangeInTheWorkbench times a change to L1, from the event to the painting of each thing shown.
func BenchmarkAChangeInTheWorkbench(b *testing.B) {
	b.Run("edit=input", func(b *testing.B) {
		timeChanges(b, `const field = document.getElementById("input a");
			field.value = Number(field.value) + 1;
			field.dispatchEvent(new Event("input", { bubbles: true }));`)
	})
	b.Run("edit=text", func(b *testing.B) {
		timeChanges(b, `document.querySelector(".cm-content").focus(); document.execCommand("insertText", false, " ");`)
	})
}

func timeChanges(b *testing.B, change string) {
	browser := startChromium(b)
	pages := []*tab{openWorkbench(browser, b)}
	if *olderWorkbench != "" {
		pages = append(pages, openWorkbenchAt(browser, b, *olderWorkbench))
	}
	var times [2][3][]float64
	for b.Loop() {
		for p, page := range pages {
			for i, ms := range page.timeAChange(change) {
				times[p][i] = append(times[p][i], ms)
			}
		}
	}
	median := func(all []float64) float64 { return slices.Sorted(slices.Values(all))[len(all)/2] }
	for i, what := range []string{"results", "range", "wheels"} {
		b.ReportMetric(median(times[0][i]), "ms-to-"+what)
		if len(pages) > 1 {
			b.ReportMetric(median(times[1][i]), "older-ms-to-"+what)
		}
	}
}

// timeAChange gives the milliseconds until the results, the range and the wheels are shown.
func (b *tab) timeAChange(change string) []float64 {
	return ask[[]float64](b, `(async () => {
		await new Promise((idle) => setTimeout(idle, 500));
		const start = performance.now();
		const painted = (settle) => requestAnimationFrame(() => setTimeout(() => settle(performance.now() - start)));
		const when = (done) => new Promise((settle) => {
			let begun = !done();
			new MutationObserver((_, watch) => done() ? begun && (watch.disconnect(), painted(settle)) : (begun = true))
				.observe(document.body, { subtree: true, attributes: true });
		});
		`+change+`
		const fresh = () => !document.querySelector("#outcome.stale");
		return Promise.all([when(fresh), when(() => fresh() && !document.getElementById("range").dataset.pending), when(() => !document.querySelector("#wheels.stale"))]);
	})()`)
}
