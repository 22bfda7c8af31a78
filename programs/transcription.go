package programs

import (
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

// transcriptionLine is a line of a .bab file, which is neither a card nor a row.
var transcriptionLine = text.Pattern(`^(?:Sheet\s+BAB/(?:L/0*(\d+))?|Op\s+\d)`)

// checkTranscription points the reader of a .bab file to the catalogue, which has
// the same tables. It gives nil for any other text.
func checkTranscription(name, decoded string) error {
	for number, line := range text.Lines(decoded) {
		if !strings.HasPrefix(line, "Sheet") && !strings.HasPrefix(line, "Op") {
			continue
		}
		match := transcriptionLine().FindStringSubmatch(line)
		if match == nil {
			continue
		}
		others := func(entry string) bool { return !strings.HasPrefix(entry+"-", "l"+match[1]+"-") }
		remedy := "the catalogue has Babbage's tables as sheets, such as l1"
		if same := slices.DeleteFunc(slices.Clone(Catalogue()), others); len(same) > 0 {
			remedy = "the catalogue has this table as " + strings.Join(same, ", ")
		}
		return errorAt(text.Position{File: name, Line: number}, "this looks like a transcription in another dialect, that of .bab files; %s", remedy)
	}
	return nil
}
