package output

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func writing(text string, outcome error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, outcome)
	}
}

func TestAFileIsWrittenWholeOrNotAtAll(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "chart.svg")
	holds := func(want string) {
		t.Helper()
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, want, string(data))
		entries, err := os.ReadDir(folder)
		require.NoError(t, err)
		assert.Len(t, entries, 1)
	}
	require.NoError(t, File(t.Context(), path, writing("old", nil)))
	require.ErrorIs(t, File(t.Context(), path, writing("half", io.ErrUnexpectedEOF)), io.ErrUnexpectedEOF)
	holds("old")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, File(cancelled, path, writing("late", nil)), context.Canceled)
	holds("old")
	require.NoError(t, File(t.Context(), path, writing("new", nil)))
	holds("new")
	assert.ErrorContains(t, File(t.Context(), folder, writing("", nil)), "not the name of a file")
	assert.ErrorContains(t, File(t.Context(), filepath.Join(folder, "no", "f"), writing("", nil)), "there is no folder")
}

func TestTheConsoleShowsTextWithoutAFlush(t *testing.T) {
	reader, writer := io.Pipe()
	defer time.AfterFunc(time.Minute, func() { reader.Close() }).Stop()
	_, err := io.WriteString(NewConsole(writer), "1\n")
	require.NoError(t, err)
	seen := make([]byte, 2)
	_, err = io.ReadFull(reader, seen)
	require.NoError(t, err)
	assert.Equal(t, "1\n", string(seen))
}
