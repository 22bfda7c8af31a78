package regress

import (
	"bufio"
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
)

const benchmarkWord = "Benchmark"

// namePattern matches the start of a name that "go test" could give a benchmark.
const namePattern = `^Benchmark[\p{Lu}\p{Lo}0-9_/-]`

var (
	errFailedRun = errors.New("the run that wrote this file failed; fix it and run it again")

	failedRun = pattern.Lazy(`^(--- FAIL|FAIL($|\t| +\S+ +([0-9.]+s$|\[))|signal: (killed|terminated|interrupt|abort|quit|hangup|` +
		`segmentation fault|bus error|broken pipe|illegal instruction|floating point exception|trace/))`)
	stackDump = pattern.Lazy(`^goroutine \d+ .*\[.*\]:$`)
	goName    = pattern.Lazy(namePattern)
	// opening matches the name that "go test" prints before it runs a benchmark.
	opening = pattern.Lazy(namePattern + `\S* *\t`)
	// glued matches an opening that follows output with no newline, but not one that is commented out.
	glued = pattern.Lazy(`^[^\s#/](?:.*?\S)??(Benchmark[\p{Lu}\p{Lo}0-9_/-]\S* *\t.*)`)
	// closing matches the figures that it prints afterwards, at the end of any text.
	closing = pattern.Lazy(`\d+\t *\S+ ns/op(\s.*)?$`)
	// strayFigures matches what can only be meant as figures of a benchmark.
	strayFigures = pattern.Lazy(`(^|\s)\d+\s+[0-9.e+-]+\s+\S+/op(\s|\\|$)`)
	goHeading    = pattern.Lazy(`^(goos|goarch|pkg|cpu): `)
)

func isOpening(text string) bool { return opening().MatchString(text) }

// cutName parts the first word of a line from the rest.
func cutName(text string) (name, rest string) {
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// areFigures reports whether the text is a number of runs, and then values with their units.
func areFigures(text string) bool {
	count := 0
	for field := range strings.FieldsSeq(text) {
		var err error
		if count == 0 {
			_, err = strconv.Atoi(field)
		} else if count%2 == 1 {
			_, err = strconv.ParseFloat(field, 64)
		}
		if count++; err != nil {
			return false
		}
	}
	return count >= 3 && count%2 == 1
}

func isResult(text string) bool {
	name, rest := cutName(text)
	return strings.HasPrefix(name, benchmarkWord) && areFigures(rest)
}

func cutIndent(text string) (body string, indent int) {
	body = strings.TrimLeftFunc(text, unicode.IsSpace)
	return body, len(text) - len(body)
}

// margin is the least indentation of a benchmark, since a whole file may have been indented.
func margin(lines iter.Seq[line]) int {
	least := math.MaxInt
	for l := range lines {
		if body, indent := cutIndent(l.text); indent < least && (isResult(body) || goName().MatchString(body)) {
			if least = indent; least == 0 {
				break
			}
		}
	}
	return least
}

// A mender makes lines fit for benchfmt. It joins a result that a benchmark's own
// output has split, drops logs, and notes what benchfmt would pass over in silence.
type mender struct {
	file   *File
	margin int
	// open is the last benchmark line that had no figures. They may yet follow.
	open line
	// running tells that the open line is one that "go test" leaves while a benchmark runs.
	running bool
	// alarm is a "panic:" or "signal:" line since the last result. It is configuration
	// if another result follows.
	alarm    line
	indented []line
}

// mend gives the text for benchfmt, which is empty for a line that it need not see.
func (m *mender) mend(l line) (string, error) {
	body, indent := cutIndent(l.text)
	if strings.Index(body, benchmarkWord) > 0 {
		if parts := glued().FindStringSubmatch(body); parts != nil {
			body = parts[1]
		}
	}
	text := strings.TrimSpace(body)
	switch {
	case len(text) >= bufio.MaxScanTokenSize/2:
		if strings.HasPrefix(text, benchmarkWord) {
			m.file.lose(l.number, "the line is too long")
		}
		return "", nil
	case indent <= m.margin && isResult(text):
		m.close()
		m.alarm = line{}
		return text, nil
	case indent <= m.margin && goName().MatchString(text) && (!m.running || isOpening(body) || !strings.Contains(text, " ")):
		m.close()
		m.open, m.running = line{l.number, text}, isOpening(body)
		_, text = cutName(text)
		if joined := m.join(text); joined != "" {
			return joined, nil
		}
		return "", m.checkFailure(line{l.number, text})
	}
	if joined := m.join(text); joined != "" {
		return joined, nil
	} else if indent > m.margin {
		m.noteIndented(line{l.number, text})
		return "", nil
	}
	return m.mendOther(line{l.number, text})
}

// mendOther takes a line at the margin that is no part of a result.
func (m *mender) mendOther(l line) (string, error) {
	switch err := m.checkFailure(l); {
	case err != nil:
		return "", err
	case isEvent(l.text) && !strings.HasSuffix(l.text, "}"):
		m.file.lose(l.number, "the JSON event is cut short")
	case strings.Contains(l.text, "/op") && strayFigures().MatchString(l.text):
		m.file.lose(l.number, `a line of results must start with "Benchmark" and a name`)
	case m.running && !goHeading().MatchString(l.text): // the benchmark printed it
	case strings.HasPrefix(l.text, benchmarkWord):
		m.file.warn(l.number, `the line starts with "Benchmark" but is not a result, so it is skipped`)
	default:
		return l.text, nil
	}
	return "", nil
}

// join gives the whole result, if the text has the figures of the open line.
func (m *mender) join(text string) string {
	if m.open.text == "" || !strings.ContainsAny(text, "\t/") {
		return ""
	}
	if !areFigures(text) && m.running {
		text = closing().FindString(text)
	}
	if !areFigures(text) {
		return ""
	}
	name, _ := cutName(m.open.text)
	m.open, m.running, m.alarm = line{}, false, line{}
	return name + " " + text
}

// close gives up waiting for the figures of the open line. A bare name needs none,
// since "go test -v" prints one before each benchmark.
func (m *mender) close() {
	if name, rest := cutName(m.open.text); rest != "" || m.running {
		m.file.lose(m.open.number, shorten(name)+` has no figures that can be read, as in "BenchmarkName 100 2500 ns/op"`)
	}
	m.open, m.running = line{}, false
}

func (m *mender) checkFailure(l line) error {
	switch {
	case failedRun().MatchString(l.text):
		return mistake(m.file.name, l.number, errFailedRun)
	case m.alarm.text != "" && stackDump().MatchString(l.text):
		return mistake(m.file.name, m.alarm.number, errFailedRun)
	case strings.HasPrefix(l.text, "panic: "), strings.HasPrefix(l.text, "signal: "), strings.HasPrefix(l.text, "fatal error: "):
		m.alarm = l
	}
	return nil
}

func (m *mender) noteIndented(l line) {
	const most = 1000
	if len(m.indented) < most && isResult(l.text) {
		m.indented = append(m.indented, l)
	}
}

// finish reports what was still in doubt at the end of the file.
func (m *mender) finish() error {
	if m.close(); m.alarm.text != "" {
		return mistake(m.file.name, m.alarm.number, errFailedRun)
	}
	known := map[string]bool{}
	for _, id := range m.file.order {
		known[benchmarkWord+id.name] = true
	}
	for _, l := range m.indented {
		if name, _ := cutName(l.text); !known[name] {
			known[name] = true
			m.file.lose(l.number, shorten(name)+" is indented, and so is taken for a log")
		}
	}
	return nil
}

func shorten(text string) string {
	const most = 100
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return text
}
