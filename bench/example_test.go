package bench_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func ExampleVerify() {
	l1, err := programs.Open("l1")
	if err != nil {
		log.Fatal(err)
	}
	v, err := bench.Verify(context.Background(), l1, bench.VerifyOptions{Cases: 1000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("passed:", v.Passed(), "missed:", v.Missed)
	// Output: passed: true missed: 0
}

func ExampleCompare() {
	upper, _ := programs.Open("l26-1")
	lower, _ := programs.Open("l26-2")
	trials, err := bench.Compare(context.Background(), []*programs.Program{upper, lower}, bench.CompareOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, trial := range trials {
		fmt.Printf("%s: %d turns, %.2f of the first\n", trial.Job.Program().Name(), trial.Job.Cost().Turns, trial.Ratio.Turns)
	}
	// Output:
	// l26-1: 132 turns, 1.00 of the first
	// l26-2: 100 turns, 0.76 of the first
}

func ExampleSweep() {
	l13, _ := programs.Open("l13")
	curves, err := bench.Sweep(context.Background(), []*programs.Program{l13}, bench.SweepOptions{Shortest: 1, Longest: 10, Cases: 100, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(curves[0].Fit.PerFigure, "turns a figure")
	// Output: 7 turns a figure
}

func ExampleCalibrate() {
	calibration, err := bench.Calibrate(context.Background(), engine.Fast)
	if err != nil {
		log.Fatal(err)
	}
	for _, check := range calibration.Checks {
		if check.Case == "Transfer" {
			fmt.Printf("%s %v %s (%s), and ours %.2f\n", check.Claim, check.Published, check.Unit, check.Source, check.Ours)
		}
	}
	// Output: about 2.4 s (B p. 207), and ours 2.36
}

func ExampleOptimize() {
	noteD, err := programs.Open("note-d")
	if err != nil {
		log.Fatal(err)
	}
	best, err := bench.Optimize(context.Background(), noteD, bench.OptimizeOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(best.Before.Turns, best.After.Turns, best.Complete)
	// Output: 322 292 true
}

func ExampleCompile() {
	formulas := programs.Formulas{Name: "area", Text: strings.NewReader("x = a*b + c\na = 12\nb = 345\nc = 6")}
	best, err := bench.Compile(context.Background(), bench.OptimizeOptions{}, formulas)
	if err != nil {
		log.Fatal(err)
	}
	_, rows, _ := strings.Cut(best.Sheet, "c = 6\n")
	fmt.Print(best.After.Turns, " turns", rows)
	// Output:
	// 23 turns
	// v1 = v1 * v2
	// v1 = v1 + v3
	//
	// result x v1 = a*b + c
}
