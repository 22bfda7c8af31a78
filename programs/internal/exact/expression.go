package exact

// An Expression is a whole-number expression in counters, in postfix order. Its
// constants stand in the steps themselves.
type Expression []step

// Compile gives every whole-number expression that read works out in the scope, in
// order. So many of the first bindings become constants, and the rest are the counters.
func (s *Scope) Compile(fixed int, read func() error) ([]Expression, error) {
	s.compiled, s.compiling, s.fixed = nil, true, fixed
	err := read()
	if s.compiling = false; err != nil {
		return nil, err
	}
	return s.compiled, nil
}

// Evaluate gives what CutWhole would, with these values for the counters.
func (e Expression) Evaluate(counters []Whole) (Whole, error) {
	var room [8]Whole
	var top Whole
	below := room[:0]
	for _, s := range e {
		switch s.kind {
		case pushLetter:
			below, top = append(below, top), counters[s.arg]
			continue
		case pushConstant:
			below, top = append(below, top), Whole(s.arg)
			continue
		case negate:
			top = -top
			continue
		case add:
			top += below[len(below)-1]
		case subtract:
			top = below[len(below)-1] - top
		case times:
			top *= below[len(below)-1]
		case divide:
			if top == 0 {
				return 0, errWholeByZero
			}
			top = below[len(below)-1] / top
		case raise, apply: // only a formula has these
		}
		if below = below[:len(below)-1]; top > MaxWhole || top < -MaxWhole {
			return 0, errWholeTooLarge
		}
	}
	return top, nil
}
