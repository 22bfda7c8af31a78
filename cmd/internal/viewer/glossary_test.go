package viewer

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite glossary.json from docs/glossary.md")

func TestTheGlossaryIsThatOfTheManual(t *testing.T) {
	page, err := os.ReadFile("../../../docs/glossary.md")
	require.NoError(t, err)
	var entries [][]byte
	for line := range strings.Lines(string(page)) {
		cells := strings.Split(line, "|")
		if !strings.HasPrefix(line, "| ") || strings.HasPrefix(line, "| Term |") {
			continue
		}
		var words []string
		for word := range strings.SplitSeq(cells[1]+","+cells[2], ",") {
			if word = strings.TrimSpace(word); word != "" {
				words = append(words, word)
			}
		}
		entry, err := json.Marshal(map[string]any{"words": words, "meaning": strings.TrimSpace(cells[3])})
		require.NoError(t, err)
		entries = append(entries, entry)
	}
	want := "[\n" + string(bytes.Join(entries, []byte(",\n"))) + "\n]\n"
	if *update {
		require.NoError(t, os.WriteFile("glossary.json", []byte(want), 0o666))
		return
	}
	assert.JSONEq(t, want, string(glossary), "run go generate ./cmd/internal/viewer")
}
