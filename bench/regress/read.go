package regress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"golang.org/x/perf/benchfmt"

	"github.com/millwork-sim/millwork/programs"
)

const remake = `make one with "millwork bench" or "go test -bench"`

// Read reads Go's benchmark format: plain, as "go test -json" wraps it, or in a CI
// log. It takes any encoding that [programs.DecodeText] does, such as the UTF-16 of
// Windows PowerShell. It refuses a file that has no benchmark, or the signs of a run
// that failed, with a [*programs.Error]. A line that cannot be read is skipped, and
// [Judge] warns of it. The name is for messages.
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
	f, lines := newFile(name), unwrap(text)
	next, stop := iter.Pull(lines)
	defer stop()
	feed := &lineFeed{ctx: ctx, next: next, mender: mender{file: f, margin: margin(lines)}}
	reader := benchfmt.NewReader(feed, name)
	for reader.Scan() {
		if err := f.take(reader.Result(), feed.number); err != nil {
			return nil, cmp.Or(ctx.Err(), mistake(name, feed.number, err))
		}
	}
	if err := cmp.Or(ctx.Err(), feed.err, reader.Err(), feed.finish()); err != nil {
		return nil, err
	} else if len(f.order) == 0 && f.firstLoss.text != "" {
		return nil, mistake(name, f.firstLoss.number, errors.New(f.firstLoss.text+"; the file has no other benchmark"))
	} else if len(f.order) == 0 {
		return nil, mistake(name, 0, errors.New("there is no benchmark in this file; "+remake))
	}
	return f, nil
}

// A lineFeed hands benchfmt one mended line at a time, so that the number of the
// last line is that of the record which benchfmt gives.
type lineFeed struct {
	mender
	ctx    context.Context
	next   func() (line, bool)
	number programs.LineNumber
	unread string
	err    error
}

func (f *lineFeed) Read(p []byte) (int, error) {
	for f.unread == "" {
		l, more := f.next()
		if !more || f.ctx.Err() != nil {
			return 0, io.EOF
		}
		if f.unread, f.err = f.mend(l); f.err != nil {
			return 0, f.err
		} else if f.unread != "" {
			f.number, f.unread = l.number, f.unread+"\n"
		}
	}
	n := copy(p, f.unread)
	f.unread = f.unread[n:]
	return n, nil
}

// mistake takes line 0 for the file as a whole.
func mistake(name string, line programs.LineNumber, cause error) error {
	return &programs.Error{File: programs.Printable(name), Line: line, Cause: programs.Printable(cause.Error()), Err: errors.Unwrap(cause)}
}

func (f *File) take(record benchfmt.Record, number programs.LineNumber) error {
	switch record := record.(type) {
	case *benchfmt.SyntaxError: // the mender has checked the results, so this is a "Unit" line
		f.warn(number, fmt.Sprintf("part of the line is skipped: %.100s", record.Msg))
	case *benchfmt.UnitMetadata:
		if record.Key == "assume" && record.Value == "exact" {
			f.exact[Unit(record.Unit)] = true
		} else if better := direction(record.Value); record.Key == "better" && (better == higher || better == lower) {
			f.better[Unit(record.Unit)] = better
		}
	case *benchfmt.Result:
		return cmp.Or(f.add(record, number), f.memory.check(f.size+f.configs.size))
	}
	return nil
}
