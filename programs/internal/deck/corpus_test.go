package deck

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// forCorpus visits other people's decks, each with the NAME.out beside it.
func forCorpus(t *testing.T, check func(t *testing.T, read func(libraries ...string) *Deck, want, library string)) {
	folder := os.Getenv("MILLWORK_DECKS")
	if folder == "" {
		t.Skip("set MILLWORK_DECKS to a folder of decks, each with its NAME.out, and a library folder")
	}
	found := 0
	require.NoError(t, filepath.WalkDir(folder, func(file string, _ fs.DirEntry, err error) error {
		stem, isOutput := strings.CutSuffix(file, ".out")
		if err != nil || !isOutput {
			return err
		}
		found++
		t.Run(filepath.Base(stem), func(t *testing.T) {
			want, err := os.ReadFile(file)
			require.NoError(t, err)
			decoded, err := text.ReadFile(stem+extension, text.MaxSize)
			require.NoError(t, err)
			require.True(t, IsDeck(decoded))
			check(t, func(libraries ...string) *Deck {
				d, err := Read(stem+extension, decoded, Options{Plan: engine.DeckPlan(), Libraries: libraries})
				require.NoError(t, err)
				assert.NoError(t, d.Warnings.Err())
				return d
			}, string(want), filepath.Join(folder, "library"))
		})
		return nil
	}))
	require.NotZero(t, found, "%s holds no NAME.out", folder)
}

func TestCorpus(t *testing.T) {
	const short engine.Turns = 100_000
	forCorpus(t, func(t *testing.T, read func(...string) *Deck, want, library string) {
		d := read(library)
		out := runFast(t, d)
		require.NoError(t, out.err)
		assert.Equal(t, want, out.printed)
		if out.machine.Turns() <= short {
			runBoth(t, d, short)
		}
	})
}

func TestCorpusWithTheBuiltInLibrary(t *testing.T) {
	decimal := regexp.MustCompile(`-?\d+\.\d+`)
	forCorpus(t, func(t *testing.T, read func(...string) *Deck, want, _ string) {
		out := runFast(t, read())
		require.NoError(t, out.err)
		switch path.Base(t.Name()) {
		case "sine", "cosine": // Walker's go wrong as the angle grows: one sine is 19.15.
			assert.Equal(t, decimal.ReplaceAllString(want, "#"), decimal.ReplaceAllString(out.printed, "#"))
		case "functable": // His negative cosines are one out in the last place.
			ours, theirs := decimal.FindAllString(out.printed, -1), decimal.FindAllString(want, -1)
			require.Len(t, ours, len(theirs))
			for i := range ours {
				a, _ := strconv.ParseFloat(ours[i], 64)
				b, _ := strconv.ParseFloat(theirs[i], 64)
				assert.InDelta(t, b, a, 1.01e-7)
			}
		default:
			assert.Equal(t, want, out.printed)
		}
	})
}
