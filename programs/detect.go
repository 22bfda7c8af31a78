package programs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/deck"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// IsProgramFile reports whether a file is meant as a sheet or deck, even one with
// mistakes: its name ends in .sheet or .ae, or most of its lines are rows or cards.
// Operation cards alone do not count, nor do unreadable rows with no given or result line.
// It is true of a file that may not be read, so that [Open] can report that.
func IsProgramFile(path string) bool {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return false
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".sheet", ".ae":
		return true
	case ".md", ".plan": // these may quote rows, or have lines like them
		return false
	}
	decoded, err := text.ReadFile(path, text.MaxSize)
	return errors.Is(err, fs.ErrPermission) || err == nil && deck.IsProgram(decoded)
}
