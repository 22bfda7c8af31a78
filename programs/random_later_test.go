package programs_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// laterSheet writes rows in the later notation, on fresh columns, with the formula
// that they should leave on each.
type laterSheet struct {
	*rand.Rand
	strings.Builder
	formulas []string
}

func (s *laterSheet) printf(format string, args ...any) { fmt.Fprintf(s, format, args...) }

func (s *laterSheet) fresh(formula string) int {
	s.formulas = append(s.formulas, formula)
	return len(s.formulas) - 1
}

func (s *laterSheet) input(keyword string, least int) int {
	column := s.fresh(fmt.Sprint("a", len(s.formulas)))
	s.printf("%s v%d a%[2]d = %d/%d\n", keyword, column, least+s.IntN(1000-least), 1+s.IntN(2)*s.IntN(300))
	return column
}

func (s *laterSheet) millRow() {
	p, q := s.IntN(len(s.formulas)), s.IntN(len(s.formulas))
	if p == q {
		q = s.input("set", -1000)
	}
	sign, minus, tilde, second := string("+-*/"[s.IntN(4)]), "", "", s.formulas[q]
	if sign != "*" && s.IntN(2) == 0 {
		minus = "-"
	}
	if s.IntN(3) == 0 {
		laid := s.fresh("0")
		s.printf("v%d = restore v%d\n", laid, q)
		s.formulas[q], q, tilde = "0", laid, "~"
	}
	r := s.fresh(fmt.Sprintf("(%s%s %s %s)", minus, s.formulas[p], sign, second))
	s.printf("v%d = %sv%d %s %sv%d ; keep v%[3]d through v%[7]d", r, minus, p, sign, tilde, q, s.fresh("0"))
	if tilde != "" {
		s.printf(" ; complement v%d into v%d", q, s.fresh(second))
	} else {
		s.printf(" ; keep v%d through v%d", q, s.fresh("0"))
	}
	if from := s.IntN(len(s.formulas)); s.IntN(3) == 0 {
		s.printf(" ; move v%d through v%d into v%d", from, s.fresh("0"), s.fresh(s.formulas[from]))
		s.formulas[from] = "0"
	}
	s.printf("\n")
}

// carriageRows add two numbers by way of their complement, and take a third away.
func (s *laterSheet) carriageRows() {
	a, b, c := s.input("set", 0), s.input("given", 0), s.input("given", 0)
	sum := s.fresh(fmt.Sprintf("(a%d + a%d - a%d)", a, b, c))
	s.printf("c1 -= v%d\nc1 -= v%d\nc2 = c1\nc3, v%d -= c2\nv%[3]d, c3 -= v%d\nclear c3\n", a, b, sum, c)
	s.formulas[a], s.formulas[b], s.formulas[c] = "0", "0", "0"
}

func randomLaterSheet(random *rand.Rand) string {
	s := &laterSheet{Rand: random}
	s.printf("decimals %d\n", s.IntN(7))
	s.input("given", -1000)
	s.input("given", -1000)
	for range 1 + s.IntN(5) {
		if s.IntN(5) == 0 {
			s.carriageRows()
		} else {
			s.millRow()
		}
	}
	for column, formula := range s.formulas {
		s.printf("result v%d = %s\n", column, formula)
	}
	return s.String()
}

func TestRandomSheetsInTheLaterNotationKeepWithinTheirBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	near, ranRound := 0, 0
	for range 1500 {
		text := randomLaterSheet(random)
		job := loadText(t, text, programs.Settings{})
		if err := job.Run(t.Context(), engine.Options{}); err != nil {
			require.True(t, job.StoppedRightly(), "%v\n%s", err, text)
		}
		for _, result := range job.Results() {
			require.NotEqual(t, programs.Wrong, result.Verdict, "%s: %s\n%s", result.Name, result.Reason, text)
			if result.Verdict == programs.Verified && result.Bound > 10 && result.Error > 0.8*result.Bound {
				near++
			}
			if strings.Contains(result.Reason, "below zero") {
				ranRound++
			}
		}
	}
	require.Greater(t, near, 20)
	require.Greater(t, ranRound, 20)
}

// jumbledSheet puts the later forms together on a few columns, with no care for sense.
func jumbledSheet(random *rand.Rand) string {
	const columns = 12
	pick := func(forms ...string) string { return forms[random.IntN(len(forms))] }
	var text strings.Builder
	for column := range 4 {
		fmt.Fprintf(&text, "given v%d = %d\n", column, random.IntN(2000)-300)
	}
	onCarriages := random.IntN(2) == 0
	for range 1 + random.IntN(4) {
		row := pick("", "", "", "set V = 17\n")
		if onCarriages && random.IntN(5) > 0 {
			row += pick("C -= V", "C, V -= V", "V, C, C -= V", "V -= C", "V, V -= V", "C = V", "C, V = C", "V = C", "clear C", "clear V C") +
				pick("", "", "", " ; clear C", " ; clear V C")
		} else {
			row += pick("V = v1 * V", "V = v0 * ~v1", "V = held * ~v1", "V = -v1 / V", "V = ~v0 - v1 + V", "V = restore V")
			for range random.IntN(3) {
				row += " ; " + pick("keep v1 through V", "keep v0 through V", "keep v1", "copy v1 into V", "complement v1 into V", "move V through V into V", "clear V")
			}
		}
		for _, r := range row + "\n" {
			switch r {
			case 'V':
				fmt.Fprint(&text, "v", random.IntN(columns))
			case 'C':
				fmt.Fprint(&text, "c", 1+random.IntN(3))
			default:
				text.WriteRune(r)
			}
		}
	}
	for column := range columns {
		fmt.Fprintf(&text, "result v%d\n", column)
	}
	return text.String()
}

// Whatever the reader takes must load, and then run alike on both cores and in the replay.
func TestJumbledSheetsAreRefusedOrDoWhatTheReplayDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	causes := map[engine.Cause]int{}
	for i := range 6000 {
		text := jumbledSheet(random)
		program, err := programs.Read("s", strings.NewReader(text))
		if err != nil {
			continue
		}
		plan, err := engine.ParsePlan([]string{"1838,digits=6", "small,digits=6", "1864,digits=6,restore=after"}[i%3])
		require.NoError(t, err)
		job, err := program.Load(programs.Settings{Plan: plan, Core: []engine.Core{engine.Gears, engine.Fast}[min(i%5, 1)]})
		require.NoError(t, err, text)
		for _, unchecked := range []bool{false, true} {
			err := job.Run(t.Context(), engine.Options{Unchecked: unchecked})
			if stop, stopped := errors.AsType[*engine.Stop](err); stopped {
				causes[stop.Cause]++
				require.NotContains(t, err.Error(), "%!")
			}
			requireAgreement(t, job, err, fmt.Sprintf("%v, unchecked %v\n%s", plan, unchecked, text))
		}
	}
	require.Len(t, causes, 5)
}
