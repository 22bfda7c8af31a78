//go:build browser

package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestThePageInABrowser(t *testing.T) {
	t.Parallel()
	browser := startBrowser(t)
	for name, test := range map[string]func(context.Context, *testing.T){
		"keys": stepsByKeys, "buttons": stepsByButtons, "timeline": followsTheTimeline, "address": keepsTheAddress,
		"play": playsToTheResults, "plans": showsOtherPlans, "complement": turnsWheelsUnlessMotionIsReduced,
		"deck": showsAWindowOfADeck, "fault": showsARunUpToItsFault, "text": keepsTextAsText, "widths": fitsEveryWidth,
		"library": namesTheLineThatIncludedACard, "halt": showsAHalt, "passes": goesToTheNearestPass,
		"legible": keepsFullColumnsLegible, "sideways": stepsBesideTheWheelsWhenSideways,
		"counters": turnsTheCounters, "quotient": showsBabbagesQuotient, "routing": routesTheTable,
		"repeat": listsARepeatOnce, "forms": turnsTheWheelsOfTheLaterForms,
	} {
		t.Run(name, func(t *testing.T) { test(browser, t) })
	}
}

func programFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func (b *tab) reduceMotion() {
	b.Helper()
	require.NoError(b, b.driver.reduceMotion())
}

func stepsByKeys(browser context.Context, t *testing.T) {
	b, h := openView(browser, t, "l1"), historyOf(t, 264, "l1")
	b.agrees(h, moment{})
	b.press(kb.ArrowRight + kb.ArrowRight)
	b.agrees(h, moment{2, 15})
	b.reduceMotion()
	for unit := 1; unit <= 15; unit++ {
		b.press(".")
		b.agrees(h, moment{3, unit})
	}
	b.press(",,,,")
	b.agrees(h, moment{3, 11})
	assert.Equal(t, "v1 v8", ask[string](b, `[...document.querySelectorAll("#cards [aria-current=true] b")].map((b) => b.innerText).join(" ")`))
	assert.Equal(t, "giving off", b.text("#clock [aria-current=true]"))
	assert.Equal(t, "The first factor, −2, moves on to the head axis. v1 gives off 3 to the ingress axis; v8, turning backwards, takes the complement 7, standing for 3.", b.text("#says"))
	b.press(kb.ArrowLeft)
	b.agrees(h, moment{2, 15})
	b.press(kb.ArrowRight+kb.ArrowRight, chromedp.ModifierShift)
	b.agrees(h, moment{63, 15})
	assert.Equal(t, []string{"2", "×", "b′c", "0", "Cc"}, strings.Fields(b.text("#listing [aria-current]")))
	b.press(kb.ArrowLeft, chromedp.ModifierShift)
	b.agrees(h, moment{36, 15})
	b.press(kb.End + kb.ArrowRight)
	b.agrees(h, moment{264, 15})
	b.press(kb.Home + ",")
	b.agrees(h, moment{})
}

func stepsByButtons(browser context.Context, t *testing.T) {
	b, h := openView(browser, t, "l1"), historyOf(t, 40, "l1")
	for _, step := range []struct {
		by, way string
		reaches moment
	}{
		{"row", "1", moment{36, 15}}, {"turn", "-1", moment{35, 15}}, {"unit", "-1", moment{35, 14}},
		{"turn", "1", moment{35, 15}}, {"unit", "1", moment{36, 1}}, {"row", "-1", moment{}},
	} {
		b.click(fmt.Sprintf("[data-step=%s][data-way='%s']", step.by, step.way))
		b.agrees(h, step.reaches)
	}
	// The last button keeps the focus, so Tab and Enter work the next.
	b.goTo("turn=3")
	b.press(kb.Tab + kb.Enter)
	b.agrees(h, moment{2, 15})
}

func followsTheTimeline(browser context.Context, t *testing.T) {
	b, h := openView(browser, t, "l1"), historyOf(t, 264, "l1")
	b.reduceMotion()
	box := ask[struct{ X, Y, Width float64 }](b, `document.querySelector("#timeline").getBoundingClientRect().toJSON()`)
	under := func(x float64) moment { return h.units[int(x/box.Width*float64(len(h.units))+0.5)-1].moment }
	for x := box.Width - 10; x > 0; x -= 57 {
		b.settle(b.driver.clickAt(box.X+x, box.Y+25))
		b.agrees(h, under(x))
	}
	b.do(
		chromedp.MouseEvent(chromedp.MousePressed, box.X+100, box.Y+25, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(chromedp.MouseMoved, box.X+800, box.Y-200, chromedp.ButtonLeft),
		chromedp.MouseEvent(chromedp.MouseReleased, box.X+800, box.Y-200, chromedp.ButtonLeft),
	)
	b.agrees(h, under(800))
}

func keepsTheAddress(browser context.Context, t *testing.T) {
	b, h := openView(browser, t, "l1"), historyOf(t, 264, "l1")
	b.goTo("turn=128&unit=16")
	assert.NotContains(t, ask[[]string](b, "drawnWords()"), "running up")
	b.press(".")
	b.await(`location.hash === "#turn=128&unit=17"`)
	b.settle(b.driver.reload())
	b.agrees(h, moment{128, 17})
	assert.Contains(t, ask[[]string](b, "drawnWords()"), "running up")
	for hash, want := range map[string]moment{"row=8": {180, 1}, "turn=9": {9, 20}, "turn=99999": {264, 15}, "turn=x&unit=-4": {}} {
		b.goTo(hash)
		b.agrees(h, want)
	}
}

func playsToTheResults(browser context.Context, t *testing.T) {
	args := []string{"l1", "a=2", "c'=1/3", "--plan", "1864"}
	b := openView(browser, t, args...)
	assert.False(t, ask[bool](b, `document.querySelector("#finale").checkVisibility()`))
	require.NoError(t, b.driver.press(" "))
	b.await(`location.hash.startsWith("#turn=2")`)
	b.press("k")
	h := historyOf(t, 1000, args...)
	b.agrees(h, b.shown())
	assert.Less(t, b.shown().Turn, 100)
	b.press("+++++++ ")
	b.agrees(h, h.units[len(h.units)-1].moment)

	run := string(printed(t, append([]string{"run"}, args...)...))
	results := regexp.MustCompile(`(?m)^([xy] = \S+) +v\d +(\S+) +(.*)$`).FindAllStringSubmatch(run, -1)
	require.Len(t, results, 2)
	for _, result := range results {
		assert.Contains(t, b.text("#finale"), fmt.Sprintf("%s\nexactly %s; %s", result[1], result[2], result[3]))
	}
	ledger := run[strings.Index(run, "\ntime "):strings.Index(run, "\nresult ")]
	assert.Contains(t, strings.Join(strings.Fields(b.text("#outcome")), " "), strings.Join(strings.Fields(ledger), " "))
}

func showsOtherPlans(browser context.Context, t *testing.T) {
	for _, args := range [][]string{
		{"l1", "--plan", "1838,carriage=successive,digits=24"},
		{"note-g", "--plan", "small,restore=after"},
		{"l1", "--plan", "1837"},
		{"l1", "--plan", "1840,turn=long"},
		{"l1", "--plan", "1838,digits=60", "--decimals", "55", "a=1/7"},
		{"l1", "--plan", "1838,digits=3", "--decimals", "1", "--unchecked"},
	} {
		b, h := openView(browser, t, args...), historyOf(t, 400, args...)
		b.reduceMotion()
		for i := 7; i < len(h.units); i += len(h.units)/12 | 1 {
			m := h.units[i].moment
			b.goTo(fmt.Sprintf("turn=%d&unit=%d", m.Turn, m.Unit))
			b.agrees(h, m)
		}
	}
}

func turnsWheelsUnlessMotionIsReduced(browser context.Context, t *testing.T) {
	sheet := programFile(t, "345.sheet", "given v1 = 345\nv2 = restore v1\n")
	for _, reduced := range []bool{false, true} {
		b := openView(browser, t, sheet)
		if reduced {
			b.reduceMotion()
		}
		b.press(" ")
		wheels, _ := b.drawn(40)
		assert.Equal(t, map[wheel]int{{Axis: "v2", Cage: 2}: 7, {Axis: "v2", Cage: 1}: 6, {Axis: "v2"}: 5}, wheels)
		assert.Equal(t, "v1 345 → 0\nv2 0 → 765", b.text("#close-up figcaption"))
		assert.Equal(t, !reduced, ask[bool](b, "seenBetweenFigures"))
	}
}

func showsAWindowOfADeck(browser context.Context, t *testing.T) {
	b, h := openView(browser, t, "bernoulli", "--from", "1000"), historyOf(t, 3000, "bernoulli")
	require.Equal(t, "application/gzip", ask[string](b, `document.querySelector("#recording").type`))
	assert.Contains(t, b.text("#notice"), "turns 1,000 to 20,999 of ")
	b.reduceMotion()
	for i := len(h.units) / 2; i < len(h.units); i += 2003 {
		m := h.units[i].moment
		b.goTo(fmt.Sprintf("turn=%d&unit=%d", m.Turn, m.Unit))
		b.agrees(h, m)
		line := strings.Fields(b.text("#listing [aria-current]"))[0]
		assert.Contains(t, string(printed(t, "trace", "bernoulli", "--from", fmt.Sprint(m.Turn), "--to", fmt.Sprint(m.Turn))), "(bernoulli:"+line+")")
	}
	assert.Equal(t, string(printed(t, "run", "bernoulli")), ask[string](b, `document.querySelector("#outcome details pre").textContent`))
	assert.Contains(t, b.text("#printer"), "B2 ")
}

func (b *tab) clickLine(line int) {
	b.Helper()
	b.click(fmt.Sprintf("#listing tr:nth-child(%d) th", line))
}

func goesToTheNearestPass(browser context.Context, t *testing.T) {
	const loop = "N0 5\n(\n. again\nN1 7\nP\nB\nN2 8\n)\nN3 9\n"
	args := []string{programFile(t, "loop.ae", loop), "--max-turns", "100"}
	var passes []int // the first of the two turns of "N1 7"
	for _, found := range regexp.MustCompile(`N001 7\n +turns (\d+)`).FindAllSubmatch(printed(t, append([]string{"trace", "--level", "row"}, args...)...), -1) {
		turn, err := strconv.Atoi(string(found[1]))
		require.NoError(t, err)
		passes = append(passes, turn)
	}
	require.Greater(t, len(passes), 6)
	b, turn := openView(browser, t, args...), passes[5]
	at := func(turn int, line string) {
		t.Helper()
		assert.Equal(t, turn, b.shown().Turn)
		assert.Equal(t, line, b.text("#listing [aria-current] th"))
	}
	for _, from := range []int{turn - 1, turn + 3} {
		for _, c := range []struct {
			line, turn int
			marked     string
		}{{3, turn, "4"}, {4, turn, "4"}, {5, turn + 1, "5"}, {6, turn + 1, "6"}} {
			b.goTo(fmt.Sprint("turn=", from))
			b.clickLine(c.line)
			at(c.turn, c.marked)
			b.await(fmt.Sprintf(`location.hash.startsWith("#turn=%d&")`, c.turn))
		}
	}

	b.goTo("row=3")
	at(turn+1, "5")
	b.await(fmt.Sprintf(`location.hash === "#turn=%d&row=3"`, turn+1))
	b.settle(b.driver.reload())
	at(turn+1, "5")
	b.clickLine(9)
	at(turn+1, "5")
	assert.Equal(t, "9", b.text("#listing .unread th"))
	b.press(kb.ArrowRight)
	at(turn+2, "7")

	b = openView(browser, t, programFile(t, "h.ae", "N0 5\nL0\nP\nH stop here\nN1 1\n"))
	b.goTo("row=3")
	at(2, "3")

	b = openView(browser, t, programFile(t, "ln.ae", logarithm))
	b.press(kb.End)
	b.clickLine(3)
	assert.LessOrEqual(t, b.shown().Turn, 2)
	assert.Contains(t, b.text("#listing-place"), "(built-in)/ln.ae:")
}

// logarithm fills its columns, and spends most of its turns in nested parts of the library.
const logarithm = "A set decimal places to 30\nN0 2.0\nA include from library cards for ln\nP\n"

func namesTheLineThatIncludedACard(browser context.Context, t *testing.T) {
	deck := programFile(t, "ln.ae", logarithm)
	b := openView(browser, t, deck)
	b.goTo("turn=700")
	assert.Equal(t, "(built-in)/parts/odd-series.ae:186, from "+deck+":3", b.text("#listing-place"))
	assert.InDelta(t, b.box("#listing-place").Right, b.box("#listing-place bdi").Right, 1, "the end is not cut off")
}

func showsARunUpToItsFault(browser context.Context, t *testing.T) {
	b, h := openView(browser, t, "l1", "b=0"), historyOf(t, 1000, "l1", "b=0")
	b.press(kb.End)
	b.agrees(h, h.units[len(h.units)-1].moment)
	assert.Regexp(t, `(?s)has stopped.*l1:28: row 13 .*division by zero`, b.text("#finale"))
	assert.Equal(t, "13", b.text("#listing [aria-current] th"))

	b = openView(browser, t, programFile(t, "full.sheet", "given v1 = 4\ngiven v2 = 5\nv2 = restore v1\n"))
	b.press(" .+" + kb.ArrowRight + kb.ArrowLeft)
	b.agrees(&history{digits: 40, given: map[wheel]int{{Axis: "v1"}: 4, {Axis: "v2"}: 5}}, moment{})
	assert.Contains(t, b.text("#finale"), "v2 is not empty")
}

func showsAHalt(browser context.Context, t *testing.T) {
	b := openView(browser, t, programFile(t, "h.ae", "N0 5\nL0\nP\nH stop <b>here</b>\nN1 1\n"))
	b.press(kb.End)
	assert.Equal(t, "The engine has halted", b.text("#finale h2 b"))
	for _, part := range []string{"#finale", "#outcome", "#caption"} {
		assert.Contains(t, b.text(part), "h.ae:4: halt: stop <b>here</b>")
	}
	assert.Equal(t, "5\n", b.text("#finale pre"))
	assert.Equal(t, "4", b.text("#listing [aria-current] th"))
}

func keepsTextAsText(browser context.Context, t *testing.T) {
	const markup = `</script></title><img src=x onerror=alert(1)><!-- {{scripts}} &amp;`
	b := openView(browser, t, programFile(t, "a<b>.sheet", "title "+markup+"\nsource "+markup+"\ngiven v1 = 3\nv2 = v1\n"))
	assert.Equal(t, markup, b.text("h1"))
	assert.Contains(t, b.text("#provenance"), "a<b>.sheet · "+markup)

	b = openView(browser, t, programFile(t, "deck.ae", ". "+markup+"\nN001 4\nA write annotation "+markup+"\n"))
	b.press(kb.End)
	for _, part := range []string{"#listing", "#finale", "#outcome"} {
		assert.Contains(t, b.text(part), markup)
	}
	assert.Zero(t, ask[int](b, `document.querySelectorAll("img").length`))

	// Were markup ever to get in, the policy would not let it run.
	assert.False(t, ask[bool](b, `document.body.append(Object.assign(document.createElement("script"), {text: "window.ran = true"})), "ran" in window`))
	b.do()
	assert.Contains(t, strings.Join(b.takeComplaints(), " "), "Content Security Policy")
}

// A screen is the size of a browser's window.
type screen struct{ width, height int64 }

// fits checks that nothing runs off the side, and that the controls are in sight.
func (b *tab) fits(s screen) {
	b.Helper()
	assert.LessOrEqual(b, ask[int64](b, "document.documentElement.scrollWidth"), s.width)
	for _, part := range []string{".buttons", "#speed", "#time-meter", "#timeline"} {
		at := b.box(part)
		assert.True(b, at.Left >= 0 && at.Top >= 0 && at.Right <= float64(s.width) && at.Bottom <= float64(s.height), "%s is at %+v on %v", part, at, s)
	}
}

func fitsEveryWidth(browser context.Context, t *testing.T) {
	screens := []screen{{320, 600}, {390, 780}, {650, 900}, {768, 1024}, {1024, 700}, {1366, 650}, {1920, 1000}}
	fits := func(b *tab, s screen) {
		t.Helper()
		b.fits(s)
		if s.width > 1000 {
			assert.LessOrEqual(t, ask[int64](b, `document.querySelector(".exhibit").offsetHeight`), s.height, "a laptop needs no scrolling")
		} else if s.height > 700 {
			assert.LessOrEqual(t, b.box(".case").Bottom, b.box(".console").Top, "the console hides no wheel on %v", s)
		}
	}
	b, h := openView(browser, t, "l1"), historyOf(t, 264, "l1")
	b.reduceMotion()
	for _, s := range screens {
		b.settle(b.driver.resize(s))
		for _, m := range []moment{{3, 11}, {24, 12}, {264, 15}} {
			b.goTo(fmt.Sprintf("turn=%d&unit=%d", m.Turn, m.Unit))
			b.agrees(h, m)
			fits(b, s)
		}
	}

	for turn, args := range map[int][]string{
		101_000:    {"rosette", "--from", "100000", "--to", "102000"},
		10_000_050: {programFile(t, "endless.ae", counting), "--from", "10000000", "--max-turns", "10000100"},
	} {
		b := openView(browser, t, args...)
		b.reduceMotion()
		b.goTo(fmt.Sprintf("turn=%d&unit=7", turn))
		for _, s := range screens {
			b.settle(b.driver.resize(s))
			require.Equal(t, moment{turn, 7}, b.shown())
			fits(b, s)
		}
	}
}

func stepsBesideTheWheelsWhenSideways(browser context.Context, t *testing.T) {
	for _, args := range [][]string{{"l1"}, {"bernoulli", "--to", "100"}} {
		b, h := openView(browser, t, args...), historyOf(t, 4, args[0])
		b.reduceMotion()
		for i, s := range []screen{{568, 320}, {667, 375}, {844, 390}, {932, 430}} {
			b.settle(b.driver.resize(s))
			b.click("[data-step=unit][data-way='1']")
			b.agrees(h, moment{1, i + 1})
			b.fits(s)
			stage := b.box("#stage")
			assert.True(t, stage.Top >= 0 && stage.Bottom <= float64(s.height) && stage.Right <= b.box(".console").Left, "the stage is at %+v on %v", stage, s)
			assert.Greater(t, stage.Bottom-stage.Top, 0.7*float64(s.height))
		}
	}
}

func keepsFullColumnsLegible(browser context.Context, t *testing.T) {
	const scrolls = `drawnWords().filter((words) => words.startsWith("scroll for")).map((words) => words.split(" ").pop()).join(" ")`
	for _, c := range []struct {
		args []string
		at   moment
		cuts string
	}{
		{[]string{"l1"}, moment{24, 12}, ""},
		{[]string{"l1", "--decimals", "36", "a=1/7"}, moment{24, 12}, "above"},
		{[]string{"l1", "--decimals", "36"}, moment{1, 8}, "below"},
		{[]string{programFile(t, "ln.ae", logarithm)}, moment{700, 10}, "above"},
	} {
		b, h := openView(browser, t, c.args...), historyOf(t, c.at.Turn+1, c.args...)
		b.settle(b.driver.resize(screen{1366, 660}))
		b.goTo(fmt.Sprintf("turn=%d&unit=%d", c.at.Turn, c.at.Unit))
		assert.GreaterOrEqual(t, ask[float64](b, "thinnestWheel()"), 10.0, c.args)
		assert.Equal(t, c.cuts, ask[string](b, scrolls), c.args)
		b.agrees(h, c.at)
		if c.cuts == "above" {
			b.click("#scroller")
			b.press(kb.PageUp)
			b.await(scrolls + ` === "below"`)
		}
	}
}
