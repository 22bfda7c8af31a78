// Package jsonout writes the JSON documents of the commands.
package jsonout

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
)

// A Version numbers the form of the JSON. Keys may be added within one.
type Version int

// Current is the "version" of every command's JSON.
const Current Version = 1

// A Layout says where a Stream puts white space.
type Layout uint8

// The layouts.
const (
	Indented    Layout = iota // a key a line, and an item of a list a line
	ItemPerLine               // none, but that each item of a list has a line
	Compact                   // none, not even a final new line
)

// spacing is the white space of a layout, by what it comes before.
type spacing struct{ key, value, item, bracket, brace, end string }

func (l Layout) spacing() spacing {
	return [...]spacing{
		Indented:    {key: "\n  ", value: " ", item: "\n    ", bracket: "\n  ", brace: "\n", end: "\n"},
		ItemPerLine: {item: "\n", bracket: "\n", end: "\n"},
		Compact:     {},
	}[l]
}

// A Stream writes an object whose lists or strings are too long to keep. It
// keeps its first failure, which End returns.
type Stream struct {
	out     io.Writer
	layout  Layout
	closing string // of the list or string that is open
	err     error
}

func (s *Stream) write(before string, text []byte, err error) error {
	if s.err == nil {
		s.err = err
	}
	if s.err == nil {
		_, s.err = io.WriteString(s.out, before)
	}
	if s.err == nil {
		_, s.err = s.out.Write(text)
	}
	return s.err
}

// members gives the JSON of a struct without its braces.
func members[T any](layout Layout, object T) (text []byte, err error) {
	if layout == Indented {
		text, err = json.MarshalIndent(object, "", "  ")
	} else {
		text, err = json.Marshal(object)
	}
	if err != nil {
		return nil, err
	}
	return bytes.TrimSuffix(text[1:len(text)-1], []byte("\n")), nil
}

// key ends the value before it, and begins one that has these delimiters.
func (s *Stream) key(key, opening, closing string) error {
	space := s.layout.spacing()
	err := s.write(s.closing, fmt.Appendf(nil, ",%s%q:%s%s", space.key, key, space.value, opening), nil)
	s.closing = closing
	return err
}

// Start begins an Indented object with the keys of head, a struct that has at least one.
func Start[T any](out io.Writer, head T) *Stream { return StartAs(Indented, out, head) }

// StartAs is Start in any layout.
func StartAs[T any](layout Layout, out io.Writer, head T) *Stream {
	s := &Stream{out: out, layout: layout}
	text, err := members(layout, head)
	_ = s.write("{", text, err)
	return s
}

// List opens a list, and returns the function that adds to it.
func List[T any](s *Stream, key string) func(T) error {
	space := s.layout.spacing()
	_ = s.key(key, "[", space.bracket+"]")
	before, between := space.item, ","+space.item
	return func(item T) error {
		text, err := json.Marshal(item)
		err = s.write(before, text, err)
		before = between
		return err
	}
}

// String opens a string, and returns the writer of its text. Each write must be
// whole characters.
func (s *Stream) String(key string) io.Writer {
	_ = s.key(key, `"`, `"`)
	return stringWriter{s}
}

type stringWriter struct{ stream *Stream }

func (w stringWriter) Write(text []byte) (int, error) {
	quoted, err := json.Marshal(string(text))
	if err != nil {
		return 0, err
	}
	return len(text), w.stream.write("", quoted[1:len(quoted)-1], nil)
}

// Raw adds a key whose value is the JSON that write gives.
func (s *Stream) Raw(key string, write func(io.Writer) error) {
	if s.key(key, "", "") == nil {
		s.err = write(s.out)
	}
}

// Keys adds the keys of a struct, which may have none.
func Keys[T any](s *Stream, object T) {
	text, err := members(s.layout, object)
	if len(text) > 0 {
		s.closing += ","
	}
	_ = s.write(s.closing, text, err)
	s.closing = ""
}

// End writes the keys of tail, a struct that may have none, and closes the object.
func End[T any](s *Stream, tail T) error {
	Keys(s, tail)
	space := s.layout.spacing()
	return s.write(space.brace+"}"+space.end, nil, nil)
}

// Write writes a whole document, indented.
func Write[T any](out io.Writer, document T) error { return End(Start(out, document), struct{}{}) }

// Lines returns the function that writes an item as one of JSON Lines.
func Lines[T any](out io.Writer) func(T) error {
	encoder := json.NewEncoder(out)
	return func(item T) error { return encoder.Encode(item) }
}
