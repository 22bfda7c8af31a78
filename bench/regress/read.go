package regress

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/perf/benchfmt"

	"github.com/millwork-sim/millwork/programs"
)

const remake = `make one with "millwork bench" or "go test -bench"`

// Read reads Go's benchmark format, in any encoding that [programs.DecodeText]
// takes, such as the UTF-16 of Windows PowerShell. It refuses a file that has no
// benchmark, a line that cannot be read, or the signs of a run that failed, with
// a [*programs.Error]. The name is for messages.
func Read(name string, r io.Reader) (*File, error) {
	return ReadContext(context.Background(), name, r)
}

// ReadContext is [Read], and ends early with the context's error. It cannot end
// a call of r's Read that blocks.
func ReadContext(ctx context.Context, name string, r io.Reader) (*File, error) {
	if ctx == nil {
		return nil, errNoContext
	} else if r == nil {
		return nil, mistake(name, 0, errors.New("the reader is nil"))
	}
	text, err := decode(contextReader{ctx, r})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), mistake(name, 0, err))
	}
	text, logged, err := trimLines(ctx, name, text)
	if err != nil {
		return nil, err
	}
	f := newFile(name)
	reader := benchfmt.NewReader(contextReader{ctx, strings.NewReader(text)}, name)
	for reader.Scan() {
		if err := f.take(reader.Result()); err != nil {
			_, line := reader.Result().Pos()
			return nil, cmp.Or(ctx.Err(), mistake(name, programs.LineNumber(line), err))
		}
	}
	if err := cmp.Or(ctx.Err(), reader.Err()); err != nil {
		return nil, err
	} else if len(f.order) == 0 {
		return nil, mistake(name, 0, errors.New("there is no benchmark in this file; "+remake))
	}
	f.warnOfLogged(logged)
	return f, nil
}

// A loggedResult is an indented line that looks like a sample.
type loggedResult struct {
	line programs.LineNumber
	name string
}

// warnOfLogged names a benchmark that would go unguarded because it is indented.
func (f *File) warnOfLogged(logged []loggedResult) {
	if logged == nil {
		return
	}
	names := map[string]bool{}
	for _, id := range f.order {
		names[id.name] = true
	}
	if i := slices.IndexFunc(logged, func(r loggedResult) bool { return !names[r.name] }); i >= 0 {
		cause := fmt.Errorf("Benchmark%.100s is indented, and so is taken for a log and not judged", logged[i].name)
		f.warnings = append(f.warnings, mistake(f.name, logged[i].line, cause).Error())
	}
}

// mistake takes line 0 for the file as a whole.
func mistake(name string, line programs.LineNumber, cause error) error {
	return &programs.Error{File: programs.Printable(name), Line: line, Cause: programs.Printable(cause.Error()), Err: errors.Unwrap(cause)}
}

var (
	failedRun = regexp.MustCompile(`^(--- FAIL|FAIL\b|panic: |signal: )`)
	// result matches what can only be meant as a line of results.
	result = regexp.MustCompile(`^\S+\s+[0-9]+\s+\S+\s+\S+/op(\s|$)`)
)

// cutIndent gives a line without the space around it, and how much stood before it.
func cutIndent(line string) (body string, indent int) {
	// A byte-order mark within the text is where two files were joined.
	line = strings.TrimPrefix(line, "\uFEFF")
	body = strings.TrimLeftFunc(line, unicode.IsSpace)
	return strings.TrimSpace(body), len(line) - len(body)
}

// margin is the least indentation of a sample, since a whole file may have been indented.
func margin(text string) int {
	least := math.MaxInt
	for line := range strings.Lines(text) {
		if body, indent := cutIndent(line); indent < least && strings.HasPrefix(body, "Benchmark") {
			if least = indent; least == 0 {
				break
			}
		}
	}
	return least
}

// trimLines takes off the margin, and blanks what is indented further: that is a
// benchmark's log. It also refuses the damage that benchfmt would pass over as it
// does any line that it does not know.
func trimLines(ctx context.Context, name, text string) (_ string, logged []loggedResult, _ error) {
	const mostLogged = 1000
	edge := margin(text)
	var trimmed strings.Builder
	trimmed.Grow(len(text) + 1)
	var number programs.LineNumber
	for line := range strings.Lines(text) {
		number++
		line, indent := cutIndent(line)
		if indent > edge {
			if rest, named := strings.CutPrefix(line, "Benchmark"); named && len(logged) < mostLogged && result.MatchString(rest) {
				logged = append(logged, loggedResult{number, strings.Fields(rest)[0]})
			}
			line = ""
		}
		if err := checkLine(line); err != nil {
			return "", nil, mistake(name, number, err)
		} else if err := ctx.Err(); err != nil {
			return "", nil, err
		}
		trimmed.WriteString(line)
		trimmed.WriteByte('\n')
	}
	return trimmed.String(), logged, nil
}

func checkLine(line string) error {
	switch {
	case len(line) >= bufio.MaxScanTokenSize-1:
		return errors.New("the line is too long for a benchmark file; " + remake)
	case strings.HasPrefix(line, "Benchmark"):
		return nil
	case failedRun.MatchString(line):
		return errors.New("the run that wrote this file failed; mend it and run it again")
	case strings.Contains(line, "/op") && result.MatchString(line):
		return errors.New(`a line of results must start with "Benchmark"`)
	}
	return nil
}

func (f *File) take(record benchfmt.Record) error {
	switch record := record.(type) {
	case *benchfmt.SyntaxError:
		return fmt.Errorf(`%.100s; a line reads as "BenchmarkName 100 2500 ns/op 264 turns/op" does`, record.Msg)
	case *benchfmt.UnitMetadata:
		if record.Key == "assume" && record.Value == "exact" {
			f.exact[Unit(record.Unit)] = true
		} else if record.Key == "better" && record.Value == "higher" {
			f.higherIsBetter[Unit(record.Unit)] = true
		}
	case *benchfmt.Result:
		return cmp.Or(f.add(record), f.memory.check(f.size+f.configs.size))
	}
	return nil
}
