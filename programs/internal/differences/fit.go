package differences

import (
	"math"
	"math/big"

	"github.com/millwork-sim/millwork/engine"
)

// The true values are held to so many places more than the table has.
const guardPlaces engine.Figures = 4

// A tolerance is how far the wheels may stray from the true value, in units of the last
// guard place. Rounding adds half of the table's last place, and the two must stay within 0.6.
type tolerance int64

const (
	allowed tolerance = 990
	// Reach is measured more strictly, so that a piece that starts elsewhere seldom fails.
	cautious tolerance = 940
)

// A piece is a run of entries that one set of differences makes.
type piece struct {
	first, length entry
	order         order
}

// A fitter finds the starting differences of pieces, at one number of decimals.
type fitter struct {
	truth []*big.Int // in units of the last guard place
	// An entry is compared after multiplying the wheels by up, and the truth by down.
	up, down, full *big.Int
	columns        []big.Int
	miss, scaled   big.Int
}

func newFitter(truth []*big.Int, places, decimals, digits engine.Figures) *fitter {
	held := places + guardPlaces
	return &fitter{truth: truth, up: ten(max(held-decimals, 0)), down: ten(max(decimals-held, 0)), full: ten(digits), columns: make([]big.Int, maxOrder+1)}
}

// nodes are the entries of a piece at which its polynomial is made to be right. Those
// nearest to Chebyshev's nodes make the greatest error close to the least possible.
func (p piece) nodes() []entry {
	nodes := make([]entry, p.order+1)
	for k := range nodes {
		share := (1 - math.Cos(math.Pi*(float64(k)+0.5)/float64(len(nodes)))) / 2
		// The small excess settles a tie in the same way on every computer.
		nodes[k] = min(entry(share*float64(p.length-1)+0.500001), p.length-entry(len(nodes)-k))
		if k > 0 {
			nodes[k] = max(nodes[k], nodes[k-1]+1)
		}
	}
	return nodes
}

// cards gives the first value and the differences of a piece, in units of the last decimal.
func (f *fitter) cards(p piece) []*big.Int {
	const spareBits = 256 // more than the divisions below can spoil
	nodes, gap := p.nodes(), new(big.Int)
	newton := make([]big.Int, len(nodes))
	for k, node := range nodes {
		newton[k].Lsh(gap.Mul(f.truth[p.first+node], f.down), spareBits)
	}
	for k := 1; k < len(nodes); k++ {
		for i := len(nodes) - 1; i >= k; i-- {
			newton[i].Quo(newton[i].Sub(&newton[i], &newton[i-1]), gap.SetInt64(int64(nodes[i]-nodes[i-k])))
		}
	}
	cards := make([]*big.Int, len(nodes))
	for i := range cards {
		cards[i] = new(big.Int)
		for k := len(nodes) - 1; k >= 0; k-- {
			cards[i].Add(cards[i].Mul(cards[i], gap.SetInt64(int64(entry(i)-nodes[k]))), &newton[k])
		}
	}
	difference(cards)
	unit := new(big.Int).Lsh(f.up, spareBits)
	for k, card := range cards {
		cards[k] = inUnits(card, unit, gap.SetInt64(1))
	}
	return cards
}

// fits makes the piece's additions, and reports whether every entry is near enough and no column overflows.
func (f *fitter) fits(p piece, within tolerance) bool {
	columns := f.columns[:p.order+1]
	for k, card := range f.cards(p) {
		columns[k].Set(card)
	}
	limit := new(big.Int).Mul(big.NewInt(int64(within)), f.down)
	for _, truth := range f.truth[p.first : p.first+p.length] {
		if f.miss.Sub(f.miss.Mul(&columns[0], f.up), f.scaled.Mul(truth, f.down)).CmpAbs(limit) > 0 {
			return false
		}
		for k := range columns {
			if columns[k].CmpAbs(f.full) >= 0 {
				return false
			}
		}
		advance(columns)
	}
	return true
}

// longest seeks the longest piece that fits, to within about 3%, starting from a guess.
// It gives 0 if no piece has more entries than number cards.
func (f *fitter) longest(first entry, o order, guess entry) entry {
	good, bad := entry(o)+1, entry(len(f.truth))-first+1
	for try, stride := max(guess, good+1), guess/32+1; bad-good > good/32+1; stride *= 2 {
		if try <= good || try >= bad {
			try = (good + bad) / 2
		}
		if f.fits(piece{first, try, o}, cautious) {
			good, try = try, try+stride
		} else {
			bad, try = try, try-stride
		}
	}
	if good == entry(o)+1 {
		return 0
	}
	return good
}
