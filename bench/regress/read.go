package regress

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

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
	if text, err = trimLines(ctx, name, text); err != nil {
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
	return f, nil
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

// trimLines takes off indentation. It also refuses the damage that benchfmt would
// pass over as it does any line that it does not know.
func trimLines(ctx context.Context, name, text string) (string, error) {
	var trimmed strings.Builder
	trimmed.Grow(len(text) + 1)
	var number programs.LineNumber
	for line := range strings.Lines(text) {
		number++
		// A byte-order mark within the text is where two files were joined.
		line = strings.TrimSpace(strings.TrimPrefix(line, "\uFEFF"))
		if err := checkLine(line); err != nil {
			return "", mistake(name, number, err)
		} else if err := ctx.Err(); err != nil {
			return "", err
		}
		trimmed.WriteString(line)
		trimmed.WriteByte('\n')
	}
	return trimmed.String(), nil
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
		}
	case *benchfmt.Result:
		return cmp.Or(f.add(record), f.memory.check(f.size))
	}
	return nil
}
