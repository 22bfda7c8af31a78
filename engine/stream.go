package engine

import (
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/control"
)

// A Stream is the same program as Strings, with its cards handed over as they are
// needed. A machine keeps only a batch of them, however many rows are run.
// Load checks the first batch, and Run returns a *CardError for a later card.
type Stream struct {
	Open     func() CardSource // gives a new one, which stands before the first card
	Rows     Count             // that a source yields, with every pass counted
	Decimals Figures           // products and quotients are stepped by so many cages
	Numbers  []Number          // what the Set cards hold
}

// A CardSource yields rows and loop cards in the order in which the engine reads them.
type CardSource interface {
	// Rewind goes back to before the first card.
	Rewind()
	// Next gives either a row or a loop card, and neither after the last. They need
	// last only until the next call. The Before of a loop card is not read.
	Next() (*Row, *LoopCard)
	// NextOperation gives the operation of the next row, of which there is one, without
	// moving. A product has to know whether its table is to be held.
	NextOperation() Operation
}

// batchSteps is the rows and loop cards of a batch. A program that fits in one is
// mounted once, however often it is run.
const batchSteps = 1 << 16

func (s *Stream) mount(m *Machine) (control.Reader, error) {
	if s == nil || s.Open == nil {
		return nil, errNoCards
	}
	mounter, err := newMounter(m, s.Rows, s.Decimals, s.Numbers)
	if err != nil {
		return nil, err
	}
	stream := &streamMounter{mounter, s.Open()}
	if err := stream.mountBatch(true); err != nil {
		return nil, err
	}
	if stream.strings.More {
		stream.strings.Mount = stream.mountBatch
	}
	return stream.strings, nil
}

type streamMounter struct {
	*mounter
	source CardSource
}

// mountBatch puts the first or the next batch in place of the steps. A batch ends
// after a row, unless a great many loop cards come in a run.
func (s *streamMounter) mountBatch(first bool) error {
	if first {
		s.source.Rewind()
		s.position = position{passesLeft: s.passesLeft[:0]}
	}
	if s.strings.Steps, s.lastProduct = s.strings.Steps[:0], noStep; s.cache.full() {
		s.cache.recycle()
	}
	for s.strings.More = true; len(s.strings.Steps) < 2*batchSteps; {
		var err error
		switch row, loop := s.source.Next(); {
		case loop != nil:
			err = s.addLoop(loop)
		case row == nil:
			s.strings.More = false
			return s.end()
		case s.next == s.rows:
			err = fmt.Errorf("the stream has more than its %d rows", s.rows)
		default:
			if err = s.addRow(row); err == nil && (len(s.strings.Steps) >= batchSteps || s.cache.full()) {
				return s.endBatch()
			}
		}
		if err != nil {
			return err
		}
	}
	return s.endBatch()
}

func (s *streamMounter) endBatch() error {
	if s.lastProduct != noStep && s.next < s.rows {
		s.strings.Steps[s.lastProduct].Holds = s.source.NextOperation() == HeldProduct
	}
	return nil
}
