package deck

import (
	"cmp"
	"errors"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

// dialect names, for a message, a notation that other emulators of the engine read.
type dialect string

const (
	unknownDialect  dialect = "a deck in another dialect, or no program at all"
	mnemonics       dialect = "a deck in another dialect, with assembler mnemonics such as LOAD and ADD"
	holes           dialect = "a deck in another dialect, with pictures of the punched holes"
	script          dialect = "a deck in another dialect, written as a script in Python or the like"
	markup          dialect = "a web page or other markup, not the cards themselves"
	numberedSignals dialect = "a deck in another dialect, with cards such as P n, ?B n and ?F n"
)

func (d dialect) refusal() string {
	remedy := "write it as Fourmilab cards (N001 5, +, L001) or as the rows of a sheet (v3 = v1 + v2)"
	if d == numberedSignals {
		remedy = "in Fourmilab cards P prints the number that last moved, so column 2 is printed by the three cards +, L2 and P, and loops and choices are the blocks (? ) and {? }"
	}
	return "this looks like " + string(d) + "; " + remedy
}

// These are asked only of a line that is no card.
var (
	numberedSignal = text.Pattern(`(?i)^(P|\??[BF])\s*\d+\s*($|[.#;])|^\?[BF]\s*\d`)
	labelUse       = text.Pattern(`(?i)^(\pL[\pL\d_]*:|:\pL|(label|goto|go to|jump)\s+\S+\s*$|C[FB]([+?1]\s*|\s+)[\pL_:@])`)
)

var errLabel = errors.New(`cards have no labels; let the attendant count, with a block: "(?" and ")" repeat the cards between them while the lever is up, and "{?" and "}" skip them if it is up`)

// dialectOf gives "" for a line that betrays none.
func dialectOf(line string) dialect {
	_, tagged := cutAny(strings.TrimPrefix(line, "<"), "!?hH")
	switch {
	case numberedSignal().MatchString(line):
		return numberedSignals
	case isMnemonic(line):
		return mnemonics
	case startsWithAny(line, "import", "from", "def", "const"):
		return script
	case line[0] == '<' && tagged:
		return markup
	case line == "--" || strings.Contains(line, "**") && strings.Trim(line, "0123456789 *") == "":
		return holes
	}
	return ""
}

func isMnemonic(line string) bool {
	return startsWithAny(line, "LOAD", "STOR", "STORE", "ADD", "SUB", "MUL", "MULT", "DIV", "JMP")
}

// checkLanguage gives one sentence, in place of a mistake for every line, to a
// text that is mostly not Fourmilab cards.
func checkLanguage(main *source) error {
	const enough = 3 // lines, unless one of them betrays its dialect
	c := takeCensus(main.text)
	foreign := c.others >= enough && c.others > c.cards
	// Lone holes and HALT pass for cards, so a known dialect needs only a third of the lines.
	if !foreign && (c.dialect == "" || 2*c.others < c.cards || c.cards > 0 && c.others < 2) {
		return nil
	}
	return text.Errorf(text.Position{File: main.name, Line: c.firstOther}, "%s", cmp.Or(c.dialect, unknownDialect).refusal())
}
