package gears

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// sectors is room for the sectors of one turn, such as a number card or a few counts.
type sectors struct {
	list []*cog
	used int
	// assemblies has one for each move of a vertical, at most.
	assemblies [64]assembly
	kept       int
}

// keep gives a sector a place until the turn ends.
func (s *sectors) keep(a assembly) *assembly {
	room := &s.assemblies[s.kept]
	room.figures, room.sign, s.kept = a.figures, a.sign, s.kept+1
	return room
}

// next gives a sector that has so many teeth in gear.
func (s *sectors) next(teeth mechanism.Digit) *cog {
	if s.used == len(s.list) {
		room := make([]cog, mechanism.PackedCages)
		for i := range room {
			s.list = append(s.list, &room[i])
		}
	}
	c := s.list[s.used]
	c.teeth = teeth
	s.used++
	return c
}

// count gives a sector for each figure of a count, as a card would have it punched.
func (s *sectors) count(n ledger.Count, sign mechanism.Digit) assembly {
	whole := assembly{sign: s.next(sign)}
	first := s.used
	for ; n > 0; n /= 10 {
		s.next(mechanism.Digit(n % 10))
	}
	whole.figures = s.list[first:s.used]
	return whole
}

// sector sets the teeth of a giver that has no wheels.
func (m *Mill) sector(move *barrel.Move) assembly {
	switch s := &m.sectors; move.From { //nolint:exhaustive // the others have wheels
	case barrel.One:
		return s.count(1, 1)
	case barrel.Constant:
		return s.count(ledger.Count(move.Number), 0)
	case barrel.Choice:
		return s.count(ledger.Count(m.figure), 0)
	case barrel.Decimals:
		return s.count(ledger.Count(m.Decimals), 0)
	case barrel.Cages:
		return s.count(ledger.Count(m.Cages), 0)
	case barrel.Beyond:
		return s.count(m.Beyond, 0)
	case barrel.Pace:
		return s.count(m.Pace, 0)
	case barrel.Passes:
		return s.count(m.Passes, 0)
	case barrel.Length:
		if move.Of == barrel.Both {
			return s.count(ledger.Count(lengthOf(m.both.figures)), 0)
		}
		return s.count(ledger.Count(lengthOf(m.axes[move.Of].figures)), 0)
	default:
		card := assembly{sign: s.next(m.Number.Sign)}
		first := s.used
		for cage := range m.Cages {
			s.next(m.Number.Figures.Digit(cage))
		}
		card.figures = s.list[first:s.used]
		return card
	}
}
