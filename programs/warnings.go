package programs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

// ErrWarning is what an error unwraps to if [Settings.Strict] made it of a warning.
var ErrWarning = errors.New("a warning is a failure")

// CheckWarnings gives nil unless the settings are Strict and there are warnings.
// Its error then lists them, and unwraps to [ErrWarning].
func (s *Settings) CheckWarnings(warnings []string) error {
	if s == nil || !s.Strict || len(warnings) == 0 {
		return nil
	}
	return fmt.Errorf("%s\n%w under %s", strings.Join(warnings, "\n"), ErrWarning, s.advice().Strict)
}

func (j *Job) deckWarnings() (warnings []string) {
	for _, warning := range j.deck.Warnings.Errors() {
		warnings = append(warnings, warning.Error())
	}
	if j.deck.Warnings.Full() {
		warnings = append(warnings, text.Errorf(text.Position{File: j.program.name}, "warning: further warnings are left out").Error())
	}
	return warnings
}
