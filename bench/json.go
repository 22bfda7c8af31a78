package bench

import (
	"encoding/json"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// MarshalJSON gives what the job ran, found and cost in place of the job, and Err
// as its message.
func (t Trial) MarshalJSON() ([]byte, error) {
	type job struct {
		Program  string
		Plan     engine.Plan
		Decimals engine.Figures
		Inputs   []programs.Input
		Results  []programs.Result
		Cost     engine.Cost
	}
	shown := struct {
		Job      *job
		Err      *string
		Borrowed []SharedInput
		Ratio    *Ratio
	}{Borrowed: t.Borrowed, Ratio: t.Ratio}
	if j := t.Job; j != nil {
		shown.Job = &job{j.Program().Name(), j.Plan(), j.Decimals(), j.Inputs(), j.Verdicts(), j.Cost()}
	}
	if t.Err != nil {
		shown.Err = new(t.Err.Error())
	}
	return json.Marshal(shown)
}

// MarshalJSON gives the program by its name.
func (l Loan) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Given
		From string
	}{l.Given, l.From.Name()})
}

// MarshalJSON gives the program by its name.
func (c Curve) MarshalJSON() ([]byte, error) {
	type fields Curve // without this method
	return json.Marshal(struct {
		Program string
		fields
	}{c.Program.Name(), fields(c)})
}
