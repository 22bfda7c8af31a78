package programs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestIncludesAreSoughtInTheGivenFiles(t *testing.T) {
	settings := programs.Settings{Libraries: []string{"./lib/"}, Files: fstest.MapFS{
		"decks/parts/a.ae": {Data: []byte("N0 1\r\nA include cards ..\\b\r\n")},
		"decks/b.ae":       {Data: []byte("\xff\xfeN\x001\x00 \x002\x00")},
		"top.ae":           {Data: []byte("N2 3")},
		"lib/sqrt.ae":      {Data: []byte("N3 4")},
	}}
	program, err := programs.Read("decks/main.ae", strings.NewReader("A include cards parts/a\n@top\nA include from library cards for sqrt"))
	require.NoError(t, err)
	job, err := program.Load(settings)
	require.NoError(t, err)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	for column := range engine.Column(4) {
		assert.Equal(t, number(t, int(column)+1), job.Machine().Get(column))
	}
	assert.Equal(t, []string{"decks/b.ae", "decks/parts/a.ae", "lib/sqrt.ae", "top.ae"}, program.IncludedFiles(settings))
}

func TestGivenFilesShutOutTheDisk(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	require.NoError(t, os.Mkdir("inner", 0o755))
	require.NoError(t, os.WriteFile("outer.ae", []byte("N0 1"), 0o644))
	for _, name := range []string{"outer", "../" + filepath.Base(folder) + "/outer", filepath.Join(folder, "outer")} {
		deck := "N1 1\nA include cards " + name
		require.NoError(t, firstFailure(t, deck, programs.Settings{}))
		assert.ErrorContains(t, firstFailure(t, deck, programs.Settings{Files: os.DirFS("inner")}), "there is no file")
		assert.ErrorContains(t, firstFailure(t, deck, programs.Settings{Files: programs.NoFiles()}), "no files are read here")
	}
	assert.ErrorContains(t, firstFailure(t, "N0 1", programs.Settings{Files: programs.NoFiles(), Libraries: []string{"inner"}}), "no such folder")
	loadText(t, "A set decimal places to 5\nA include from library cards for sine", programs.Settings{Files: programs.NoFiles()})
}

func TestACycleInTheGivenFilesIsRefused(t *testing.T) {
	files := fstest.MapFS{"a/b.ae": {Data: []byte("@../a/./b")}}
	assert.ErrorContains(t, firstFailure(t, "N0 1\n@a/b", programs.Settings{Files: files}), "a/b.ae includes a/b.ae")
}
