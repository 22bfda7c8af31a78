package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/testtool"
)

const projectFolder = "../.."

// TestPagesShowWhatTheCommandsPrint runs the console blocks of each page in order,
// in an empty folder. docs/developing.md has the rules for writing them.
func TestPagesShowWhatTheCommandsPrint(t *testing.T) {
	commands := 0
	for _, page := range markdownPages(t) {
		shown := transcriptOf(t, page)
		if commands += len(shown); len(shown) == 0 {
			continue
		}
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			replay(t, page, shown)
		})
	}
	require.NotZero(t, commands)
}

func replay(t *testing.T, page string, shown []exchange) {
	const showStatus = "echo $?"
	sh := newShell(t)
	for i, e := range shown {
		if e.command == showStatus || sh.supply(e) {
			continue
		}
		// The test's own binary is that command, and there is no source in the folder.
		got, status := sh.run(strings.ReplaceAll(e.command, "go run ./cmd/millwork", "millwork"))
		wanted := "0"
		if i+1 < len(shown) && shown[i+1].command == showStatus {
			wanted = strings.TrimSpace(shown[i+1].output)
		}
		assert.Equal(t, wanted, strconv.Itoa(status), "%s:%d: the exit code of %s", page, e.line, e.command)
		if !abridges(e.output, got) {
			assert.Equal(t, e.output, got, "%s:%d: the output of %s", page, e.line, e.command)
		}
	}
}

// An exchange is a command on a page, with the output that follows it.
type exchange struct {
	line            int
	command, output string
}

func transcriptOf(t *testing.T, page string) (all []exchange) {
	inBlock, answering := false, false
	for i, line := range linesOf(t, page) {
		command, isCommand := strings.CutPrefix(line, "$ ")
		switch {
		case strings.HasPrefix(line, "```"):
			inBlock, answering = line == "```console", false
		case inBlock && isCommand:
			all, answering = append(all, exchange{line: i + 1, command: command}), true
		case inBlock:
			require.True(t, answering, `%s:%d: a console block begins with "$ "`, page, i+1)
			all[len(all)-1].output += line + "\n"
		default:
			require.False(t, isCommand, "%s:%d: this command is outside a console block, so nothing runs it", page, i+1)
		}
	}
	return all
}

// abridges reports whether shown is the output, but for what "..." leaves out:
// whole lines if it stands alone, and otherwise part of its own line.
func abridges(shown, output string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(shown) {
		if line == "...\n" {
			pattern.WriteString(`(.*\n)+`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.+`))
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(output)
}

func TestOnlyDotsLeaveOutputOut(t *testing.T) {
	const output = "one\n2.5 ns\nthree\n"
	for _, shown := range []string{output, "...\nthree\n", "one\n...\n", "one\n... ns\nthree\n"} {
		assert.True(t, abridges(shown, output), shown)
	}
	for _, shown := range []string{"", "one\n", "three\n", "...\n5 ns\n...\n", "one...\nthree\n", "one\n2.6 ns\nthree\n", output + "...\n"} {
		assert.False(t, abridges(shown, output), shown)
	}
}

// A shell runs lines as a user types them, in a folder that is also their home.
type shell struct {
	t      *testing.T
	folder string
}

func newShell(t *testing.T) shell {
	testtool.Need(t, "bash")
	return shell{t, t.TempDir()}
}

// run gives standard output and standard error as a terminal would show them.
func (s shell) run(line string) (output string, status int) {
	command := exec.CommandContext(s.t.Context(), "bash", "-o", "pipefail", "-c", line)
	command.Dir, command.Env = s.folder, append(os.Environ(), "HOME="+s.folder)
	out, err := command.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(s.t, err, line)
	}
	return string(out), command.ProcessState.ExitCode()
}

// supply writes the file of a "cat FILE", unless a command has made it.
func (s shell) supply(e exchange) (supplied bool) {
	words := strings.Fields(e.command)
	if len(words) != 2 || words[0] != "cat" {
		return false
	}
	if _, err := os.Stat(filepath.Join(s.folder, words[1])); err == nil {
		return false
	}
	s.save(words[1], e.output)
	return true
}

func (s shell) save(name, content string) {
	require.NoError(s.t, os.WriteFile(filepath.Join(s.folder, name), []byte(content), 0o666))
}

func TestTheGlossaryHasOneMeaningForEachWord(t *testing.T) {
	entry := regexp.MustCompile(`^\| ([^|]+) \|([^|]*)\| [A-Z][^|\[*` + "`" + `]+\. \|$`)
	defined := map[string]bool{}
	for i, line := range linesOf(t, "docs/glossary.md") {
		if !strings.HasPrefix(line, "| ") || line == "| Term | Also | Meaning |" {
			continue
		}
		cells := entry.FindStringSubmatch(line)
		require.NotNil(t, cells, "line %d is not a term, its other forms and a meaning in plain text", i+1)
		for word := range strings.SplitSeq(cells[1]+","+cells[2], ",") {
			if word = strings.TrimSpace(word); word != "" {
				assert.False(t, defined[word], "line %d defines %q again", i+1, word)
				defined[word] = true
			}
		}
	}
	assert.Contains(t, defined, "turn")
}
