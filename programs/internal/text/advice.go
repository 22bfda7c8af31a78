package text

import "cmp"

// Advice is programs.Advice, for the packages that word messages.
type Advice struct {
	Plan, Decimals, Libraries, StripComments, MaxTurns string
	SetInput                                           func(letter string) string
	Strict                                             string
}

// OrGoNames fills what is empty with the names of the Go interface.
func (a Advice) OrGoNames() Advice {
	a.Plan = cmp.Or(a.Plan, "Settings.Plan")
	a.Decimals = cmp.Or(a.Decimals, "Settings.Decimals")
	a.Libraries = cmp.Or(a.Libraries, "Settings.Libraries")
	a.StripComments = cmp.Or(a.StripComments, "Settings.StripComments")
	a.MaxTurns = cmp.Or(a.MaxTurns, "Options.MaxTurns")
	a.Strict = cmp.Or(a.Strict, "Settings.Strict")
	if a.SetInput == nil {
		a.SetInput = func(string) string { return "give it one with Job.Set" }
	}
	return a
}
