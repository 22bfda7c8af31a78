//go:build browser

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/programs"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

// printed runs a command that may stop the engine, but must not be refused.
func printed(t *testing.T, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	require.NotEqual(t, cli.Refusal, execute(t.Context(), args, nil, &stdout, &stderr), &stderr)
	return stdout.Bytes()
}

var browserName = flag.String("browser", "chromium", "the browser that startBrowser starts: chromium or firefox")

// startBrowser is for a test that acts only through a tab's methods, and so can run in either browser.
func startBrowser(t testing.TB) context.Context {
	t.Helper()
	if *browserName == "firefox" {
		return startFirefox(t)
	}
	require.Equal(t, "chromium", *browserName, "-browser is chromium or firefox")
	return startChromium(t)
}

// A driver acts on one tab of a browser. Keys are named as in package kb.
type driver interface {
	navigate(address string) error
	reload() error
	resize(screen) error
	reduceMotion() error
	run(script string) error
	evaluate(expression string) (json.RawMessage, error)
	await(condition string) error
	press(keys string, modifiers ...chromedp.Modifier) error
	click(selector string) error
	clickAt(x, y float64) error
	screenshot() ([]byte, error)
}

// A tab has a page open, and fails its test on any console message or request.
type tab struct {
	testing.TB
	ctx     context.Context
	driver  driver
	address string

	mutex      sync.Mutex
	complaints []string
}

// openView writes the page of "millwork view ARGS", and opens it from the file.
func openView(browser context.Context, t *testing.T, args ...string) *tab {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	printed(t, append([]string{"view", "-o", path}, args...)...)
	return openPage(browser, t, path)
}

func openPage(browser context.Context, t testing.TB, path string) *tab {
	t.Helper()
	b := loadPage(browser, t, path)
	b.do()
	return b
}

// loadPage does not wait for the wheels.
func loadPage(browser context.Context, t testing.TB, path string) *tab {
	t.Helper()
	ctx, stop := context.WithTimeout(browser, 3*time.Minute)
	t.Cleanup(stop)
	b := &tab{TB: t, ctx: ctx, address: (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()}
	probe, err := os.ReadFile("testdata/browser/probe.js")
	require.NoError(t, err)
	if f, ok := browser.Value(firefoxKey{}).(*firefox); ok {
		b.openInFirefox(f, string(probe))
	} else {
		b.openInChromium(string(probe))
	}
	t.Cleanup(func() { assert.Empty(t, b.takeComplaints()) })
	require.NoError(t, b.driver.resize(screen{1440, 800}))
	require.NoError(t, b.driver.navigate(b.address))
	return b
}

func (b *tab) noteRequest(address string) {
	// The workbench's worker and the editor's wavy lines are within their page.
	address, _, _ = strings.Cut(address, "#")
	if scheme, _, _ := strings.Cut(address, ":"); address != b.address && scheme != "blob" && scheme != "data" {
		b.complain("request for " + address)
	}
}

func (b *tab) complain(complaint string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.complaints = append(b.complaints, complaint)
}

func (b *tab) takeComplaints() (taken []string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	taken, b.complaints = b.complaints, nil
	return taken
}

// do runs actions that only Chromium has, if any, and waits for the wheels to come to rest.
func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if len(actions) > 0 {
		require.NoError(b, chromedp.Do(b.ctx, actions...))
	}
	b.settle(nil)
}

// settle takes the outcome of an action, and waits for the wheels to come to rest.
func (b *tab) settle(err error) {
	b.Helper()
	require.NoError(b, err)
	b.await(`new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`)
	b.await(`document.body.dataset.state === "resting"`)
}

func (b *tab) await(condition string) {
	b.Helper()
	require.NoError(b, b.driver.await(condition), condition)
}

func (b *tab) press(keys string, modifiers ...chromedp.Modifier) {
	b.Helper()
	b.settle(b.driver.press(keys, modifiers...))
}

func (b *tab) click(selector string) {
	b.Helper()
	b.settle(b.driver.click(selector))
}

func (b *tab) goTo(hash string) {
	b.Helper()
	b.settle(b.driver.run(fmt.Sprintf("location.hash = %q", hash)))
}

func ask[T any](b *tab, expression string) (answer T) {
	b.Helper()
	encoded, err := b.driver.evaluate(expression)
	require.NoError(b, err, expression)
	require.NoError(b, json.Unmarshal(encoded, &answer), expression)
	return answer
}

func (b *tab) text(selector string) string {
	b.Helper()
	return ask[string](b, fmt.Sprintf("document.querySelector(%q).innerText", selector))
}

// A box is where an element lies in the window.
type box struct{ Left, Top, Right, Bottom float64 }

func (b *tab) box(selector string) box {
	b.Helper()
	return ask[box](b, fmt.Sprintf("document.querySelector(%q).getBoundingClientRect().toJSON()", selector))
}

// A moment is so many units into a turn.
type moment struct{ Turn, Unit int }

// A wheel is named as in the trace, where the sign wheel is in cage -1.
type wheel struct {
	Axis   string
	Cage   int
	Second bool
}

// A history is a run as "millwork trace --level unit" gives it.
type history struct {
	digits int
	given  map[wheel]int
	units  []tracedUnit
}

type tracedUnit struct {
	moment
	Motions        []tracedMotion
	CounterMotions []tracedMotion `json:"counter_motions"`
	CountersRanUp  []string       `json:"counters_ran_up"`
}

type tracedMotion struct {
	wheel
	Position int
}

// setColumnsOf counts, for each input, the columns that are empty until a set line fills them.
func setColumnsOf(t *testing.T, name string) map[string]int {
	t.Helper()
	program, err := programs.Open(name)
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	counts := map[string]int{}
	for _, input := range job.Inputs() {
		counts[input.Name] = len(input.SetColumns)
	}
	return counts
}

// historyOf traces a run as far as a turn.
func historyOf(t *testing.T, lastTurn int, args ...string) *history {
	t.Helper()
	var run struct {
		Plan   struct{ Digits int }
		Inputs []struct {
			Name    string
			Columns []int
			Value   string
		}
	}
	require.NoError(t, json.Unmarshal(printed(t, append([]string{"run", "--format", "json"}, args...)...), &run))
	h := &history{digits: run.Plan.Digits, given: map[wheel]int{}}
	setColumns := setColumnsOf(t, args[0])
	for _, input := range run.Inputs {
		figures := strings.NewReplacer(".", "", "-", "").Replace(input.Value)
		for _, column := range input.Columns[:len(input.Columns)-setColumns[input.Name]] {
			axis := fmt.Sprint("v", column)
			h.given[wheel{Axis: axis, Cage: -1}] = strings.Count(input.Value, "-")
			for i := range figures {
				h.given[wheel{Axis: axis, Cage: len(figures) - 1 - i}] = int(figures[i] - '0')
			}
		}
	}
	for line := range bytes.Lines(printed(t, append([]string{"trace", "--level", "unit", "--format", "jsonl", "--to", fmt.Sprint(lastTurn)}, args...)...)) {
		var unit tracedUnit
		require.NoError(t, json.Unmarshal(line, &unit))
		h.units = append(h.units, unit)
	}
	return h
}

// at gives the position of every wheel that is off zero.
func (h *history) at(m moment) map[wheel]int {
	wheels := maps.Clone(h.given)
	for i, unit := range h.units {
		if unit.Turn > m.Turn || unit.Turn == m.Turn && unit.Unit > m.Unit {
			break
		}
		for _, motion := range unit.Motions {
			wheels[motion.wheel] = motion.Position
		}
		if i+1 < len(h.units) && h.units[i+1].Turn == unit.Turn {
			continue
		}
		for w, position := range wheels {
			if w.Second {
				wheels[wheel{Axis: w.Axis, Cage: w.Cage}] = position
				delete(wheels, w)
			}
		}
	}
	maps.DeleteFunc(wheels, func(_ wheel, position int) bool { return position == 0 })
	return wheels
}

// drawn reads the wheels that are off zero from the stage, and the axes that it shows.
func (b *tab) drawn(digits int) (wheels map[wheel]int, axes map[string]bool) {
	wheels, axes = map[wheel]int{}, map[string]bool{}
	for axis, sets := range ask[map[string][2][]struct {
		Kind     string
		Position int
	}](b, "drawnAxes()") {
		axes[axis] = true
		for side, set := range sets {
			cage, folded := 0, digits
			if axis == "head" || axis[0] == 'T' {
				folded++
			}
			for _, w := range set {
				if w.Kind == "figure" {
					folded--
				}
			}
			for _, w := range set {
				if w.Kind == "sign" {
					wheels[wheel{axis, -1, side == 1}] = w.Position
				}
				for range map[string]int{"figure": 1, "fold": folded}[w.Kind] {
					wheels[wheel{axis, cage, side == 1}] = w.Position
					cage++
				}
			}
		}
	}
	maps.DeleteFunc(wheels, func(_ wheel, position int) bool { return position == 0 })
	return wheels, axes
}

// shown is the moment on the page's meters.
func (b *tab) shown() (m moment) {
	b.Helper()
	_, err := fmt.Sscan(strings.ReplaceAll(b.text("#turn-meter b")+" "+b.text("#unit-meter b"), ",", ""), &m.Turn, &m.Unit)
	require.NoError(b, err)
	return m
}

// agrees checks that the page is at a moment, and that its wheels are those of the trace.
// An axis may be folded away only if it is still in that moment's unit.
func (b *tab) agrees(h *history, m moment) {
	b.Helper()
	require.Equal(b, m, b.shown())
	got, axes := b.drawn(h.digits)
	require.GreaterOrEqual(b, len(axes), 5)
	for _, unit := range h.units {
		for i := 0; unit.moment == m && i < len(unit.Motions); i++ {
			require.Contains(b, axes, unit.Motions[i].Axis)
		}
	}
	want := h.at(m)
	maps.DeleteFunc(want, func(w wheel, _ int) bool { return !axes[w.Axis] })
	require.Equal(b, want, got, "at %+v", m)
}
