// Package pattern keeps regular expressions from costing time and memory in
// commands that never use them.
package pattern

import (
	"regexp"
	"sync"
)

// Lazy compiles a regular expression when it is first used.
func Lazy(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
