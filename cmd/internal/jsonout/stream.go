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

// A Stream writes an object whose lists are too long to keep, an item a
// line. It keeps its first failure.
type Stream struct {
	out     io.Writer
	closing string // of the list that is open
	err     error
}

func (s *Stream) write(before string, text []byte, err error) error {
	if s.err == nil {
		s.err = err
	}
	if s.err == nil {
		_, s.err = fmt.Fprintf(s.out, "%s%s", before, text)
	}
	return s.err
}

// Start writes the keys of head, a struct that has at least one.
func Start[T any](out io.Writer, head T) *Stream {
	s := &Stream{out: out}
	text, err := json.MarshalIndent(head, "", "  ")
	_ = s.write("", bytes.TrimSuffix(text, []byte("\n}")), err)
	return s
}

// List opens a list, and returns the function that adds to it.
func List[T any](s *Stream, key string) func(T) error {
	_ = s.write(s.closing, fmt.Appendf(nil, ",\n  %q: [", key), nil)
	s.closing = "\n  ]"
	before := "\n    "
	return func(item T) error {
		text, err := json.Marshal(item)
		err = s.write(before, text, err)
		before = ",\n    "
		return err
	}
}

// End writes the keys of tail, a struct that may have none, and closes the object.
func End[T any](s *Stream, tail T) error {
	text, err := json.MarshalIndent(tail, "", "  ")
	if string(text) == "{}" {
		return s.write(s.closing, []byte("\n}\n"), err)
	}
	return s.write(s.closing+",", append(bytes.TrimPrefix(text, []byte("{")), '\n'), err)
}
