// Package testtool finds the outside programs that some tests run.
package testtool

import (
	"os"
	"os/exec"
	"testing"
)

// Need skips the test unless each command is on the PATH. With CI set it fails
// the test instead, since a skip there would go unseen.
func Need(t testing.TB, commands ...string) {
	t.Helper()
	giveUp := t.Skipf
	if os.Getenv("CI") != "" {
		giveUp = t.Fatalf
	}
	for _, command := range commands {
		if _, err := exec.LookPath(command); err != nil {
			giveUp("%s is not installed", command)
		}
	}
}
