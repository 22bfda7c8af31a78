package jsonout

import (
	"bytes"
	"compress/flate"
	"encoding/json"
	"io"
)

// Bytes is a size.
type Bytes int64

// chunkSize is how much of a Spool is compressed at once. A short list never is.
const chunkSize = 4 << 20

// A Spool holds a list that cannot be written yet, as compressed JSON. The zero
// value is an empty list.
type Spool[T any] struct {
	chunks     [][]byte
	pending    bytes.Buffer
	size, held Bytes // of the chunks, before and after compression
}

// Add appends an item.
func (s *Spool[T]) Add(item T) error {
	text, err := json.Marshal(item)
	if err != nil {
		return err
	}
	return s.AddJSON(text)
}

// AddJSON appends an item that is already compact JSON.
func (s *Spool[T]) AddJSON(text []byte) error {
	if s.Size() > 0 {
		s.pending.WriteByte(',')
	}
	if s.pending.Write(text); s.pending.Len() < chunkSize {
		return nil
	}
	// Neither a valid level nor a write to memory can fail.
	var chunk bytes.Buffer
	compressor, _ := flate.NewWriter(&chunk, flate.BestSpeed)
	size, _ := s.pending.WriteTo(compressor)
	err := compressor.Close()
	s.chunks = append(s.chunks, bytes.Clone(chunk.Bytes()))
	s.size, s.held = s.size+Bytes(size), s.held+Bytes(chunk.Len())
	return err
}

// Size is the length of the items as JSON.
func (s *Spool[T]) Size() Bytes { return s.size + Bytes(s.pending.Len()) }

// Held is the memory that the items take.
func (s *Spool[T]) Held() Bytes { return s.held + Bytes(s.pending.Cap()) }

// Write writes the list, Compact, and may be called again.
func (s *Spool[T]) Write(out io.Writer) error {
	if _, err := io.WriteString(out, "["); err != nil {
		return err
	}
	for _, chunk := range s.chunks {
		if _, err := io.Copy(out, flate.NewReader(bytes.NewReader(chunk))); err != nil { //nolint:gosec // Add compressed it
			return err
		}
	}
	if _, err := out.Write(s.pending.Bytes()); err != nil {
		return err
	}
	_, err := io.WriteString(out, "]")
	return err
}
