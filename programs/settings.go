package programs

import (
	"io/fs"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/deck"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Settings say how a program is loaded. The zero value is the program's default
// plan, on the fast core, with includes from the operating system's files.
type Settings struct {
	Plan engine.Plan
	Core engine.Core
	// Decimals, if not nil, takes the place of a sheet's own.
	Decimals *engine.Figures
	// Libraries are folders in which a deck's library names are sought, in order,
	// before the built-in library and any folder Library beside the deck.
	Libraries []string
	// StripComments leaves a deck's comment cards out of the distances of CF and CB.
	StripComments bool
	// Files, if not nil, is the only place where a deck's includes and Libraries
	// are sought. The program's name is its path there. See also [NoFiles].
	Files fs.FS `json:"-"`
	// Advice words the remedies in the job's errors and warnings.
	Advice Advice `json:"-"`
	// Strict makes [Job.Run] refuse a job that has warnings, with [ErrWarning], and
	// stops a deck that stores on a column that is not empty.
	Strict bool `json:",omitempty"`
	// Progress, if not nil, is called now and then during a long run.
	// The job's machine tells its turns and its card.
	Progress func(*Job) `json:"-"`
}

// NoFiles is the [Settings.Files] that lets a deck include only the built-in library.
func NoFiles() fs.FS { return deck.NoFiles{} }

// Advice is what a front end calls the settings that a message may tell its user
// to change, such as a flag or the label of a field. Whatever is left empty goes
// by its Go name, as in "raise Options.MaxTurns".
type Advice struct {
	Plan, Decimals, Libraries, StripComments, MaxTurns string
	// SetInput ends the sentence "a has no value; write one here, or ...".
	SetInput func(letter string) string
	Strict   string
}

func (s *Settings) advice() text.Advice { return text.Advice(s.Advice).OrGoNames() }

func (s *Settings) deckOptions() deck.Options {
	return deck.Options{Plan: s.Plan, Libraries: s.Libraries, StripComments: s.StripComments, Files: s.Files, Advice: text.Advice(s.Advice)}
}
