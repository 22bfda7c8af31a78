package bench_test

import (
	"bytes"
	"context"
	"embed"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// The decks are built in, so that the suite runs from any folder.
//
//go:embed decks/*.ae
var speedDecks embed.FS

func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("test.bench").Value.String() != "" {
		fmt.Println("Unit turns/op assume=exact")
		fmt.Println("Unit units/op assume=exact")
	}
	os.Exit(m.Run())
}

// reportTurns follows the loop of a benchmark, each round of which took so long on the engine.
func reportTurns(b *testing.B, turns engine.Turns, units mechanism.Units) {
	b.ReportAllocs()
	b.ReportMetric(float64(turns), "turns/op")
	b.ReportMetric(float64(units), "units/op")
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(turns), "ns/turn")
}

func timeRuns(b *testing.B, program *programs.Program, settings programs.Settings) {
	job, err := program.Load(settings)
	require.NoError(b, err)
	for b.Loop() {
		if err := job.Run(context.Background(), engine.Options{}); err != nil {
			b.Fatal(err)
		}
	}
	reportTurns(b, job.Cost().Turns, job.Cost().Units)
}

func timeBothCores(b *testing.B, name string, program *programs.Program, plan engine.Plan) {
	for _, core := range []engine.Core{engine.Fast, engine.Gears} {
		b.Run(name+"/core="+core.String(), func(b *testing.B) {
			timeRuns(b, program, programs.Settings{Plan: plan, Core: core})
		})
	}
}

func catalogued(tb testing.TB, name string) *programs.Program {
	program, err := programs.Open(name)
	require.NoError(tb, err)
	return program
}

// BenchmarkOperation runs one row on columns that its operands fill. Both are
// fractions, the first the smaller, so that every result fits.
func BenchmarkOperation(b *testing.B) {
	const (
		first  = "27182818284590452353602874713526624977572470936999"
		second = "31415926535897932384626433832795028841971693993751"
	)
	for _, op := range []struct{ name, row string }{
		{"sum", "v1 + v2"}, {"difference", "v1 - v2"}, {"product", "v1 * v2"}, {"quotient", "v1 / v2"}, {"transfer", "restore v1"},
	} {
		for _, figures := range []int{10, 20, 40, 50} {
			sheet := fmt.Sprintf("decimals %d\ngiven v1 = 0.%s\ngiven v2 = 0.%s\nv3 = %s\n", figures, first[:figures], second[:figures], op.row)
			program, err := programs.Read(op.name, strings.NewReader(sheet))
			require.NoError(b, err)
			plan, err := engine.ParsePlan(fmt.Sprint("1838,digits=", figures))
			require.NoError(b, err)
			timeBothCores(b, fmt.Sprintf("op=%s/figures=%d", op.name, figures), program, plan)
		}
	}
}

func BenchmarkSheet(b *testing.B) {
	for _, name := range []string{"l1", "note-g"} {
		timeBothCores(b, "program="+name, catalogued(b, name), engine.SheetPlan())
	}
}

// BenchmarkDeck leaves out the gears core, on which each deck takes many minutes.
func BenchmarkDeck(b *testing.B) {
	for _, name := range []string{"branching", "mixed", "wide"} {
		b.Run("program="+name+"/core=fast", func(b *testing.B) {
			timeRuns(b, speedDeck(b, name), programs.Settings{})
		})
	}
}

func speedDeck(tb testing.TB, name string) *programs.Program {
	cards, err := speedDecks.ReadFile("decks/" + name + ".ae")
	require.NoError(tb, err)
	program, err := programs.Read(name, bytes.NewReader(cards))
	require.NoError(tb, err)
	return program
}

// BenchmarkPlanFile runs a deck on a built-in plan, on its printed copy, and on a copy
// with one more turn in the product's loop, whose products must be interpreted.
func BenchmarkPlanFile(b *testing.B) {
	copied, err := engine.DeckPlan().Text()
	require.NoError(b, err)
	const loopEnd = "send the tens of egress to figure\n"
	require.Contains(b, copied, loopEnd)
	for _, c := range []struct{ name, text string }{
		{"built-in", ""}, {"copy", copied}, {"extra-turn", strings.Replace(copied, loopEnd, loopEnd+"next pause\nvertical pause\nphase stepping\n", 1)},
	} {
		b.Run("program=mixed/plan="+c.name, func(b *testing.B) {
			plan := engine.DeckPlan()
			if c.text != "" {
				plan, err = engine.ReadPlan(c.name, c.text)
				require.NoError(b, err)
			}
			timeRuns(b, speedDeck(b, "mixed"), programs.Settings{Plan: plan})
		})
	}
}

// BenchmarkPlans runs L1, and a thousandth of the deck mixed, on both cores of each plan that is interpreted.
func BenchmarkPlans(b *testing.B) {
	cards, err := speedDecks.ReadFile("decks/mixed.ae")
	require.NoError(b, err)
	short, err := programs.Read("mixed", bytes.NewReader(bytes.Replace(cards, []byte("N000 200000"), []byte("N000 200"), 1)))
	require.NoError(b, err)
	names, err := filepath.Glob("../programs/plans/*.plan")
	require.NoError(b, err)
	for _, name := range append(names, "1837-08", "shustek", "1838") {
		plan, err := programs.LoadPlan(name)
		require.NoError(b, err)
		name = "plan=" + strings.TrimSuffix(filepath.Base(name), ".plan")
		timeBothCores(b, name+"/program=mixed-200", short, plan)
		timeBothCores(b, name+"/program=l1", catalogued(b, "l1"), plan)
	}
}

// BenchmarkLoad reads and mounts a deck with numbers, operations and blocks.
func BenchmarkLoad(b *testing.B) {
	const stanza, cardsInStanza = "N%03d %d\n*\nL%03[1]d\nL%03[1]d\nS999\n{?\n+\nL999\nL000\n}\n", 10
	for _, cards := range []int{50_000, 500_000} {
		b.Run(fmt.Sprint("cards=", cards), func(b *testing.B) {
			var deck []byte
			for i := range cards / cardsInStanza {
				deck = fmt.Appendf(deck, stanza, 1+i%900, i*7919)
			}
			b.ReportAllocs()
			for b.Loop() {
				program, err := programs.Read("generated", bytes.NewReader(deck))
				require.NoError(b, err)
				_, err = program.Load(programs.Settings{})
				require.NoError(b, err)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(cards), "ns/card")
		})
	}
}

// BenchmarkLongSheet reads, loads, runs and verifies 500,000 rows: in a loop, in loops
// whose counters choose the columns, and written out with no two alike.
func BenchmarkLongSheet(b *testing.B) {
	const rows = 500_000
	var writtenOut strings.Builder
	for i := range rows {
		fmt.Fprintf(&writtenOut, "v%d = v%[1]d + v1 + v%d - v%d ; keep v1\n", 2+i%100, 200+i/100%100, 300+i/10_000)
	}
	plan, err := engine.ParsePlan("1838,columns=400")
	require.NoError(b, err)
	for _, c := range []struct{ name, rows, sum string }{
		{"loop", "repeat j from 1 to 500000\nv2 = v2 + v1 ; keep v1\nend\n", "500000"},
		{"indexed", "repeat i from 1 to 5000\nrepeat j from 1 to 100\nv[1+j] = v[1+j] + v1 ; keep v1\nend\nend\n", "5000"},
		{"written-out", writtenOut.String(), "5000"},
	} {
		b.Run("form="+c.name, func(b *testing.B) {
			sheet := "given v1 a = 1\n" + c.rows + "result s v2 = a * " + c.sum
			var cost engine.Cost
			for b.Loop() {
				program, err := programs.Read(c.name, strings.NewReader(sheet))
				require.NoError(b, err)
				job, err := program.Load(programs.Settings{Plan: plan})
				require.NoError(b, err)
				require.NoError(b, job.Run(b.Context(), engine.Options{}))
				require.Equal(b, programs.Verified, job.Results()[0].Verdict)
				cost = job.Cost()
			}
			reportTurns(b, cost.Turns, cost.Units)
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/rows, "ns/row")
		})
	}
}

// BenchmarkPrint runs a loop of two sums, alone and with a print of two numbers: unread, written, and checked.
func BenchmarkPrint(b *testing.B) {
	const (
		passes = 100_000
		sheet  = "decimals 9\ngiven v1 = 1\ngiven v2 = 1\ngiven v3 = 0.001\ngiven v4 = 0.001\nrepeat j from 1 to %d\n%s\nv1 = v1 + v2 ; keep v2\nv3 = v3 + v4 ; keep v4\nend\n"
		row    = "print v1 to 0 places = j, v3 to 7 places = exp(ln(j / 1000)) ; keep v1 v3"
	)
	for _, use := range []string{"none", "unread", "written", "checked"} {
		b.Run("print="+use, func(b *testing.B) {
			program, err := programs.Read(use, strings.NewReader(fmt.Sprintf(sheet, passes, map[bool]string{true: row}[use != "none"])))
			require.NoError(b, err)
			job, err := program.Load(programs.Settings{})
			require.NoError(b, err)
			if use == "written" {
				job.SetOutput(io.Discard, nil)
			}
			for b.Loop() {
				if require.NoError(b, job.Run(b.Context(), engine.Options{})); use == "checked" {
					require.Equal(b, programs.Verified, job.Verdicts()[1].Verdict)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/passes, "ns/pass")
		})
	}
}

func onOneAndTwoCores(b *testing.B, work func() error) {
	for _, cores := range []int{1, 2} {
		b.Run(fmt.Sprint("cores=", cores), func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, work())
			}
		})
	}
}

func BenchmarkVerify(b *testing.B) {
	l1 := catalogued(b, "l1")
	onOneAndTwoCores(b, func() error {
		_, err := bench.Verify(b.Context(), l1, bench.VerifyOptions{Cases: 20_000, Seed: 1})
		return err
	})
}

func BenchmarkSweep(b *testing.B) {
	sheets := []*programs.Program{catalogued(b, "l1")}
	onOneAndTwoCores(b, func() error {
		_, err := bench.Sweep(b.Context(), sheets, bench.SweepOptions{Shortest: 1, Longest: 10, Cases: 10_000, Seed: 1})
		return err
	})
}
