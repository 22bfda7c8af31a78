package findings

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// A workspace is where the commands of one page run: a stand-in for results/, which
// begins with the sheets alone. It holds a context because a template cannot pass one.
type workspace struct {
	ctx              context.Context
	millwork, folder string
}

func (w workspace) copyInputs(results string) error {
	for _, inputs := range []string{examplePlans, "sheets"} {
		if err := os.CopyFS(filepath.Join(w.folder, inputs), os.DirFS(filepath.Join(results, inputs))); err != nil {
			return err
		}
	}
	return nil
}

func (w workspace) save(name, content string) error {
	return os.WriteFile(filepath.Join(w.folder, name), []byte(content), 0o666)
}

// saved reads what the page and its commands wrote.
func (w workspace) saved() (Files, error) {
	entries, err := os.ReadDir(w.folder)
	if err != nil {
		return nil, err
	}
	files := Files{}
	for _, entry := range entries {
		if entry.IsDir() {
			continue
		}
		if files[entry.Name()], err = os.ReadFile(filepath.Join(w.folder, entry.Name())); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// run gives what a millwork command prints. Its words have no spaces in them. It must
// give one warning that begins with the given words, or none if they are empty.
func (w workspace) run(words, warning string) (string, error) {
	var stderr strings.Builder
	command := exec.CommandContext(w.ctx, w.millwork, strings.Fields(words)...)
	command.Dir, command.Stderr = w.folder, &stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("millwork %s: %w\n%s", words, err, &stderr)
	}
	wanted := regexp.MustCompile(`^$`)
	if warning != "" {
		wanted = regexp.MustCompile(`^warning: ` + regexp.QuoteMeta(warning) + `.*\n$`)
	}
	if !wanted.MatchString(stderr.String()) {
		return "", fmt.Errorf("millwork %s warned %q, but the page expects %q", words, &stderr, warning)
	}
	return string(out), nil
}

// decode is run with --format json.
func (w workspace) decode(words, warning string, into any) error {
	out, err := w.run(words+" --format json", warning)
	if err != nil {
		return err
	}
	return json.Unmarshal([]byte(out), into)
}
