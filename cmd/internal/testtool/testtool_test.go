package testtool

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
)

type recorder struct {
	testing.TB
	outcome string
}

func (r *recorder) Skipf(format string, args ...any) {
	r.outcome = "skip: " + fmt.Sprintf(format, args...)
}

func (r *recorder) Fatalf(format string, args ...any) {
	r.outcome = "fail: " + fmt.Sprintf(format, args...)
}

func TestAMissingToolFailsOnlyUnderCI(t *testing.T) {
	for ci, want := range map[string]string{"": "skip", "true": "fail"} {
		t.Setenv("CI", ci)
		r := &recorder{TB: t}
		Need(r, os.Args[0])
		assert.Empty(t, r.outcome)
		Need(r, os.Args[0], "no-such-tool")
		assert.Equal(t, want+": no-such-tool is not installed", r.outcome)
	}
}
