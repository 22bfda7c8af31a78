package regress

import (
	"encoding/json"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
	"github.com/millwork-sim/millwork/programs"
)

// A line is text that a benchmark run printed, with the line of the file that holds it.
type line struct {
	number programs.LineNumber
	text   string
}

var (
	colour = pattern.Lazy("\x1b\\[[0-9;]*[mK]")
	// logPrefix matches what CI services put before each line. It leaves alone the
	// date of Go's own log package, which comes from a benchmark.
	logPrefix = pattern.Lazy(`^(?:` +
		`\[\d\d:\d\d:\d\d\][ A-Za-z]:(?:[ \t]+\[[^\]]*\])?` + // TeamCity's time, level and step
		`|[A-Z][a-z]{2} +\d\d? \d\d:\d\d:\d\d(?:\.\d+)?(?: \S+ \S+\[\d+\]:)?` + // syslog's time, host and process
		`|(?:[^\t]*\t[^\t]*\t\x{FEFF}?)?` + // the job and step of "gh run view --log"
		`\[?(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?\]?` + // a time
		`(?: \d\d[OE])?` + // GitLab's stream
		`|#\d+ \d+\.\d+` + // docker build
		`|[\w.-]+ +\|` + // docker compose
		`)(?:[ \t]|$)`)
)

// unwrap gives the lines as the run printed them: without colours, without the
// prefixes of a CI log, and taken out of the events of "go test -json".
func unwrap(text string) iter.Seq[line] {
	lines := func(yield func(line) bool) {
		var number programs.LineNumber
		for printed := range strings.Lines(text) {
			if number++; strings.Contains(printed, "\x1b") {
				printed = colour().ReplaceAllString(printed, "")
			}
			// A byte-order mark within the text is where two files were joined.
			if !yield(line{number, strings.TrimPrefix(strings.TrimSuffix(printed, "\n"), "\uFEFF")}) {
				return
			}
		}
	}
	if isCILog(lines) {
		return outputOfEvents(withoutPrefixes(lines))
	}
	return outputOfEvents(lines)
}

// isCILog looks for a benchmark behind a prefix. In any other file, a line that
// starts with a time was logged by a benchmark, and must not be read as configuration.
func isCILog(lines iter.Seq[line]) bool {
	for l := range lines {
		if strings.Index(l.text, benchmarkWord) <= 0 {
			continue
		}
		if rest := strings.TrimSpace(cutPrefixes(l.text)); rest != strings.TrimSpace(l.text) && (isEvent(rest) || isResult(rest) || isOpening(rest)) {
			return true
		}
	}
	return false
}

// cutPrefixes takes off two, for a container's log within that of a CI job.
func cutPrefixes(text string) string {
	for range 2 {
		if !strings.HasPrefix(text, benchmarkWord) || strings.Count(text, "\t") > 1 && !isOpening(text) {
			text = text[len(logPrefix().FindString(text)):]
		}
	}
	return text
}

func withoutPrefixes(lines iter.Seq[line]) iter.Seq[line] {
	return func(yield func(line) bool) {
		for l := range lines {
			if !yield(line{l.number, cutPrefixes(l.text)}) {
				return
			}
		}
	}
}

// An event is a line of "go test -json".
type event struct{ Action, Package, Output string }

func isEvent(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"Action"`)
}

// An eventReader puts together the output of events. A line may come in several
// events, and the events of several packages may be mixed.
type eventReader struct {
	unfinished map[string]*strings.Builder // by package
	pkgLine    map[string]string           // the "pkg:" line that each package printed
	current    string                      // the package of the last line
}

// outputOfEvents passes on any line that is not an event.
func outputOfEvents(lines iter.Seq[line]) iter.Seq[line] {
	return func(yield func(line) bool) {
		r := eventReader{unfinished: map[string]*strings.Builder{}, pkgLine: map[string]string{}}
		var last programs.LineNumber
		for l := range lines {
			last = l.number
			var e event
			if !isEvent(l.text) || json.Unmarshal([]byte(l.text), &e) != nil {
				if !yield(l) {
					return
				}
			} else if !r.take(e, func(text string) bool { return yield(line{last, text}) }) {
				return
			}
		}
		for _, pkg := range slices.Sorted(maps.Keys(r.unfinished)) {
			if !r.take(event{"output", pkg, "\n"}, func(text string) bool { return yield(line{last, text}) }) {
				return
			}
		}
	}
}

func (r *eventReader) take(e event, yield func(string) bool) bool {
	if e.Action == "fail" || e.Action == "build-fail" {
		return yield("FAIL")
	} else if e.Action != "output" {
		return true
	}
	for piece := range strings.Lines(e.Output) {
		if r.unfinished[e.Package] == nil {
			r.unfinished[e.Package] = new(strings.Builder)
		}
		if r.unfinished[e.Package].WriteString(piece); !strings.HasSuffix(piece, "\n") {
			break
		}
		text := strings.TrimRight(r.unfinished[e.Package].String(), "\r\n")
		delete(r.unfinished, e.Package)
		if strings.HasPrefix(text, packageKey+": ") {
			r.pkgLine[e.Package], r.current = text, e.Package
		} else if again := r.pkgLine[e.Package]; again != "" && r.current != e.Package {
			if r.current = e.Package; !yield(again) {
				return false
			}
		}
		if !yield(text) {
			return false
		}
	}
	return true
}
