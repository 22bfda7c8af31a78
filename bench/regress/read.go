package regress

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"

	"golang.org/x/perf/benchfmt"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	maxSize       = 32 << 20
	maxBenchmarks = 50_000
	// maxExact is where a float64 stops telling one count from the next.
	maxExact = 1 << 53
	remake   = `make one with "millwork bench" or "go test -bench"`
)

// Read reads Go's benchmark format, in UTF-8 or, as Windows PowerShell saves it,
// UTF-16. It refuses a file that has no benchmark, a line that cannot be read, or
// the signs of a run that failed. The name is for messages.
func Read(name string, r io.Reader) (*File, error) {
	text, err := decode(name, r)
	if err != nil {
		return nil, err
	}
	f := &File{name: name, benchmarks: map[identity]*benchmark{}, exact: map[Unit]bool{}, hosts: map[string]string{}}
	for _, unit := range exactUnits() {
		f.exact[unit] = true
	}
	reader := benchfmt.NewReader(bytes.NewReader(text), name)
	for reader.Scan() {
		if err := f.take(reader.Result()); err != nil {
			_, line := reader.Result().Pos()
			return nil, fmt.Errorf("%s:%d: %w", name, line, err)
		}
	}
	if err := reader.Err(); err != nil {
		return nil, err
	} else if len(f.order) == 0 {
		return nil, fmt.Errorf("%s: there is no benchmark in this file; %s", name, remake)
	}
	return f, nil
}

var (
	failedRun = regexp.MustCompile(`^(--- FAIL|FAIL\b|panic: |signal: )`)
	// result matches what can only be meant as a line of results.
	result = regexp.MustCompile(`^\S+\s+[0-9]+\s+\S+\s+\S+/op(\s|$)`)
)

// decode gives UTF-8 with LF endings and no indentation. It also refuses the
// damage that benchfmt would pass over as it does any line that it does not know.
func decode(name string, r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), maxSize+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: cannot be read: %w", name, err)
	case len(data) > maxSize:
		return nil, fmt.Errorf("%s: a benchmark file may have at most %d MiB", name, maxSize>>20)
	case len(bytes.TrimSpace(data)) == 0:
		return nil, fmt.Errorf("%s: the file is empty; %s", name, remake)
	case bytes.IndexByte(data, 0) >= 0:
		return nil, fmt.Errorf("%s: this is a binary file, not a benchmark file; %s", name, remake)
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	text, number := make([]byte, 0, len(data)+1), 0
	for line := range bytes.Lines(data) {
		number++
		// A mark within the text is where two files were joined.
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\uFEFF")))
		if err := checkLine(line); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
		text = append(append(text, line...), '\n')
	}
	return text, nil
}

func checkLine(line []byte) error {
	switch {
	case len(line) >= bufio.MaxScanTokenSize-1:
		return errors.New("the line is too long for a benchmark file; " + remake)
	case bytes.HasPrefix(line, []byte("Benchmark")):
		return nil
	case failedRun.Match(line):
		return errors.New("the run that wrote this file failed; mend it and run it again")
	case bytes.Contains(line, []byte("/op")) && result.Match(line):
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
		if err := f.add(record); err != nil || len(f.order) <= maxBenchmarks {
			return err
		}
		return errors.New("a benchmark file may have at most 50,000 different benchmarks; split it")
	}
	return nil
}
