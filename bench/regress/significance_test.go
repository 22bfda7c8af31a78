package regress_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench/regress"
)

// A suite is 60 benchmarks with 10% log-normal noise. The first slows by a factor in the new file.
type suite struct {
	samples int
	factor  float64
	heldUp  bool // one sample of the first benchmark, on each side, takes three times as long
}

func (s suite) file(random *rand.Rand, factor float64) string {
	var text strings.Builder
	for benchmark := range 60 {
		for sample := range s.samples {
			ns := 1000 * math.Exp(0.1*random.NormFloat64())
			if benchmark == 0 {
				if ns *= factor; s.heldUp && sample == 0 {
					ns *= 3
				}
			}
			fmt.Fprintf(&text, "BenchmarkN%d 1 %.1f ns/op\n", benchmark, ns)
		}
	}
	return text.String()
}

// rates gives the per cent of runs that fail, and that catch the first benchmark.
func (s suite) rates(t *testing.T) (failed, caught float64) {
	const runs = 500
	random := rand.New(rand.NewPCG(uint64(s.samples), 15))
	for range runs {
		judgement, err := regress.Judge(read(t, s.file(random, 1)), read(t, s.file(random, s.factor)), usual)
		require.NoError(t, err)
		if !judgement.Passed() {
			failed++
		}
		if judgement.Findings[0].Verdict == regress.Slower {
			caught++
		}
	}
	t.Logf("%+v: %.1f%% of runs fail, and %.1f%% catch the first", s, 100*failed/runs, 100*caught/runs)
	return 100 * failed / runs, 100 * caught / runs
}

func TestFalseAlarmsAreRare(t *testing.T) {
	t.Parallel()
	for _, samples := range []int{6, 10} {
		failed, _ := suite{samples: samples, factor: 1}.rates(t)
		assert.LessOrEqual(t, failed, 5.0)
	}
}

func TestOneSlowdownAmongManyIsCaught(t *testing.T) {
	t.Parallel()
	for s, least := range map[suite]float64{
		{samples: 6, factor: 2}: 100, {samples: 10, factor: 1.3}: 80, {samples: 10, factor: 2, heldUp: true}: 95,
	} {
		_, caught := s.rates(t)
		assert.GreaterOrEqual(t, caught, least, "%+v", s)
	}
}
