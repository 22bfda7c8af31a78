package trace

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file is the syntax of a value change dump (IEEE 1364), with GTKWave's
// variables of type string. dump.go says what the signals are.

// A signal is one variable, which is written only when its value has changed.
type signal struct {
	code           string
	prefix         string // of a value: "b" for a vector, "s" for a string, nothing for one bit
	value, written []byte
	pending        bool
}

// A vcdFile gathers changes, and writes them under the time at which they fall.
type vcdFile struct {
	out          io.Writer
	text         bytes.Buffer
	signals      engine.Count
	pending      []*signal
	ticksPerUnit float64
	dumped       bool
}

// fewestTicks in a unit keep the rounding of a time under a thousandth of one.
const fewestTicks = 1000

// timescale makes the dump's time the engine's own, in the coarsest scale that will do.
func (f *vcdFile) timescale(unit engine.Seconds) {
	scales := []string{"s", "ms", "us", "ns", "ps", "fs"}
	for f.ticksPerUnit = float64(unit); f.ticksPerUnit < fewestTicks && len(scales) > 1; scales = scales[1:] {
		f.ticksPerUnit *= 1000
	}
	f.command("timescale", "1 "+scales[0])
}

func (f *vcdFile) command(keyword, text string) {
	fmt.Fprintf(&f.text, "$%s %s $end\n", keyword, text)
}

func (f *vcdFile) scope(name string, declare func()) {
	f.command("scope", "module "+name)
	declare()
	f.text.WriteString("$upscope $end\n")
}

// declare adds a variable, whose code is its serial number in letters.
func (f *vcdFile) declare(kind string, width int, name string) *signal {
	var code []byte
	f.signals++
	for n := f.signals; n > 0; n = (n - 1) / 26 {
		code = append(code, 'A'+byte((n-1)%26))
	}
	s := &signal{code: string(code)}
	switch {
	case kind == "string":
		s.prefix = "s"
	case width > 1:
		s.prefix = "b"
		name += fmt.Sprintf(" [%d:0]", width-1)
	}
	f.command("var", fmt.Sprintf("%s %d %s %s", kind, width, s.code, name))
	return s
}

// change empties the value of a signal, for the caller to append the new one.
func (f *vcdFile) change(s *signal) []byte {
	if !s.pending {
		s.pending = true
		f.pending = append(f.pending, s)
	}
	return s.value[:0]
}

func (f *vcdFile) setWord(s *signal, word string) { s.value = append(f.change(s), word...) }

func (f *vcdFile) setNumber(s *signal, n uint64) { s.value = fmt.Appendf(f.change(s), "%b", n) }

func (f *vcdFile) setBit(s *signal, on bool) {
	if on {
		f.setWord(s, "1")
	} else {
		f.setWord(s, "0")
	}
}

// setFigures gives each wheel four bits, so that a viewer's hexadecimal reads as decimal.
func (f *vcdFile) setFigures(s *signal, figures []mechanism.Digit) {
	bits := f.change(s)
	for cage, d := range slices.Backward(figures) {
		if d != 0 || len(bits) > 0 || cage == 0 {
			bits = append(bits, '0'+byte(d>>3), '0'+byte(d>>2&1), '0'+byte(d>>1&1), '0'+byte(d&1))
		}
	}
	s.value = bits
}

// flush writes the changes as falling when so many units have gone.
func (f *vcdFile) flush(at mechanism.Units) error {
	fmt.Fprintf(&f.text, "#%.0f\n", math.Round(float64(at)*f.ticksPerUnit))
	if !f.dumped {
		f.text.WriteString("$dumpvars\n")
	}
	for _, s := range f.pending {
		if s.pending = false; !bytes.Equal(s.value, s.written) {
			s.written = append(s.written[:0], s.value...)
			f.writeValue(s)
		}
	}
	if !f.dumped {
		f.text.WriteString("$end\n")
	}
	f.pending, f.dumped = f.pending[:0], true
	_, err := f.text.WriteTo(f.out)
	return err
}

func (f *vcdFile) writeValue(s *signal) {
	if s.prefix == "" {
		fmt.Fprintf(&f.text, "%s%s\n", s.value, s.code)
	} else {
		fmt.Fprintf(&f.text, "%s%s %s\n", s.prefix, s.value, s.code)
	}
}
