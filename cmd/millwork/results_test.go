package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/findings"
)

// TestResultsAreCurrent makes each page of results/, and wants what is committed. It is
// here because this test binary is the command, so a cached pass is never out of date.
func TestResultsAreCurrent(t *testing.T) {
	project := findings.Project{Folder: projectFolder, Millwork: "millwork"}
	for _, page := range append(findings.Pages(), findings.Index) {
		t.Run(string(page), func(t *testing.T) {
			t.Parallel()
			files, err := project.Make(t.Context(), page)
			require.NoError(t, err)
			require.NotEmpty(t, files)
			for name, now := range files {
				committed, err := os.ReadFile(filepath.Join(project.Results(), name))
				require.NoError(t, err)
				assert.Equal(t, exactPart(name, committed), exactPart(name, now),
					`results/%s is out of date; run "make results PAGES=%s" and read what changed`, name, page)
			}
		})
	}
}

// exactPart is the words and figures of a file. The coordinates of a chart are left
// out, since their last places may differ from one processor to another.
func exactPart(name string, content []byte) string {
	text := strings.ReplaceAll(string(content), "\r\n", "\n")
	if filepath.Ext(name) == ".svg" {
		return strings.Join(regexp.MustCompile(`>[^<>]*</text>`).FindAllString(text, -1), "\n")
	}
	return text
}
