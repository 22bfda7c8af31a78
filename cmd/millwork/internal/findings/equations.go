package findings

import (
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/study"
)

// sameEquations reports whether ax + by + c = 0 in one run is mx + ny = d in the other.
func sameEquations(babbage, lovelace study.ComparedRun) bool {
	var want, got []string
	for _, input := range babbage.Inputs {
		value := input.Written
		if input.Name[0] == 'c' {
			value = strings.TrimPrefix("-"+value, "--")
		}
		want = append(want, strings.NewReplacer("a", "m", "b", "n", "c", "d").Replace(input.Name)+"="+value)
	}
	for _, input := range lovelace.Inputs {
		got = append(got, input.Name+"="+input.Written)
	}
	return slices.Equal(want, got)
}
