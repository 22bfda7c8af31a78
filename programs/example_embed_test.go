package programs_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"
	"testing/fstest"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func ExampleErrors() {
	_, err := programs.Read("a.sheet", strings.NewReader("given v1 = 2\nv2 = v1 * v1 * v1\nv3 = v1 +"))
	mistakes, _ := programs.Errors(err)
	for _, mistake := range mistakes {
		fmt.Println(mistake.File, mistake.Line, mistake.Cause)
	}
	// Output:
	// a.sheet 2 a row is one product, one quotient or one signed sum; split this one into several rows
	// a.sheet 3 the line ends where it needs a column such as v1
}

func ExampleSettings_files() {
	deck, err := programs.Read("main.ae", strings.NewReader("N0 12\nA include cards parts/square\nP"))
	if err != nil {
		log.Fatal(err)
	}
	files := fstest.MapFS{"parts/square.ae": {Data: []byte("*\nL0\nL0\nS0")}}
	job, err := deck.Load(programs.Settings{Files: files})
	if err != nil {
		log.Fatal(err)
	}
	job.SetOutput(os.Stdout, nil)
	if err := job.Run(context.Background(), engine.Options{}); err != nil {
		log.Fatal(err)
	}
	_, err = deck.Load(programs.Settings{Files: programs.NoFiles()})
	fmt.Println(err)
	// Output:
	// 144
	// main.ae:2: "parts/square" cannot be included, since no files are read here; put its cards into this deck
}

func ExampleAdvice() {
	sheet, err := programs.Open("l1")
	if err != nil {
		log.Fatal(err)
	}
	job, err := sheet.Load(programs.Settings{Advice: programs.Advice{MaxTurns: "the turn limit"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(job.Run(context.Background(), engine.Options{MaxTurns: 5}))
	// Output:
	// l1:16: row 1 (v7 = v5 * v1 ; complement v1 into v8): still running at the limit of 5 turns; raise the turn limit
}

func ExampleLoadPlan() {
	plan, err := programs.LoadPlan("testdata/pause.plan,digits=30")
	if err != nil {
		log.Fatal(err)
	}
	sheet, err := programs.Open("l1")
	if err != nil {
		log.Fatal(err)
	}
	job, err := sheet.Load(programs.Settings{Plan: plan})
	if err != nil {
		log.Fatal(err)
	}
	if err := job.Run(context.Background(), engine.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Title())
	fmt.Println(plan, job.Cost().Turns, job.Results()[0].Verdict)
	// Output:
	// A product that pauses between steppings
	// testdata/pause.plan,digits=30 314 verified
}
