package programs

import (
	"bytes"
	"crypto/sha256"
	"hash"
	"io"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
)

// PrintHeadings names the values in the lines that a sheet prints, as many as its
// longest line has. There are none for a sheet that reads no print row, or for a deck.
func (j *Job) PrintHeadings() []string { return slices.Clone(j.orEmpty().sheet.Prints.Headings) }

// PrintedColumns lists the names under which a sheet prints, each with its first column,
// in the order of [Job.Verdicts].
func (j *Job) PrintedColumns() (columns []ResultColumn) {
	for _, s := range j.orEmpty().sheet.Prints.Series {
		columns = append(columns, printedColumnOf(s))
	}
	return columns
}

func printedColumnOf(s sheet.Series) ResultColumn {
	return ResultColumn{s.Name, s.Column, s.HasFormula}
}

// A printer sets the numbers of a sheet's print rows as lines of text.
type printer struct {
	rows     *sheet.Cursor
	decimals engine.Figures
	out      io.Writer // nil if nobody reads the lines
	print    func(engine.CardIndex, []engine.Number) error
	tally    printTally
	line     []byte
}

func newPrinter(s *sheet.Sheet, decimals engine.Figures) *printer {
	p := &printer{rows: s.Cursor(), decimals: decimals, tally: newPrintTally()}
	p.print = p.printLine
	return p
}

// join makes the printer one of the hooks of a run that is about to start.
func (p *printer) join(options *engine.Options, out io.Writer) {
	p.tally.reset()
	p.out = out
	theirs := options.Printer
	if options.Printer = p.print; theirs != nil {
		options.Printer = func(card engine.CardIndex, numbers []engine.Number) error {
			if err := p.print(card, numbers); err != nil {
				return err
			}
			return theirs(card, numbers)
		}
	}
}

func (p *printer) printLine(card engine.CardIndex, numbers []engine.Number) error {
	var items []sheet.PrintItem
	if p.out != nil {
		items = p.rows.Seek(card).PrintItems()
	}
	p.line = p.line[:0]
	for i, n := range numbers {
		var room [engine.MaxDigits + 1]byte
		units := room[:0]
		if n.Negative() {
			units = append(units, '-')
		}
		units = n.AppendFigures(units)
		if p.tally.add(units); items != nil {
			p.line = append(appendRounded(p.line, units, p.decimals, placesOf(&items[i], p.decimals)), ' ')
		}
	}
	if items == nil {
		return nil
	}
	p.line[len(p.line)-1] = '\n'
	_, err := p.out.Write(p.line)
	return err
}

func placesOf(item *sheet.PrintItem, decimals engine.Figures) engine.Figures {
	if item.Rounds {
		return item.Places
	}
	return decimals
}

// appendRounded writes a whole number of units of the last decimal to so many places.
// A half goes away from zero, and a number that rounds to zero has no sign.
func appendRounded(line, units []byte, decimals, places engine.Figures) []byte {
	units, negative := bytes.CutPrefix(units, []byte("-"))
	var room [engine.MaxDigits + 2]byte
	figures := room[:0]
	for range max(int(decimals)-len(units), 0) + 1 { // the first takes any carry
		figures = append(figures, '0')
	}
	figures = append(figures, units...)
	kept := len(figures) - int(decimals-places)
	for i, carry := kept-1, kept < len(figures) && figures[kept] >= '5'; carry; i-- {
		if carry = figures[i] == '9'; carry {
			figures[i] = '0'
		} else {
			figures[i]++
		}
	}
	point := kept - int(places)
	zeros := kept - len(bytes.TrimLeft(figures[:kept], "0"))
	if negative && zeros < kept {
		line = append(line, '-')
	}
	if line = append(line, figures[min(zeros, point-1):point]...); places > 0 {
		line = append(append(line, '.'), figures[point:kept]...)
	}
	return line
}

// A printTally stands for all the numbers of a run's prints, before they are rounded.
// By it the wheels are compared with the replay, and no line need be kept.
type printTally struct {
	hash    hash.Hash
	waiting []byte
}

func newPrintTally() printTally { return printTally{hash: sha256.New()} }

func (t *printTally) reset() {
	t.hash.Reset()
	t.waiting = t.waiting[:0]
}

func (t *printTally) add(units []byte) {
	const batch = 4096
	if t.waiting = append(append(t.waiting, units...), ' '); len(t.waiting) >= batch {
		t.flush()
	}
}

func (t *printTally) flush() {
	t.hash.Write(t.waiting)
	t.waiting = t.waiting[:0]
}

func (t *printTally) equals(other *printTally) bool {
	t.flush()
	other.flush()
	return bytes.Equal(t.hash.Sum(nil), other.hash.Sum(nil))
}
