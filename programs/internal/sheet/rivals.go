package sheet

import (
	"fmt"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Rival is what a rival sheet calls one of this sheet's letters.
type Rival struct {
	Letter  string // empty if the sheet does not say
	Negated bool
	Line    text.Line
}

// letter reads "d is -c". No more than a sign may stand between the two, so that
// either value gives the other, with as many figures.
func (p *parser) letter(s *statement) error {
	const example = `, as in "letter d is -c"`
	own, err := s.letterName("one of the sheet's letters" + example)
	if err != nil {
		return err
	}
	slot, err := p.sheet.FindInput(own)
	if err != nil {
		return err
	}
	input := &p.sheet.Inputs[slot]
	if input.Rival.Line != 0 {
		return fmt.Errorf("line %d says what %s is already", input.Rival.Line, input.Name)
	}
	if !s.word("is") && !s.sign("=") {
		return s.expected(`"is"` + example)
	}
	rival := Rival{Negated: !s.sign("+") && s.sign("-"), Line: s.line}
	if rival.Letter, err = s.letterName("a rival's letter" + example); err != nil {
		return err
	}
	if s.rest != "" {
		return fmt.Errorf("%w; a letter is one letter of a rival, with or without a minus sign", s.expected("the end of the line"))
	}
	if other, taken := p.rivalLetters[rival.Letter]; taken {
		return fmt.Errorf("%s stands for a rival's %s already; for one number on two columns, give both the same letter", other, rival.Letter)
	}
	input.Rival, p.rivalLetters[rival.Letter] = rival, input.Name
	return nil
}

func (s *scanner) letterName(what string) (string, error) {
	if s.atColumn() {
		return "", s.expected(what)
	}
	name, err := s.name()
	if err == nil && name == "" {
		err = s.expected(what)
	}
	return name, err
}

// checkRivalLetters refuses a rival's letter that the sheet uses for something else.
func (p *parser) checkRivalLetters() {
	sheet := p.sheet
	for _, input := range sheet.Inputs {
		if slot, own := sheet.inputs.spelt[input.Rival.Letter]; own && sheet.Inputs[slot].Rival.Line == 0 {
			p.mistakes.Addf(sheet.At(input.Rival.Line), `%s is a letter of this sheet too; rename it, or add a line "letter %[1]s is ..."`, input.Rival.Letter)
		}
	}
}
