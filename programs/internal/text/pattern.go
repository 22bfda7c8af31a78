package text

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression when it is first used. Compiling them all
// as the process starts would cost every command time and memory.
func Pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
