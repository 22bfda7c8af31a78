package bench

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// system is a sheet's letters, read as the coefficients of linear equations.
type system struct {
	equations [][]programs.InputIndex // each ends in its constant term
	// equalsZero tells ax + by + c = 0 from mx + ny = d.
	equalsZero bool
}

// findSystem knows Babbage's letters for two and three equations, and Menabrea's.
func findSystem(inputs []programs.Input) *system {
	for _, form := range []string{"a b c d", "a b c", "m n d"} {
		letters := strings.Fields(form)
		s, complete := &system{equalsZero: letters[0] == "a"}, true
		for accents := range len(letters) - 1 {
			var equation []programs.InputIndex
			for _, letter := range letters {
				name := letter + strings.Repeat("'", accents)
				input := slices.IndexFunc(inputs, func(i programs.Input) bool { return i.Name == name })
				equation, complete = append(equation, programs.InputIndex(input)), complete && input >= 0
			}
			s.equations = append(s.equations, equation)
		}
		if complete {
			return s
		}
	}
	return nil
}

// makeNearlySingular turns the coefficients of the last equation into a small
// multiple of the first's, and most often nudges one by a few units of some
// decimal place. It does nothing if they would not fit.
func (s *system) makeNearlySingular(numbers []engine.Number, random *randomSource, digits, decimals engine.Figures) bool {
	unknowns := len(s.equations)
	first, last := s.equations[0], s.equations[unknowns-1]
	multiple, nudged := integer(random.number(1, 0)), random.below(unknowns+1)
	var row [3]engine.Number
	for i := range unknowns {
		coefficient := integer(numbers[first[i]])
		if coefficient.Mul(coefficient, multiple); i == nudged {
			coefficient.Add(coefficient, integer(random.number(1, random.upTo(min(decimals+1, digits))-1)))
		}
		var err error
		if row[i], err = engine.ParseNumber(coefficient.String()); err != nil || row[i].Figures() > digits {
			return false
		}
	}
	for i := range unknowns {
		numbers[last[i]] = row[i]
	}
	return true
}

func integer(n engine.Number) *big.Int {
	z, _ := new(big.Int).SetString(n.String(), 10)
	return z
}

// Conditioning tells how hard a system of equations is, and how floating point
// fares on it.
type Conditioning struct {
	// Condition is the 2-norm condition number.
	Condition float64
	// Singular tells that LU decomposition in float64 found no solution.
	Singular bool
	// Float64 is its value for the result, and Error the distance of that from
	// the exact value.
	Float64 float64
	Error   programs.LastPlaces
}

// condition is nil unless the result is x, y or z, and its exact value solves
// the system: a sheet may use these letters for something else.
func (s *system) condition(numbers []engine.Number, decimals engine.Figures, result programs.Result) *Conditioning {
	n := len(s.equations)
	unknown := slices.Index([]string{"x", "y", "z"}[:n], result.Name)
	exact, matrix, constants := make([][]*big.Int, n), mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	one := tenTo(decimals)
	for row, equation := range s.equations {
		for column, input := range equation {
			units := integer(numbers[input])
			if column == n && s.equalsZero {
				units.Neg(units)
			}
			exact[row] = append(exact[row], units)
			if rounded, _ := new(big.Rat).SetFrac(units, one).Float64(); column == n {
				constants.SetVec(row, rounded)
			} else {
				matrix.Set(row, column, rounded)
			}
		}
	}
	if unknown < 0 || !solves(exact, unknown, result.Exact()) {
		return nil
	}
	c := &Conditioning{Condition: conditionNumber(exact)}
	var lu mat.LU
	lu.Factorize(matrix)
	solution := mat.NewVecDense(n, nil)
	// The error only warns of the condition number, unless there is no solution.
	_ = lu.SolveVecTo(solution, false, constants)
	gap := new(big.Rat).SetFloat64(solution.AtVec(unknown))
	if c.Singular = lu.Det() == 0 || gap == nil; !c.Singular {
		places, _ := gap.Mul(gap.Sub(gap, result.Exact()), new(big.Rat).SetInt(one)).Float64()
		c.Float64, c.Error = solution.AtVec(unknown), programs.LastPlaces(math.Abs(places))
	}
	return c
}

// conditionNumber multiplies the norms of the coefficients and of their inverse.
// The inverse comes from exact minors, since one found in float64 would lose
// every figure once the product passed 1e16.
func conditionNumber(equations [][]*big.Int) float64 {
	n := len(equations)
	columns := []int{0, 1, 2}[:n]
	whole := determinant(equations, columns)
	coefficients, inverse := mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	for row := range n {
		for column := range n {
			cofactor := determinant(without(equations, row), without(columns, column))
			if (row+column)%2 == 1 {
				cofactor.Neg(cofactor)
			}
			coefficient, _ := equations[row][column].Float64()
			coefficients.Set(row, column, coefficient)
			entry, _ := new(big.Rat).SetFrac(cofactor, whole).Float64()
			inverse.Set(column, row, entry)
		}
	}
	return largestSingularValue(coefficients) * largestSingularValue(inverse)
}

func largestSingularValue(m mat.Matrix) float64 {
	var svd mat.SVD
	if !svd.Factorize(m, mat.SVDNone) {
		return mat.Norm(m, 2) // Frobenius's, which is at most √3 times as large
	}
	return svd.Values(nil)[0]
}

func without[T any](all []T, i int) []T { return slices.Concat(all[:i], all[i+1:]) }

// solves applies Cramer's rule to equations that end in their right-hand sides.
func solves(equations [][]*big.Int, unknown int, value *big.Rat) bool {
	n := len(equations)
	columns := []int{0, 1, 2}[:n]
	below := determinant(equations, columns)
	columns[unknown] = n
	return below.Sign() != 0 && new(big.Rat).SetFrac(determinant(equations, columns), below).Cmp(value) == 0
}

func determinant(rows [][]*big.Int, columns []int) *big.Int {
	if len(rows) == 0 {
		return big.NewInt(1)
	}
	sum := new(big.Int)
	for i, column := range columns {
		term := determinant(rows[1:], without(columns, i))
		if term.Mul(term, rows[0][column]); i%2 == 1 {
			term.Neg(term)
		}
		sum.Add(sum, term)
	}
	return sum
}
