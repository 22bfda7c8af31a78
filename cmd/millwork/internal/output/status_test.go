package output

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAStatusMakesWayAndOverwritesNothing(t *testing.T) {
	var terminal strings.Builder
	console := NewConsole(&terminal)
	stderr := console.Beside(&terminal)
	ShowStatus(stderr, "not a terminal")
	console.screen, console.onScreen = &screen{out: &terminal, columns: func() int { return 6 }}, true

	ShowStatus(stderr, "one")
	ShowStatus(stderr, "too long")
	fmt.Fprint(console, "3.14")
	ShowStatus(stderr, "busy")
	ShowStatus(stderr, "two")
	fmt.Fprintln(stderr, "bell")
	ShowStatus(stderr, "busy")
	ShowStatus(stderr, "end")
	console.ClearStatus()
	assert.Equal(t, "one\r   \rtoo l\r     \r3.14\ntwo\r   \rbell\nend\r   \r", terminal.String())
}
