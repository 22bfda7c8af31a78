package bench

import (
	"math/rand/v2"

	"github.com/millwork-sim/millwork/engine"
)

// A Seed chooses a series of random cases.
type Seed uint64

// randomSource draws random numbers for wheels. Each case has a stream of its own, so it
// is the same whichever worker draws it and whatever was drawn before.
type randomSource struct {
	source rand.PCG
	text   []byte
	// unsigned makes every number positive, as the carriages need.
	unsigned bool
}

// start selects the stream of one case.
func (r *randomSource) start(seed Seed, index Cases) {
	r.source.Seed(scramble(uint64(seed)), scramble(uint64(index)))
}

// scramble is the finaliser of SplitMix64, which parts neighbouring seeds.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// below draws from 0 to n-1, which must be small. It does not use rand.Rand,
// whose ways of doing so may change from one Go release to another.
func (r *randomSource) below(n int) int { return int((r.source.Uint64() >> 32) * uint64(n) >> 32) }

func (r *randomSource) oneIn(n int) bool { return r.below(n) == 0 }

// upTo draws a length from 1 to most, or 0 if most is.
func (r *randomSource) upTo(most engine.Figures) engine.Figures {
	return min(1+engine.Figures(r.below(int(most))), most)
}

// number draws a sign and exactly so many figures, followed by so many zeros:
// a run's decimals, for a whole number. Together they must fit a column.
func (r *randomSource) number(figures, zeros engine.Figures) engine.Number {
	return r.build(figures, zeros, func() int { return r.below(10) })
}

// nines is number with long runs of nines, which make the longest carries.
func (r *randomSource) nines(figures, zeros engine.Figures) engine.Number {
	return r.build(figures, zeros, func() int { return min(r.below(80), 9) })
}

// negated is the last number drawn, with the other sign.
func (r *randomSource) negated() engine.Number {
	r.text[0] = '+' + '-' - r.text[0]
	n, _ := engine.ParseNumber(string(r.text)) // nothing but figures that fit
	return n
}

func (r *randomSource) build(figures, zeros engine.Figures, draw func() int) engine.Number {
	r.text = append(r.text[:0], "+-"[r.below(2)], '0')
	if r.unsigned {
		r.text[0] = '+'
	}
	for i := range figures {
		figure := draw()
		for i == 0 && figure == 0 {
			figure = draw()
		}
		r.text = append(r.text, '0'+byte(figure))
	}
	for range zeros {
		r.text = append(r.text, '0')
	}
	n, _ := engine.ParseNumber(string(r.text)) // nothing but figures that fit
	return n
}
