// Librarycost writes results/library.md to standard output: the turns of the
// built-in routines beside those of John Walker's library, whose folder is the
// one argument.
package main

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: librarycost FOLDER, the folder of Walker's library, with sqrt.ae and the rest")
		os.Exit(2)
	}
	page, err := report(os.Args[1])
	if err == nil {
		_, err = os.Stdout.WriteString(page)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// A routine is tried on a trivial argument, on ordinary ones, and on one that needs reducing.
type routine struct {
	name      string
	arguments []string
}

func routines() []routine {
	return []routine{
		{"sqrt", []string{"1.0", "0.1", "2.0", "7.5", "12345.678"}},
		{"sine", []string{"0.0", "0.1", "1.0", "3.0", "-2.0", "10.0"}},
		{"cosine", []string{"0.0", "0.1", "1.0", "3.0", "-2.0", "10.0"}},
		{"arctan", []string{"0.0", "0.1", "0.5", "1.0", "-2.0"}},
		{"ln", []string{"1.0", "0.5", "1.5", "2.0", "10.0"}},
		{"exp", []string{"0.0", "0.1", "1.0", "3.0", "-2.0", "10.0"}},
	}
}

func decimalPlaces() []engine.Figures { return []engine.Figures{10, 20, 30} }

// An answer is the wheels that a routine left on column 0, and what they cost.
type answer struct {
	wheels *big.Int
	turns  engine.Turns
	cards  engine.Count // in the routine
}

func call(name, argument string, decimals engine.Figures, libraries ...string) (answer, error) {
	const argumentCard = 1
	deck := fmt.Sprintf("A set decimal places to %d\nN0 %s\nA include from library cards for %s\n", decimals, argument, name)
	program, err := programs.Read(name+" of "+argument, strings.NewReader(deck))
	if err != nil {
		return answer{}, err
	}
	job, err := program.Load(programs.Settings{Libraries: libraries})
	if err != nil {
		return answer{}, err
	}
	if err := job.Run(context.Background(), engine.Options{}); err != nil {
		return answer{}, err
	}
	wheels, _ := new(big.Int).SetString(job.Machine().Get(0).String(), 10)
	return answer{wheels, job.Cost().Turns - argumentCard, job.CardCount() - argumentCard}, nil
}

// tally adds up the calls on which the two libraries agree.
type tally struct {
	calls, agreed, cheaper engine.Count
	ours, walkers          engine.Turns
	ourCards, walkersCards engine.Count
}

// compare gives the two cells of one call.
func (t *tally) compare(name, argument string, decimals engine.Figures, folder string) (string, error) {
	ours, err := call(name, argument, decimals)
	if err != nil {
		return "", err
	}
	walkers, err := call(name, argument, decimals, folder)
	if err != nil {
		return "", err
	}
	t.calls++
	t.ourCards, t.walkersCards = ours.cards, walkers.cards
	if apart := new(big.Int).Sub(ours.wheels, walkers.wheels); apart.CmpAbs(big.NewInt(2)) > 0 {
		return fmt.Sprintf(" %d | %d † |", ours.turns, walkers.turns), nil
	}
	t.agreed++
	t.ours += ours.turns
	t.walkers += walkers.turns
	if ours.turns < walkers.turns {
		t.cheaper++
	}
	return fmt.Sprintf(" %d | %d |", ours.turns, walkers.turns), nil
}

func report(folder string) (string, error) {
	var summary, calls strings.Builder
	for _, r := range routines() {
		// A missing file would fall back on the built-in routine, and compare it with itself.
		if _, err := os.Stat(filepath.Join(folder, r.name+".ae")); err != nil {
			return "", fmt.Errorf("%s is not the folder of Walker's library: %w", folder, err)
		}
		var t tally
		for _, argument := range r.arguments {
			fmt.Fprintf(&calls, "| `%s` | %s |", r.name, argument)
			for _, decimals := range decimalPlaces() {
				cells, err := t.compare(r.name, argument, decimals, folder)
				if err != nil {
					return "", err
				}
				calls.WriteString(cells)
			}
			calls.WriteString("\n")
		}
		fmt.Fprintf(&summary, "| `%s` | %d of %d | %d | %d | %d | %.2f | %d | %d |\n",
			r.name, t.agreed, t.calls, t.cheaper, t.ours, t.walkers, float64(t.ours)/float64(t.walkers), t.ourCards, t.walkersCards)
	}
	return fmt.Sprintf(layout, &summary, &calls), nil
}

const layout = `# The built-in library beside Walker's

Turns for one call of each [built-in routine](../docs/library.md) and of John Walker's routine of the
same name, both run by millwork on plan 1864 with an empty store. The counts are exact, and the same
on any computer. His library is not part of this project; with it in FOLDER, this page is made by:

    go run ./bench/internal/librarycost FOLDER > results/library.md

## Totals

These cover the calls on which the two results agree to within two units in the last place.

| Routine | Calls that agree | Ours is cheaper in | Our turns | Walker's | Ours / Walker's | Our cards | Walker's |
|---|--:|--:|--:|--:|--:|--:|--:|
%s
Most of our routines cost much the same for any argument. His are cheaper on trivial arguments, such
as the sine of 0, and costlier as the argument grows. Ours have more cards, and a loop that holds a
routine pays one turn for each of them when it winds back; the turns here leave that out.

## Every call

† marks a result of his that is more than two units in the last place from ours, which is tested to
be within one unit of the true value.

| Routine | Argument | Ours, 10 decimals | Walker's | Ours, 20 decimals | Walker's | Ours, 30 decimals | Walker's |
|---|--:|--:|--:|--:|--:|--:|--:|
%s`
