package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const modulePrefix = "github.com/millwork-sim/millwork/"

// eachImport calls visit for every import of every Go file under a folder of the project.
func eachImport(t *testing.T, folder string, visit func(file, imported string)) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS(projectFolder), folder, func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(projectFolder, name), nil, parser.ImportsOnly)
		require.NoError(t, err)
		for _, imported := range file.Imports {
			visit(name, strings.Trim(imported.Path.Value, `"`))
		}
		return nil
	}))
}

func TestImportsPointOneWay(t *testing.T) {
	layers := []string{"mechanism", "engine", "programs", "bench", "cmd"}
	for height, layer := range layers {
		eachImport(t, layer, func(file, imported string) {
			if inside, ours := strings.CutPrefix(imported, modulePrefix); ours {
				top, _, _ := strings.Cut(inside, "/")
				assert.True(t, slices.Contains(layers[:height+1], top), "%s imports %s", file, imported)
			}
		})
	}
}

// What is in cmd/internal has to serve in a browser too.
func TestWhatDrawsKnowsNothingOfTheProcess(t *testing.T) {
	const testHelpers = "cmd/internal/testtool" // runs other programs, so only tests may import it
	process := []string{
		modulePrefix + "cmd/millwork", modulePrefix + testHelpers, "os", "syscall", "flag",
		"github.com/spf13", "github.com/schollz/progressbar", "golang.org/x/term", "golang.org/x/sys",
	}
	eachImport(t, "cmd/internal", func(file, imported string) {
		banned := slices.ContainsFunc(process, func(tree string) bool { return strings.HasPrefix(imported+"/", tree+"/") })
		isTest := strings.HasSuffix(file, "_test.go") || path.Dir(file) == testHelpers
		assert.False(t, banned && !isTest, "%s imports %s", file, imported)
	})
}

// The initialisers of net/http and crypto/tls run in every command, even if nothing calls those packages.
func TestTheCommandLinksNoWebServer(t *testing.T) {
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	require.NoError(t, err)
	packages := strings.Fields(string(listed))
	require.Contains(t, packages, "github.com/spf13/cobra")
	assert.False(t, slices.Contains(packages, "net/http"), "a library imports net/http; see the note in go.mod")
}

func TestSignalsAreHandledInOnePlace(t *testing.T) {
	var handlers []string
	eachImport(t, "cmd", func(file, imported string) {
		if imported == "os/signal" {
			handlers = append(handlers, file)
		}
	})
	assert.Equal(t, []string{"cmd/millwork/signals.go"}, handlers)
}
