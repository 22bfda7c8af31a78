package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBytesBecomeTextThatCannotEndAScript(t *testing.T) {
	assert.Equal(t, []byte{0x7f, 0x40, 0x20}, septetsOf([]byte{0xff, 0x01}))
	assert.Equal(t, "a\u02af\u0100\u018d\u00bc", asText([]byte("a</\x00\x00\n\r<")))
}

func TestAPageOverItsLimitIsRefused(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"style.css", "boot.js", "main.js", "worker.js", "engine.wasm", "licences.txt"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), nil, 0o600))
	}
	require.NoError(t, os.Mkdir(filepath.Join(folder, "plans"), 0o700))
	packPageOf := func(size int) error {
		require.NoError(t, os.WriteFile(filepath.Join(folder, "index.html"), []byte(strings.Repeat(" ", size)), 0o600))
		_, err := pack(folder, folder)
		return err
	}
	require.NoError(t, packPageOf(4_300_000))
	require.EqualError(t, packPageOf(4_300_001), "the page has 4300001 bytes, and may have 4300000")
}
