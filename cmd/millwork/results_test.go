package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	resultsFolder  = "../../results"
	findingsFolder = "testdata/findings"
)

// TestResults makes each page of results/ from its template, and wants what is
// committed. With -update, as from "make results", it writes the files instead.
//
// A finding is a template NN-name.md.tmpl, which makes results/name.md. Its title and
// first paragraph are its entry in results/README.md, where NN gives its place. What
// only one finding needs of a [query] is a method in a results_*_test.go of its own.
func TestResults(t *testing.T) {
	templates, err := filepath.Glob(filepath.Join(findingsFolder, "[0-9]*-*.md.tmpl"))
	require.NoError(t, err)
	require.NotEmpty(t, templates)
	findings := make([]finding, len(templates))
	t.Run("page", func(t *testing.T) {
		for i, path := range templates {
			_, name, _ := strings.Cut(strings.TrimSuffix(filepath.Base(path), ".tmpl"), "-")
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				findings[i] = findingOf(t, name, makePage(t, path, name, nil))
			})
		}
	})
	if !slices.Contains(findings, finding{}) {
		makePage(t, filepath.Join(findingsFolder, "README.md.tmpl"), "README.md", findings)
	}
}

// A finding is an entry of results/README.md.
type finding struct{ Page, Title, Answer string }

func findingOf(t *testing.T, name, page string) finding {
	opening := regexp.MustCompile(`(?s)^# ([^\n]+)\n\n(.+?)\n\n`).FindStringSubmatch(page)
	require.NotNil(t, opening, "a finding opens with a title, and a paragraph that answers it")
	return finding{name, opening[1], strings.ReplaceAll(opening[2], "\n", " ")}
}

// makePage fills in a template, and checks the page and whatever else its commands wrote.
func makePage(t *testing.T, path, name string, data any) string {
	w := workspace{t, filepath.Join(t.TempDir(), "results")}
	require.NoError(t, os.CopyFS(filepath.Join(w.folder, examplePlans), os.DirFS(filepath.Join(resultsFolder, examplePlans))))
	require.NoError(t, os.CopyFS(filepath.Join(w.folder, "sheets"), os.DirFS(filepath.Join(resultsFolder, "sheets"))))
	source, err := template.New(filepath.Base(path)).Funcs(w.functions()).ParseFiles(path)
	require.NoError(t, err)
	var filled strings.Builder
	require.NoError(t, source.Execute(&filled, data))
	page := strings.TrimSpace(filled.String()) + "\n"
	w.save(name, fmt.Sprintf("<!-- Made by \"make results\" from cmd/millwork/%s. -->\n\n%s", filepath.ToSlash(path), page))

	made, err := filepath.Glob(filepath.Join(w.folder, "*.*"))
	require.NoError(t, err)
	for _, path := range made {
		now, err := os.ReadFile(path)
		require.NoError(t, err)
		name := filepath.Base(path)
		if *update {
			require.NoError(t, os.WriteFile(filepath.Join(resultsFolder, name), now, 0o666))
		}
		committed, err := os.ReadFile(filepath.Join(resultsFolder, name))
		require.NoError(t, err)
		assert.Equal(t, exactPart(name, committed), exactPart(name, now), `results/%s is out of date; run "make results" and read what changed`, name)
	}
	return page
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
