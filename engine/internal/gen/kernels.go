package main

import (
	"bytes"
	"embed"
	"fmt"
	"text/template"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

//go:embed *.tmpl
var templates embed.FS

// A word is the place of a machine word in a packed column, or a number of words.
type word int

// A shape is one of the widths in which every kernel is written out. Only plain
// variables stay in the processor's registers, so each needs code of its own.
type shape struct {
	Width  word
	Method string // in the name of a quotient's kernel, if it is not that of 1838
}

// ByFeeling is the shape of the kernel for one turn a figure.
func (s shape) ByFeeling() shape { return shape{s.Width, "ByFeeling"} }

// Cages is the number of wheels in the kernel's words.
func (s shape) Cages() mechanism.Cage { return mechanism.Cage(16 * s.Width) }

// Top is the highest word.
func (s shape) Top() word { return s.Width - 1 }

// HasSpare reports whether the kernel leaves the registers of the fourth word free, on amd64.
func (s shape) HasSpare() bool { return s.Width < 4 }

// Words lists the words, lowest first.
func (s shape) Words() []word { return []word{0, 1, 2, 3}[:s.Width] }

// FromTop lists them highest first.
func (s shape) FromTop() []word { return []word{3, 2, 1, 0}[4-s.Width:] }

// Beyond is the set of the cages above the kernel's words.
func (s shape) Beyond() mechanism.Cages { return ^mechanism.CagesBelow(s.Cages()) }

// Lag is the additions by which the top word of a double-length product runs behind the lowest.
func (s shape) Lag() int { return 2 * (2*int(s.Width) - 1) }

// Waits counts from 0 up to the lag.
func (s shape) Waits() (waits []int) {
	for wait := range s.Lag() {
		waits = append(waits, wait)
	}
	return waits
}

// Above and Below are a word's neighbours.
func (w word) Above() word { return w + 1 }
func (w word) Below() word { return w - 1 }

// Shift and Scale take a word's marks to their place in a set of cages, from a
// wheel's top bit and from its second.
func (w word) Shift() word { return 3 - w }
func (w word) Scale() word { return 1 << w >> 1 }

// Wheels and Marks are a word's registers on amd64.
func (w word) Wheels() string { return fmt.Sprint("R", 8+w) }
func (w word) Marks() string  { return fmt.Sprint("R", 12+w) }

func kernelsSource(name string) ([]byte, error) {
	t, err := template.New(name).Funcs(template.FuncMap{
		"multiples": func() []mechanism.Digit { return []mechanism.Digit{1, 2, 3, 4, 5, 6, 7, 8, 9} },
		"inGearFor": func(multiple mechanism.Digit) mechanism.Digit { return 10 - multiple }, // the axes that take the addition that makes it
		"addBack":   func() string { return fmt.Sprint(int(barrel.AddBack)*int(barrel.ReachEnd) + int(barrel.OneAxis)) },
		"axis": func(name string) (string, error) {
			for a := range barrel.CountingEnd {
				if a.String() == name {
					return fmt.Sprintf("%d", a), nil
				}
			}
			return "", fmt.Errorf("no axis %q", name)
		},
	}).ParseFS(templates, name, "lanes_amd64.tmpl")
	if err != nil {
		return nil, err
	}
	var source bytes.Buffer
	err = t.Execute(&source, []shape{{Width: 1}, {Width: 2}, {Width: 3}, {Width: 4}})
	return source.Bytes(), err
}
