package barrel

import "slices"

// The words in which the barrels are written.

func give(from Axis) Move      { return Move{From: from} }
func figuresOf(from Axis) Move { return Move{From: from, Part: Figures} }
func signOf(from Axis) Move    { return Move{From: from, Part: Sign} }
func stepUp(axis Axis) Move    { return Move{From: axis, Part: Figures, Fate: SteppedUp} }
func stepDown(axis Axis) Move  { return Move{From: axis, Part: Figures, Fate: SteppedDown} }
func stepOut(axis Axis) Move   { return Move{From: axis, Part: Figures, Fate: SteppedOut} }
func lengthOf(axis Axis) Move  { return Move{From: Length, Of: axis, Part: Figures} }
func one() Move                { return figuresOf(One) }

// tap takes some cages of an axis that another move makes give off.
func tap(from Axis, w Window) Move { return figuresOf(from).at(w).shared() }

func (m Move) to(a ...Axis) Move       { m.To = a; return m }
func (m Move) at(w Window) Move        { m.Window = w; return m }
func (m Move) meeting(at Meeting) Move { m.Meets = at; return m }
func (m Move) retained() Move          { m.Fate = Retained; return m }
func (m Move) shared() Move            { m.Fate = Shared; return m }
func (m Move) reversed() Move          { m.Subtractive = true; return m }
func (m Move) signed() Move            { m.Carriage = CarryingToSign; return m }
func (m Move) confined() Move          { m.Confined = true; return m }
func (m Move) primed() Move            { m.Primed = true; return m }
func (m Move) addTo(a ...Axis) Move    { m.To, m.Carriage = a, Carrying; return m }
func (m Move) takeFrom(a ...Axis) Move { return m.addTo(a...).reversed() }

func (m Move) when(tests ...Test) Move { m.If = slices.Concat(m.If, tests); return m }

// minus makes a receiver's sign odd if the sign wheel of one axis is odd and
// the figures of another are not all 0, so that zero always leaves as plus.
func minus(receiver, sign, figures Axis) Move {
	return signOf(One).to(receiver).when(odd(sign), filled(figures))
}

// zeroing reduces axes to zero.
func zeroing(axes ...Axis) []Move {
	var moves []Move
	for _, axis := range axes {
		moves = append(moves, give(axis))
	}
	return moves
}

func is(l Lever) Test      { return Test{Lever: l} }
func odd(a Axis) Test      { return Test{Lever: Odd, Axis: a} }
func filled(a Axis) Test   { return Test{Lever: Filled, Axis: a} }
func differs(a Axis) Test  { return Test{Lever: SignsDiffer, Axis: a} }
func atZero(a Axis) Test   { return Test{Lever: AtZero, Axis: a} }
func stepsUp() Test        { return Test{Lever: Positive, Axis: Counter1} }
func negative(a Axis) Test { return Test{Lever: Negative, Axis: a} }
func not(t Test) Test      { t.Not = !t.Not; return t }

func to(name string, tests ...Test) Branch { return Branch{If: tests, To: name} }

func then(name string) []Branch { return []Branch{to(name)} }

func (b Branch) calling(call Call) Branch { b.Calls = call; return b }

func (v Vertical) also(orders ...Order) Vertical {
	v.Orders = slices.Concat(v.Orders, orders)
	return v
}
