package mechanism

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestANumberStaysOnTheSetThatReceivedIt(t *testing.T) {
	axis := NewAxis(3)
	copy(axis.Figures(), columnOf("345").Figures)
	axis.Sign().Set(1)
	for _, want := range []Set{1, 0, 1} {
		from, _ := axis.Holders()
		giveOff(axis.Wheels(from), axis.Wheels(from^1), Up, nil)
		axis.Alternate(true, false)
		figures, sign := axis.Holders()
		require.Equal(t, []Set{want, 0}, []Set{figures, sign})
		require.Same(t, &axis.Wheels(want).Figures[0], &axis.Figures()[0])
		require.Equal(t, "345", axis.Wheels(want).written())
		require.Equal(t, "000", axis.Wheels(from).written())
		require.Equal(t, Digit(1), axis.Sign().Position())
	}
}

func TestTheSignOfAnAxisAlternatesApart(t *testing.T) {
	axis := NewAxis(2)
	axis.Sign().Set(1)
	axis.Alternate(false, true)
	figures, sign := axis.Holders()
	require.Equal(t, []Set{0, 1}, []Set{figures, sign})
	require.Same(t, &axis.Wheels(1).Sign, axis.Sign())
	require.Equal(t, Digit(1), axis.Wheels(0).Sign.Position(), "throwing the lever moves no wheel")
}

// carry makes the carries of one carriage, with wires or without.
func carry(c *Carriage, column *Column, sense Direction, anticipates bool) {
	if anticipates {
		for _, cage := range c.Anticipate() {
			nudge(&column.Figures[cage], sense)
		}
		return
	}
	for cage := range column.Figures {
		if c.Pass(Cage(cage)) {
			nudge(&column.Figures[cage], sense)
		}
	}
}

func TestACounterForeseesItsRunningUp(t *testing.T) {
	for count := range 1000 {
		for sense, limit := range map[Direction]int{Down: 0, Up: 999} {
			counter, written := Counter{Axis: NewAxis(3)}, fmt.Sprintf("%03d", count)
			counter.Alternate(count%2 == 1, false)
			copy(counter.Figures(), columnOf(written).Figures)
			column := &Column{Figures: counter.Figures()}
			require.Equal(t, count == limit, counter.RunsUp(sense), written)
			require.Equal(t, written, column.written(), "the wires move nothing")

			counter.Carriage.Engage(column.wheels(), sense)
			counter.Carriage.Prime()
			carry(&counter.Carriage, column, sense, true)
			require.Equal(t, count == limit, counter.Carriage.RanUp(), written)
			require.Equal(t, fmt.Sprintf("%03d", (count+1000+int(sense))%1000), column.written())
		}
	}
}

func TestASelectorRunsUpWhenTheMultipleIsTooLarge(t *testing.T) {
	for pair := range 200 * 200 {
		multiple, remainder := pair/200, pair%200
		m, r := columnOf(fmt.Sprintf("%03d", multiple)), columnOf(fmt.Sprintf("%03d", remainder))
		var selector Selector
		for cage := range m.Figures {
			selector.Feel(&m.Figures[cage], &r.Figures[cage])
		}
		if selector.RunsUp() != (multiple > remainder) {
			t.Fatalf("%d against %d: runs up is %v", multiple, remainder, selector.RunsUp())
		}
	}
}

func TestAPrimedCarriageAddsOrTakesOneMore(t *testing.T) {
	for _, c := range []struct {
		on, by string
		sense  Direction
		want   string
		ranUp  bool
	}{
		{"12", "34", Up, "47", false},
		{"15", "14", Up, "30", false},
		{"19", "09", Up, "29", false},
		{"45", "54", Up, "00", true},
		{"35", "34", Down, "00", false},
		{"34", "34", Down, "99", true},
	} {
		for _, anticipates := range []bool{true, false} {
			column := columnOf(c.on)
			carriage := NewCarriage(column.wheels(), c.sense)
			carriage.Prime()
			giveOff(columnOf(c.by), column, c.sense, carriage)
			carry(carriage, column, c.sense, anticipates)
			require.Equal(t, []any{c.want, c.ranUp}, []any{column.written(), carriage.RanUp()}, "%+v", c)

			carriage.Engage(column.wheels(), c.sense)
			require.Empty(t, carriage.Anticipate(), "put in gear afresh, it is not primed")
		}
	}
}

func TestJoinedCarriagesCarryAsOne(t *testing.T) {
	numbers := []string{"0000", "0001", "0099", "0100", "0901", "0999", "4995", "5555", "9900", "9999"}
	for pair := range len(numbers) * len(numbers) {
		on, by := numbers[pair/len(numbers)], numbers[pair%len(numbers)]
		for _, sense := range []Direction{Up, Down} {
			for _, anticipates := range []bool{true, false} {
				whole := columnOf(on)
				one := NewCarriage(whole.wheels(), sense)
				giveOff(columnOf(by), whole, sense, one)
				carry(one, whole, sense, anticipates)

				head, tail := columnOf(on[:2]), columnOf(on[2:])
				upper, lower := NewCarriage(head.wheels(), sense), NewCarriage(tail.wheels(), sense)
				upper.Join(lower)
				giveOff(columnOf(by[:2]), head, sense, upper)
				giveOff(columnOf(by[2:]), tail, sense, lower)
				carry(lower, tail, sense, anticipates)
				carry(upper, head, sense, anticipates)

				require.Equal(t,
					[]any{whole.written(), one.RanUp(), one.LongestChain()},
					[]any{head.written() + tail.written(), upper.RanUp(), max(lower.LongestChain(), upper.LongestChain())},
					"%s and %s, sense %d, anticipating %v", on, by, sense, anticipates)
			}
		}
	}
}
