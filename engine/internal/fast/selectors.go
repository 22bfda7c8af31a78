package fast

import (
	"math/bits"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// selectors is the wheels of the nine selectors. They only ever receive a sign all together.
type selectors struct {
	counts selectorBytes // what the two figure wheels of each show, from 0 to 99
	sign   mechanism.Digit
}

// selectorBytes has a byte for each selector, the first lowest.
type selectorBytes [2]uint64

const (
	// selectorWraps is the count at which a selector's two wheels run up.
	selectorWraps = 100
	eachByte      = 0x0101010101010101
)

// byteOf is all the bits of the selector that follows a table axis.
func byteOf(table barrel.Axis) (b selectorBytes) {
	nth := table - barrel.T1
	b[nth>>3&1] = 0xff << (nth & 7 * 8)
	return b
}

// at is the count of the selector that follows a table axis.
func (s *selectors) at(table barrel.Axis) count {
	nth := table - barrel.T1
	return count(s.counts[nth>>3&1] >> (nth & 7 * 8) & 0xff)
}

// show reports whether some selectors all have one count.
func (s *selectors) show(n count, some *selectorBytes) bool {
	all := uint64(n) * eachByte
	return (s.counts[0]^all)&some[0]|(s.counts[1]^all)&some[1] == 0
}

// set gives some selectors one count.
func (s *selectors) set(n count, some *selectorBytes) {
	all := uint64(n) * eachByte
	s.counts[0] ^= (s.counts[0] ^ all) & some[0]
	s.counts[1] ^= (s.counts[1] ^ all) & some[1]
}

// turn turns the two wheels of the selector that follows a table axis, with no carriage.
func (s *selectors) turn(table barrel.Axis, by count, sense mechanism.Direction) {
	one := byteOf(table)
	s.set(s.at(table).turned(by, selectorWraps, sense), &one)
}

// carry turns each selector by at most selectorWraps, and carries. It gives how
// many ran up, counting from the first. A running up moves no sign wheel.
func (s *selectors) carry(by count, sense mechanism.Direction) mechanism.Digit {
	var passing uint64 = eachByte // is a running up
	if sense == mechanism.Down {
		by, passing = selectorWraps-by, 0 // to take a number is to add its complement
	}
	eight, ninth := s.counts[0]+uint64(by)*eachByte, s.counts[1]+uint64(by)
	passed, ninthPassed := (eight+(128-selectorWraps)*eachByte)>>7&eachByte, (ninth+128-selectorWraps)>>7
	s.counts = selectorBytes{eight - passed*selectorWraps, ninth - ninthPassed*selectorWraps}
	if passed != passing {
		return mechanism.Digit(bits.TrailingZeros64(passed^passing) / 8)
	}
	return 9 - mechanism.Digit((ninthPassed^passing)&1)
}

// receiveOnSelectors makes a train to all nine selectors.
func (in *Interpreter) receiveOnSelectors(t *train, sense mechanism.Direction) {
	s, by := &in.selectors, t.count%selectorWraps+t.primer()
	if t.Part != barrel.Figures {
		s.sign = Turned(s.sign, t.given.Sign, sense)
	}
	switch {
	case t.Part == barrel.Sign:
	case t.Carriage != barrel.NoCarriage:
		in.Selected = s.carry(by, sense)
	default:
		for table := barrel.T1; table <= barrel.T9; table++ {
			s.turn(table, by, sense)
		}
	}
}

// followedBy is the table axis that a selector follows.
func followedBy(selector barrel.Axis) barrel.Axis { return barrel.T1 + selector - barrel.Selector1 }
