package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/mechanism"
)

// mount sorts the two strings into rows, which make one batch however many they are.
func (s *Strings) mount(m *Machine) (control.Reader, error) {
	if s == nil {
		return nil, errNoCards
	}
	mounter, err := newMounter(m, Count(len(s.Operations)), s.Decimals, s.Numbers)
	if err != nil {
		return nil, err
	}
	variables, loops := s.Variables, s.Loops
	for i := 0; ; i++ {
		for ; len(loops) > 0 && loops[0].Before == CardIndex(i); loops = loops[1:] {
			if err := mounter.addLoop(&loops[0]); err != nil {
				return nil, err
			}
		}
		if i == len(s.Operations) {
			break
		}
		card := s.Operations[i]
		if card.Calls > Count(len(variables)) {
			return nil, &CardError{CardIndex(i), "it calls for more variable cards than are left"}
		}
		if mounter.cache.full() {
			mounter.cache.forget()
		}
		if err := mounter.addRow(&Row{card.Operation, variables[:card.Calls]}); err != nil {
			return nil, err
		}
		variables = variables[card.Calls:]
	}
	if len(variables) > 0 {
		return nil, fmt.Errorf("no operation card calls for the last %d variable cards", len(variables))
	} else if len(loops) > 0 {
		return nil, errLoopOrder
	}
	return mounter.strings, mounter.end()
}

// A mounter makes the reader's steps from rows and loop cards, in order. It checks
// what depends on the cards before; its cache checks each row in itself.
type mounter struct {
	strings     *control.Strings
	cache       rowCache
	rows        CardIndex // in all
	lastProduct int       // the step of the last row, if that is a product in this batch
	position
}

const noStep = -1

// position is what the cards so far leave to those that follow.
type position struct {
	next       CardIndex // the row to come
	opened     bool      // a loop card has been counted with that row
	last       likeness
	carriages  carriageUse
	passesLeft []Count // of each open loop
}

func newMounter(m *Machine, rows Count, decimals Figures, numbers []Number) (*mounter, error) {
	if decimals < 0 || decimals > m.plan.Digits {
		return nil, fmt.Errorf("%d decimals do not fit a column of %d figures", decimals, m.plan.Digits)
	}
	strings := &control.Strings{Steps: make([]control.Step, 0, min(rows, batchSteps)), Decimals: mechanism.Cage(decimals), NumberCards: numberCards(numbers)}
	return &mounter{strings: strings, cache: newRowCache(m, rows, slices.Clone(numbers)), rows: CardIndex(rows), lastProduct: noStep}, nil
}

func (s *mounter) addRow(row *Row) error {
	mounted, err := s.check(row)
	if err != nil {
		return &CardError{s.next, err.Error()}
	}
	steps := s.strings.Steps
	if row.Operation == HeldProduct && s.lastProduct != noStep {
		steps[s.lastProduct].Holds = true
	}
	if s.lastProduct = noStep; mounted.likeness.operation == Product {
		s.lastProduct = len(steps)
	}
	s.strings.Steps = append(steps, control.Step{Row: &mounted.Row, Card: control.CardIndex(s.next), Unlike: mounted.likeness != s.last})
	s.next, s.opened, s.last = s.next+1, false, mounted.likeness
	return nil
}

func (s *mounter) check(row *Row) (mounted *mountedRow, err error) {
	if int(row.Operation) >= len(operations) {
		return nil, fmt.Errorf("there is no operation %d", row.Operation)
	}
	if mounted, err = s.cache.find(row); err != nil {
		return nil, err
	}
	if row.Operation == HeldProduct && s.last.operation != Product {
		return nil, errors.New("no table is held, because the row before is not a product")
	}
	return mounted, s.carriages.follow(row)
}

func (s *mounter) end() error {
	if left := s.passesLeft; len(left) > 0 {
		return fmt.Errorf("a loop lacks its last %d passes", left[len(left)-1])
	} else if s.next != s.rows {
		return fmt.Errorf("the stream ends after %d of its %d rows", s.next, s.rows)
	}
	return nil
}
