package bench

import (
	"math"
	"math/big"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Difference is a result that an earlier program has too, with another value
// than truncation can account for. The two did not solve one problem.
type Difference struct {
	Result      string
	Value       string
	Earlier     *programs.Program
	EarlierGave string
}

// firstResults holds each result by name, from the first program to give it.
type firstResults map[string]firstResult

type firstResult struct {
	programs.Result
	program  *programs.Program
	decimals engine.Figures
}

// check sets the results of a job's last run against those of earlier programs.
func (f firstResults) check(job *programs.Job) (differences []Difference) {
	for _, result := range job.Results() {
		own := firstResult{result, job.Program(), job.Decimals()}
		if first, found := f[result.Name]; !found {
			f[result.Name] = own
		} else if first.program != own.program && !first.agrees(own) {
			differences = append(differences, Difference{result.Name, result.Value, first.program, first.Value})
		}
	}
	return differences
}

// agrees goes by the formulas if both have one, and else by the wheels.
func (r firstResult) agrees(other firstResult) bool {
	if a, b := r.Exact(), other.Exact(); a != nil && b != nil {
		return a.Cmp(b) == 0
	}
	a, _ := new(big.Rat).SetString(r.Value)
	b, _ := new(big.Rat).SetString(other.Value)
	gap, _ := a.Sub(a, b).Float64()
	return math.Abs(gap) <= r.truncation()+other.truncation()
}

// truncation is the most that is proved to have been cut off.
func (r firstResult) truncation() float64 {
	if math.IsInf(float64(r.Bound), 1) {
		return 0
	}
	return float64(r.Bound) * math.Pow10(-int(r.decimals))
}
