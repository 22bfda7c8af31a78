package trace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/programs"
)

// inPasses words a row's passes as a stop does: " in pass 3 (n = 3), pass 1 (k = 2)".
// It is empty outside every repeat.
func inPasses(passes []programs.Pass) string {
	if len(passes) == 0 {
		return ""
	}
	words := make([]string, len(passes))
	for i, pass := range passes {
		words[i] = fmt.Sprintf("pass %d (%s = %d)", pass.Number, pass.Counter, pass.Value)
	}
	return " in " + strings.Join(words, ", ")
}

// repeats reports whether any of the statements is a repeat, or holds one.
func repeats(statements []programs.Statement) bool {
	return slices.ContainsFunc(statements, func(s programs.Statement) bool { return s.Counter != "" || repeats(s.Body) })
}
