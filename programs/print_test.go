package programs

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestRoundingAgreesWithBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		figures := make([]byte, 1+random.IntN(int(engine.MaxDigits)))
		for i := range figures {
			figures[i] = "0004559999"[random.IntN(10)]
		}
		units, _ := new(big.Int).SetString([]string{"", "-"}[random.IntN(2)]+string(figures), 10)
		decimals := random.IntN(int(engine.MaxDigits) + 1)
		places := random.IntN(decimals + 1)
		want := new(big.Rat).SetFrac(units, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(decimals)), nil)).FloatString(places)
		if strings.Trim(want, "-0.") == "" {
			want = strings.TrimPrefix(want, "-")
		}
		require.Equal(t, want, string(appendRounded(nil, units.Append(nil, 10), engine.Figures(decimals), engine.Figures(places))))
	}
}

func runPrinting(t *testing.T, sheet string, settings Settings) (*Job, string) {
	t.Helper()
	program, err := Read("test", strings.NewReader(sheet))
	require.NoError(t, err)
	job, err := program.Load(settings)
	require.NoError(t, err)
	var out strings.Builder
	job.SetOutput(&out, nil)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	return job, out.String()
}

func TestPrintTakesEveryClauseOnEveryPlan(t *testing.T) {
	const sheet = `given v1 a = -12
given v2 b = 345
given v3 = 5
print v1 = a, v2 = b ; keep v1 ; keep v2 through v9 ; complement v2 into v4 ; copy v1 into v5 ; clear v3 ; move v5 through v3 into v6
c1 = v2
print v1 = a, ~v4 = b, v6 = a
v7 = c1
result r v7 = b
`
	for _, plan := range engine.Plans() {
		var costs []engine.Cost
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			job, out := runPrinting(t, sheet, Settings{Plan: plan, Core: core})
			require.Equal(t, "-12 345\n-12 345 -12\n", out)
			for _, r := range job.Verdicts() {
				require.Equal(t, Verified, r.Verdict, "%s on %v: %s", r.Name, plan, r.Reason)
			}
			costs = append(costs, job.Cost())
		}
		require.Equal(t, costs[0], costs[1], plan)
	}
}

func TestPrintVerdicts(t *testing.T) {
	for row, want := range map[string]Verdict{
		"print v1":                                       NotChecked,
		"print v1 = 1/0":                                 NotChecked,
		"print v1 to 1 place = ln(-1)":                   NotChecked,
		"print v1 = a":                                   Verified,
		"print v1 = a + 0.001":                           Wrong,
		"print v1 to 1 place = 1.46":                     Verified,
		"print v1 to 1 place = 1.4600001":                Wrong,
		"print v1 to 1 place = 1.3399999":                Wrong,
		"print v1 to 3 places = sqrt(2)":                 Verified,
		"print v1 to 3 places = sqrt(2.002)":             Wrong,
		"print v1 to 1 place = sqrt(1.46^2 - 1e-15)":     Verified,
		"print v1 to 1 place = sqrt(1.46^2 + 1e-15)":     Wrong,
		"print v1 = pick(j, a, a, a) ; keep v1":          Verified,
		"print v1 = pick(j, a, a, 2) ; keep v1":          Wrong,
		"print v1 = a + j*(j - 1)*(j - 3) ; keep v1":     Wrong,
		"print v[1] = a + j*(j-1)*(j-2)*(j-3) ; keep v1": Verified,
	} {
		if strings.Contains(row, "j") {
			row = "repeat j from 0 to 3\n" + row + "\nend"
		}
		job, _ := runPrinting(t, "decimals 3\ngiven v1 a = 1.414\n"+row+"\n", Settings{})
		verdicts := job.Verdicts()
		require.Len(t, verdicts, 1)
		require.Equal(t, want, verdicts[0].Verdict, "%s: %s", row, verdicts[0].Reason)
		require.Empty(t, job.Results())
	}
}
