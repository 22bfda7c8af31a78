package bench_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/mechanism"
)

const carriageCages = 50

// An addition is two numbers for the carriage, of which the first receives.
type addition [2]mechanism.Packed

// randomAdditions are too many for a branch predictor to learn.
func randomAdditions() []addition {
	random := rand.New(rand.NewPCG(1, 2))
	additions := make([]addition, 1024)
	for i := range additions {
		for cage := range mechanism.Cage(carriageCages) {
			additions[i][0].SetDigit(cage, mechanism.Digit(random.Uint64()%10))
			additions[i][1].SetDigit(cage, mechanism.Digit(random.Uint64()%10))
		}
	}
	return additions
}

// worstAdditions add 1 to a column of nines: one chain through every cage.
func worstAdditions() []addition {
	additions := make([]addition, 1024)
	for i := range additions {
		for cage := range mechanism.Cage(carriageCages) {
			additions[i][0].SetDigit(cage, 9)
		}
		additions[i][1].SetDigit(0, 1)
	}
	return additions
}

// adder adds wheel by wheel, one unit of the clock at a time.
type adder struct {
	receiver, giver mechanism.Column
	receiving       []*mechanism.Wheel
	carriage        *mechanism.Carriage
}

func newAdder() *adder {
	a := &adder{receiver: mechanism.NewColumn(carriageCages), giver: mechanism.NewColumn(carriageCages)}
	for cage := range a.receiver.Figures {
		a.receiving = append(a.receiving, &a.receiver.Figures[cage])
	}
	return a
}

func move(tb testing.TB, wheel *mechanism.Wheel, d mechanism.Direction) (passed bool) {
	wheel.Free()
	passed, err := wheel.Turn(d)
	if err != nil {
		tb.Fatal(err)
	}
	wheel.Rest()
	return passed
}

func (a *adder) add(tb testing.TB, numbers *addition, clock mechanism.Clock) {
	for cage := range mechanism.Cage(carriageCages) {
		a.receiver.Figures[cage].Set(numbers[0].Digit(cage))
		a.giver.Figures[cage].Set(numbers[1].Digit(cage))
	}
	a.carriage = mechanism.NewCarriage(a.receiving, mechanism.Up)
	for unit := range clock.Length() {
		switch phase, place := clock.At(unit + 1); phase {
		case mechanism.GivingOff:
			a.giveOff(tb, mechanism.Places(place))
		case mechanism.Carrying:
			for _, cage := range a.carriage.Anticipate() {
				move(tb, &a.receiver.Figures[cage], mechanism.Up)
			}
		case mechanism.Advancing, mechanism.Gearing, mechanism.Locking, mechanism.Lifting: // no figure wheel moves
		}
	}
}

func (a *adder) giveOff(tb testing.TB, sweep mechanism.Places) {
	for cage := range mechanism.Cage(carriageCages) {
		if giver := &a.giver.Figures[cage]; giver.Met(sweep) {
			move(tb, giver, mechanism.Down)
			if move(tb, &a.receiver.Figures[cage], mechanism.Up) {
				a.carriage.Warn(cage)
			}
		}
	}
}

// BenchmarkCarriage makes one addition of 50 figures, which is one long turn,
// and measures its longest chain of carries.
func BenchmarkCarriage(b *testing.B) {
	clock := mechanism.Clock{Carrying: 1}
	for _, kind := range []struct {
		name      string
		additions []addition
	}{{"random", randomAdditions()}, {"worst", worstAdditions()}} {
		b.Run("carries="+kind.name+"/wheels=packed", func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				numbers := &kind.additions[i%1024]
				sum := numbers[0]
				sum.Through(sum.Add(&numbers[1], 0), 0, mechanism.Up).Runs(carriageCages)
			}
			reportTurns(b, 1, clock.Length())
		})
		b.Run("carries="+kind.name+"/wheels=single", func(b *testing.B) {
			a := newAdder()
			for i := 0; b.Loop(); i++ {
				a.add(b, &kind.additions[i%1024], clock)
				a.carriage.LongestChain()
			}
			reportTurns(b, 1, clock.Length())
		})
	}
}

func TestBothCarriageBenchmarksDoTheSameWork(t *testing.T) {
	for _, numbers := range append(randomAdditions()[:50], worstAdditions()[0]) {
		a := newAdder()
		a.add(t, &numbers, mechanism.Clock{Carrying: 1})
		numbers[0].Add(&numbers[1], 0)
		numbers[0].Cut(carriageCages)
		require.Equal(t, numbers[0], a.receiver.Pack())
	}
}
