package caption

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

type told struct {
	Caption
	units int
}

func load(t *testing.T, text, plan string) *programs.Job {
	program, err := programs.Read("test", strings.NewReader(text))
	if !strings.Contains(text, "\n") {
		program, err = programs.Open(text)
	}
	require.NoError(t, err)
	parsed, err := engine.ParsePlan(plan)
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{Plan: parsed})
	require.NoError(t, err)
	return job
}

func captionsOf(t *testing.T, job *programs.Job, from, to engine.Turns) (all []told) {
	watch := Watch(job, Window{From: from, To: to, Turn: func(turn *engine.Turn, c Caption) error {
		all = append(all, told{c, len(turn.Units)})
		return nil
	}})
	require.NoError(t, job.Run(t.Context(), engine.Options{Watch: watch}))
	return all
}

func TestTheCaptionsOfL1(t *testing.T) {
	all := captionsOf(t, load(t, "l1", "1838"), 0, 0)
	for turn, want := range map[int][]string{
		3:   {"v8, turning backwards, takes the complement 7, standing for 3"},
		14:  {"figure in decimal place 10 is 0, so nothing is added"},
		24:  {"units figure, 3, chooses T3, with 3 × 2 = 6"},
		38:  {"The table of multiples of 2 is held"},
		134: {"the complement 99…94, standing for -6", "The anticipating carriage takes a borrow through 30 cages in one unit; the successive carriage would take 40."},
		162: {"2 × 41 = 82 was more than 80", "leaves 39, and the figure is lowered to 1"},
	} {
		for _, words := range want {
			assert.Contains(t, all[turn-1].Text, words, "turn %d", turn)
		}
	}
}

func rat(t *testing.T, text string) *big.Rat {
	r, ok := new(big.Rat).SetString(strings.TrimSuffix(text, "."))
	require.True(t, ok, text)
	return r
}

var plans = []string{
	"1838", "1837", "1840", "small", "1838,restore=after,multiples=five", "1838,division=one-turn",
	"1837-08", "1838,multiplier=august,multiples=five", "1838,align=early", "1840,align=early,tie=smaller", "small,multiplier=highest", "shustek", "shustek,restore=after",
}

func TestTheArithmeticOfCaptionsIsTrue(t *testing.T) {
	multiple := regexp.MustCompile(`(\d) × ([\d.]+) = ([\d.]+)`)
	taking := regexp.MustCompile(`= ([\d.]+) from ([\d.]+) (?:leaves ([\d.]+)|runs up.*standing for (-[\d.]+))`)
	product, quotient := regexp.MustCompile(`product so far ([\d.]+)`), regexp.MustCompile(`quotient so far (?:is )?([\d.]+)`)
	choice, taken := regexp.MustCompile(`choose T(\d)`), regexp.MustCompile(`Taking (\d) ×`)
	random := rand.New(rand.NewPCG(16, 16))
	checked := map[*regexp.Regexp]int{}
	for i := range 6 * len(plans) {
		a, b := fmt.Sprintf("%d.%03d", 1+random.IntN(900), random.IntN(1000)), fmt.Sprintf("%d.%02d", 1+random.IntN(90), random.IntN(100))
		sheet := fmt.Sprintf("decimals 3\nkeep as needed\ngiven v1 = %s\ngiven v2 = -%s\nv3 = v1 * v2\nv4 = held * v2\nv5 = v1 / v2\n", a, b)
		job, story := load(t, sheet, plans[i%len(plans)]), fmt.Sprint(a, " and ", b, " on ", plans[i%len(plans)])
		var soFar, quotientSoFar, chosen string
		for _, c := range captionsOf(t, job, 0, 0) {
			for _, m := range multiple.FindAllStringSubmatch(c.Text, -1) {
				checked[multiple]++
				require.Zero(t, new(big.Rat).Mul(rat(t, m[1]), rat(t, m[2])).Cmp(rat(t, m[3])), "%s: %s", story, c.Text)
			}
			if m := taking.FindStringSubmatch(c.Text); m != nil {
				checked[taking]++
				require.Zero(t, new(big.Rat).Sub(rat(t, m[2]), rat(t, m[1])).Cmp(rat(t, m[3]+m[4])), "%s: %s", story, c.Text)
				require.Equal(t, chosen, taken.FindStringSubmatch(c.Text)[1], story)
			}
			for pattern, last := range map[*regexp.Regexp]*string{product: &soFar, quotient: &quotientSoFar, choice: &chosen} {
				if m := pattern.FindStringSubmatch(c.Text); m != nil {
					*last = m[1]
				}
			}
			if strings.HasPrefix(c.Text, "The product, ") {
				checked[product]++
				require.Zero(t, new(big.Rat).Mul(rat(t, a), rat(t, b)).Cmp(rat(t, soFar)), "%s: %s", story, soFar)
			}
			if quotientSoFar != "" {
				checked[quotient]++
				require.True(t, strings.HasPrefix(new(big.Rat).Quo(rat(t, a), rat(t, b)).FloatString(30), strings.TrimRight(quotientSoFar, "0.")), "%s: %s", story, c.Text)
			}
		}
	}
	assert.Len(t, checked, 4)
}

func TestEachMethodIsToldInItsOwnWay(t *testing.T) {
	const sheet = "decimals 1\nkeep as needed\ngiven v1 = 20.5\ngiven v2 = -301.2\nv3 = v1 * v2\nv4 = held * v2\nv5 = v1 * v2\nv6 = v2 * v1\nv7 = v2 / v1\nv8 = v2 - v1\n"
	for plan, sentences := range map[string][]string{
		"1837-08": {
			"the second factor, 301.2, is taken from a copy of the first, 20.5. The carriage runs up",
			"the multiplier, 301.2, goes to the egress axis. The larger factor is the multiplier here",
			"tenths figure, 2, chooses T2, with 2 × 20.5 = 41. Added at that place, it makes the product so far 4.1.",
			"units figure, 1, chooses T1, with 1 × 20.5 = 20.5. Added at that place, it makes the product so far 24.6.",
			"tens figure is 0, so nothing is added. It still takes its turn, in which the multiplier steps.",
			"Counter 1 has 1 stepping left.",
			"the multiplier, 20.5, goes to the egress axis. The smaller factor is the multiplier.",
			"There is no running up, so the second is no larger.",
		},
		"small,multiplier=highest": {"hundreds figure, 3, goes to the figure wheel", "wheels read 205.", "tens figure, 0,", "wheels read 61705.", "product so far 6174.6."},
		"shustek": {
			"20.5 goes to the first table axis, and the multiplier, 301.2, to the egress axis. v2 gives off -301.2 to the egress axis",
			"leaves the multiplier's tenths figure, 2.", "product so far 4.1.", "The factor 20.5 is held",
			"A 1 takes its place", "The marker, 10, is added", "the quotient so far is 14.6.",
			"standing for -321.7. It passes to the egress axis as it stands.", "leaves the total's figures, 321.7.", "The total, -321.7, passes",
		},
	} {
		var rest string
		for _, c := range captionsOf(t, load(t, sheet, plan), 0, 0) {
			rest += c.Text + "\n"
		}
		for _, sentence := range sentences {
			require.Contains(t, rest, sentence, plan)
			_, rest, _ = strings.Cut(rest, sentence)
		}
	}
}

// The readings are those of notations F 018 and 019.
func TestTheProductOf1836IsReadAsItsNotationHasIt(t *testing.T) {
	reading := regexp.MustCompile(`wheels read (\d+)\.`)
	var readings []string
	for _, c := range captionsOf(t, load(t, "decimals 0\ngiven v1 = 1028\ngiven v2 = 201\nv3 = v1 * v2\n", "small,multiplier=highest"), 0, 0) {
		assert.NotContains(t, c.Text, "at the place of")
		if m := reading.FindStringSubmatch(c.Text); m != nil {
			readings = append(readings, m[1])
		}
	}
	assert.Equal(t, []string{"0", "1028", "2056", "20560", "205600", "206628"}, readings)
}

func TestTheSuccessiveCarriageTakesWhatIsSaid(t *testing.T) {
	said := regexp.MustCompile(`successive carriage would take (\d+)`)
	for _, plan := range plans {
		for _, name := range []string{"l1", "l8"} {
			successive, compared := captionsOf(t, load(t, name, plan+",carriage=successive"), 0, 0), 0
			for i, c := range captionsOf(t, load(t, name, plan+",carriage=anticipating"), 0, 0) {
				if m := said.FindStringSubmatch(c.Text); m != nil {
					compared++
					require.Equal(t, fmt.Sprint(successive[i].units-c.units+1), m[1], "%s on %s: %s", name, plan, c.Text)
				}
			}
			assert.Positive(t, compared)
		}
	}
}

func TestACaptionDoesNotDependOnTheWindow(t *testing.T) {
	long := "N0 " + strings.Repeat("98", 10) + "\nN1 97\n" + strings.Repeat("*\nL0\nL0\nS2\nS3'\n/\nL0\n<1\nL1\nS2'\n", 3)
	for _, plan := range plans {
		job := load(t, long, plan+",digits=20")
		whole := captionsOf(t, job, 0, 0)
		for from := len(whole) / 2; from <= len(whole); from += 1 + len(whole)/25 {
			require.Equal(t, whole[from-1:from], captionsOf(t, job, engine.Turns(from), engine.Turns(from)), "turn %d on %s", from, plan)
		}
	}
}

func TestEveryTurnOfTheCatalogueHasACaption(t *testing.T) {
	for i, name := range programs.Catalogue() {
		for _, c := range captionsOf(t, load(t, name, plans[i%len(plans)]+",digits=50,columns=1000"), 1, 400) {
			require.Regexp(t, `^\S[^%]{15,500}\.$`, c.Text, name)
		}
	}
}

func TestLongNumbersAreCutShort(t *testing.T) {
	for want, n := range map[string]number{
		"0": {"000", 1, true}, "-0.05": {"0050", 3, true}, "1200": {"12", -2, false},
		"0.3333333333333333…": {strings.Repeat("3", 30), 30, false},
		"1.11111111111…e29":   {strings.Repeat("1", 30), 0, false},
		"1.5e-29":             {"15", 30, false},
		"2e30":                {"2", -30, false},
	} {
		assert.Equal(t, want, n.String())
	}
}
