package exact

import "math/big"

// A Power is a whole exponent, of either sign.
type Power int32

// Algebra gives each part of a formula a meaning of type T.
type Algebra[T any] interface {
	Letter(Slot) T
	Constant(*big.Rat) T
	Negate(T) T
	Raise(T, Power) T
	Add(x, y T) T
	Multiply(x, y T) T
	Divide(x, y T) T
}

// Fold works a formula out in an algebra, from left to right. The formula must be rational.
func Fold[T any](f *Formula, algebra Algebra[T]) T {
	var stack []T
	pop := func() T {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		return top
	}
	for _, s := range f.steps {
		var made T
		switch s.kind {
		case pushLetter:
			made = algebra.Letter(Slot(s.arg))
		case pushConstant:
			made = algebra.Constant(f.constants[s.arg].Rat())
		case negate:
			made = algebra.Negate(pop())
		case raise:
			made = algebra.Raise(pop(), Power(s.arg))
		case apply:
			panic("exact: Fold of a formula that is not rational")
		case add:
			second := pop()
			made = algebra.Add(pop(), second)
		case subtract:
			second := pop()
			made = algebra.Add(pop(), algebra.Negate(second))
		case times:
			second := pop()
			made = algebra.Multiply(pop(), second)
		case divide:
			second := pop()
			made = algebra.Divide(pop(), second)
		}
		stack = append(stack, made)
	}
	return pop()
}
