package regress_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/programs"
)

func ExampleJudge() {
	before, err := regress.Read("old", strings.NewReader("BenchmarkTables 1 1000000000 turns/op"))
	if err != nil {
		log.Fatal(err)
	}
	after, err := regress.Read("new", strings.NewReader("BenchmarkTables 1 1000000001 turns/op"))
	if err != nil {
		log.Fatal(err)
	}
	judgement, err := regress.Judge(before, after, regress.JudgeOptions{ExactOnly: true})
	if err != nil {
		log.Fatal(err)
	}
	finding := judgement.Findings[0]
	fmt.Println(judgement.Passed(), finding.Unit, finding.Verdict, finding.New-finding.Old)
	// Output: false turns/op changed 1
}

func ExampleRecord() {
	l1, err := programs.Open("l1")
	if err != nil {
		log.Fatal(err)
	}
	var file strings.Builder
	if err := regress.Record(context.Background(), &file, []*programs.Program{l1}, regress.RecordOptions{ExactOnly: true}); err != nil {
		log.Fatal(err)
	}
	fmt.Print(strings.ReplaceAll(file.String(), l1.DefaultPlan().Digest(), "DIGEST"))
	// Output:
	// Unit turns/op assume=exact
	// Unit units/op assume=exact
	// Unit travel/op assume=exact
	// Unit digest assume=exact
	// # Digest of the barrels: DIGEST (1838)
	// BenchmarkRun/program=l1/plan=1838/core=fast 1 264 turns/op 4600 units/op 16648 travel/op 66215249812401 digest
}
