package bench_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func formulasOf(text string) programs.Formulas {
	return programs.Formulas{Name: "formulas", Text: strings.NewReader(text)}
}

// A formulaDrawer works out each formula as it draws it, so it shares no reader with the compiler.
type formulaDrawer struct {
	*rand.Rand
	parts []drawnPart // letters, earlier results, and parts to be used again
}

type drawnPart struct {
	text  string
	value *big.Rat
}

func partOf(text, value string) drawnPart {
	exact, _ := new(big.Rat).SetString(value)
	return drawnPart{text, exact}
}

func (d *formulaDrawer) part(depth int) drawnPart {
	if depth == 0 {
		if constant := []string{"0", "1", "2", "7", "0.25", "12.5"}[d.IntN(6)]; d.IntN(4) == 0 {
			return partOf(constant, constant)
		}
		return d.parts[d.IntN(len(d.parts))]
	}
	x, y, made := d.part(depth-1), d.part(d.IntN(depth)), new(big.Rat)
	var text string
	switch kind := d.IntN(9); {
	case kind < 2:
		text, made = x.text+" + "+y.text, made.Add(x.value, y.value)
	case kind < 4:
		text, made = x.text+" - "+y.text, made.Sub(x.value, y.value)
	case kind == 4 && y.value.Sign() != 0:
		text, made = x.text+" / "+y.text, made.Quo(x.value, y.value)
	case kind == 5:
		text, made = "-"+x.text, made.Neg(x.value)
	case kind == 6 && x.value.Sign() != 0:
		power := d.IntN(6) - 2
		text, made = fmt.Sprintf("%s^%d", x.text, power), made.SetInt64(1)
		for range max(power, -power) {
			made.Mul(made, x.value)
		}
		if power < 0 {
			made.Inv(made)
		}
	default:
		text, made = x.text+" * "+y.text, made.Mul(x.value, y.value)
	}
	d.parts = append(d.parts, drawnPart{"(" + text + ")", made})
	return d.parts[len(d.parts)-1]
}

func drawnFormulas(seed uint64) (text string, want map[string]*big.Rat) {
	d := formulaDrawer{Rand: rand.New(rand.NewPCG(seed, 3))}
	values := []string{"3", "-7", "1.5", "11", "-0.25", "2"}
	d.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	letters := []string{"a", "b", "c'"}
	for i, letter := range letters {
		d.parts = append(d.parts, partOf(letter, values[i]))
	}
	want = map[string]*big.Rat{}
	for _, name := range []string{"x", "y", "z"}[:1+d.IntN(3)] {
		formula := d.part(1 + d.IntN(3))
		text, want[name] = text+name+" = "+formula.text+"\n", formula.value
		d.parts = append(d.parts, drawnPart{name, formula.value})
	}
	for i, letter := range letters {
		if strings.Contains(text, letter) {
			text += letter + " = " + values[i] + "\n"
		}
	}
	return text, want
}

func TestRandomFormulasCompileToVerifiedSheets(t *testing.T) {
	t.Parallel()
	const draws = 300
	plans := onPlans(t, "1838,digits=50", "1837,digits=50", "1864").Plans
	compiled, cheaper := 0, 0
	for seed := range uint64(draws) {
		text, want := drawnFormulas(seed)
		options := bench.OptimizeOptions{Goal: bothGoals[seed%2], Plan: plans[seed%3], Decimals: new(engine.Figures(20)), Effort: 20_000}
		found, err := bench.Compile(t.Context(), options, formulasOf(text))
		if err != nil && (strings.Contains(err.Error(), "the engine stops") || strings.Contains(err.Error(), "would not be verified")) {
			continue
		}
		require.NoError(t, err, text)
		story := text + "\nbecame:\n" + found.Sheet
		job := loadedText(t, found.Sheet, options.Plan)
		require.Empty(t, job.Warnings(), story)
		require.NoError(t, job.Run(t.Context(), engine.Options{}), story)
		require.Len(t, job.Results(), len(want), story)
		for _, result := range job.Results() {
			require.Equal(t, programs.Verified, result.Verdict, story)
			got, _ := partOf("", result.Value).value.Float64()
			exact, _ := want[result.Name].Float64()
			require.InDelta(t, exact, got, 1e-6*max(1, exact, -exact), story)
		}
		plain, err := programs.Compile(t.Context(), programs.Settings{Plan: options.Plan, Decimals: options.Decimals}, formulasOf(text))
		require.NoError(t, err)
		agreeOnDrawnInputs(t, loadedText(t, plain.Text(), options.Plan), job, rand.New(rand.NewPCG(seed, 4)), story)
		if compiled++; found.Changes != nil {
			cheaper++
		}
	}
	assert.Greater(t, compiled, draws*9/10)
	assert.Greater(t, cheaper, draws/5)
}

func TestCompileDoesRepeatedWorkOnce(t *testing.T) {
	t.Parallel()
	for formulas, great := range map[string]int{
		"x = (a + b)*(b + a) + (a + b)^2": 1,
		"x = a*b + c ; y = b*a - c":       1,
		"x = (a - b)/c ; y = (b - a)/c":   1,
		"x = a^16":                        4,
		"x = a*1 + b/1 + c^1":             0,
		"x = a*b ; y = x*x":               2,
	} {
		found, err := bench.Compile(t.Context(), bench.OptimizeOptions{Digits: 1}, formulasOf(formulas))
		require.NoError(t, err, formulas)
		assert.Equal(t, great, strings.Count(found.Sheet, " * v")+strings.Count(found.Sheet, " / v"), found.Sheet)
	}
}

func TestCompileGivesThePlainSheetIfItCannotSearch(t *testing.T) {
	t.Parallel()
	long := "x = a" + strings.Repeat("*b/b", 2600)
	for formulas, reason := range map[string]string{"y = (x + 1)^50": "stops on all 20 draws", long: "the search takes 5000"} {
		found, err := bench.Compile(t.Context(), bench.OptimizeOptions{}, formulasOf(formulas))
		require.NoError(t, err)
		assert.Contains(t, found.Unsearched, reason)
		assert.Empty(t, loadedText(t, found.Sheet, engine.Plan{}).Warnings())
	}
}

func TestBadFormulasAreRefusedAtTheirLines(t *testing.T) {
	t.Parallel()
	for formulas, message := range map[string]string{
		"a = 1\nx = a 2":                     `formulas:2: the formula needs +, -, * or / at "2"`,
		"x = a^1001":                         "formulas:1: the formula needs a whole power from -1000 to 1000",
		"x = y + 1\ny = a*2":                 "formulas:2: y is used at formulas:1, before this formula",
		"x = a + 1\nx = a + 2":               "formulas:2: formulas:1 has a result x already",
		"x = a + 1\nb = 2":                   `formulas:2: no formula has the letter "b"`,
		"x = a + 1\na = 1,500":               "formulas:2: the value of a",
		"x = a/0":                            "formulas:1: the formula divides by zero",
		"a = 1\nb = 0\nx = a/b":              "formulas:3: the engine stops in working out x",
		"x = v1 + 2":                         "formulas:1: v1 is the name of a column",
		"a*x + b = 0":                        "equations are not solved",
		"decimals 0\nx = a*2\na = 0.5":       "formulas:3: a = 0.5 would be cut to 0",
		"x = " + strings.Repeat("(", 2000):   "formulas:1: ",
		"x = a*1" + strings.Repeat("0", 100): "too long for a column",
	} {
		_, err := bench.Compile(t.Context(), bench.OptimizeOptions{}, formulasOf(formulas))
		require.ErrorContains(t, err, message)
		_, located := errors.AsType[*programs.Error](err)
		assert.True(t, located, formulas)
	}
}

func FuzzCompile(f *testing.F) {
	for seed := range uint64(5) {
		text, _ := drawnFormulas(seed)
		f.Add(text)
	}
	f.Add("title T\ndecimals 3\ns = sum(j from 1 to 3, A[j]²) ; a×b")
	f.Fuzz(func(t *testing.T, text string) {
		found, err := bench.Compile(t.Context(), bench.OptimizeOptions{Effort: 2000, Cases: 2}, formulasOf(text))
		if err != nil {
			require.NotContains(t, err.Error(), "fault in millwork")
			require.NotContains(t, err.Error(), "compiled sheet:")
			return
		}
		require.Empty(t, loadedText(t, found.Sheet, engine.Plan{}).Warnings(), found.Sheet)
	})
}
