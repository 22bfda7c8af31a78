package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

func (p *parser) decimals(s *statement) error {
	if first := p.sheet.DecimalsLine; first != 0 {
		return fmt.Errorf("decimals are set on line %d already; all numbers of a run share one decimal point", first)
	}
	s.sign("=")
	decimals, err := strconv.Atoi(s.rest)
	if err != nil || decimals < 0 || decimals > int(engine.MaxDigits) {
		return s.expected(fmt.Sprintf("a number of decimals from 0 to %d", engine.MaxDigits))
	}
	p.sheet.Decimals, p.sheet.DecimalsLine = engine.Figures(decimals), s.line
	return nil
}

// given reads "v1 a = 3", where the letter or the value may be left out.
func (p *parser) given(s *statement) error {
	m, err := s.column()
	if err != nil {
		return err
	}
	if p.store.column(m.column).numbers > 0 {
		return fmt.Errorf("v%d is given twice; a column holds one number", m.column)
	}
	if err := p.store.receive(m); err != nil {
		return err
	}
	if s.atColumn() {
		return errors.New("a letter cannot have the name of a column; give each column a line of its own")
	}
	p.sheet.givenOn[m.column] = s.line
	input := Input{Columns: []engine.Column{m.column}, Line: s.line}
	if input.Name, err = s.name(); err != nil {
		return err
	}
	if input.Lettered = input.Name != ""; !input.Lettered {
		input.Name = m.String()
	}
	if s.sign("=") {
		input.Value, err = p.scope.Value(s.rest)
		input.showsSize = slices.ContainsFunc(p.sheet.Sizes, func(size Size) bool { return size.Name == s.rest })
	} else if s.rest != "" || !input.Lettered {
		err = s.expected(`"=" and a value`)
	}
	// Even with a bad value the letter is known, or each formula would add a
	// mistake of its own.
	return errors.Join(err, p.addInput(input))
}

// addInput lets a letter stand on several columns, if it has one value.
func (p *parser) addInput(input Input) error {
	sheet := p.sheet
	slot, repeated := sheet.inputs.spelt[input.Name]
	if !repeated {
		sheet.inputs.add(input.Name, exact.Slot(len(sheet.Inputs)))
		sheet.Inputs = append(sheet.Inputs, input)
		return nil
	}
	first := &sheet.Inputs[slot]
	first.Columns = append(first.Columns, input.Columns...)
	if first.Value == nil {
		first.Value = input.Value
	} else if input.Value != nil && input.Value.Rat().Cmp(first.Value.Rat()) != 0 {
		if first.Line == input.Line {
			return fmt.Errorf("%s had another value in an earlier pass; give it an index, as in %[1]s[j], or leave the letter out", input.Name)
		}
		return fmt.Errorf("%s has another value on line %d; use a different letter", input.Name, first.Line)
	}
	return nil
}

// result reads "x v7 = formula", where the formula may be left out.
func (p *parser) result(s *statement) error {
	sheet := p.sheet
	if len(sheet.Results) == maxResults {
		return limitError{errors.New("a sheet is limited to 10,000 results")}
	}
	name, m, err := resultColumn(s)
	if err != nil {
		return err
	}
	if slot, repeated := p.results.spelt[name]; repeated {
		return fmt.Errorf("line %d has a result %s already; use a different name", sheet.Results[int(slot)-len(sheet.Inputs)].Line, name)
	}
	result := Result{Name: name, Column: m.column, Line: s.line}
	if s.sign("=") {
		result.Formula, err = p.formula(s.rest)
	} else if s.rest != "" {
		err = s.expected(`"=" and a formula`)
	}
	p.results.add(name, exact.Slot(len(sheet.Inputs)+len(sheet.Results)))
	sheet.Results = append(sheet.Results, result)
	p.resultColumns = append(p.resultColumns, m)
	return err
}

// resultColumn names a result after its column if it has no other name.
func resultColumn(s *statement) (string, mention, error) {
	unnamed := *s
	name, err := s.name()
	if err != nil {
		return "", mention{}, err
	}
	if !s.atColumn() && unnamed.atColumn() {
		*s = unnamed
	}
	m, err := s.column()
	return name, m, err
}

func (p *parser) formula(written string) (*exact.Formula, error) {
	return p.formulaIn(written, p.findInFormula)
}

func (p *parser) formulaIn(written string, find func(string) (exact.Slot, error)) (*exact.Formula, error) {
	formula, err := p.scope.Formula(written, find)
	if err == nil {
		p.formulaSteps += formula.Steps()
	}
	if errors.Is(err, exact.ErrTooLong) || p.formulaSteps > exact.MaxSteps {
		return nil, limitError{exact.ErrTooLong}
	}
	return formula, err
}

// findInFormula knows the inputs and the results above the formula. A name as
// it is spelt goes before one in the other letter case.
func (p *parser) findInFormula(name string) (exact.Slot, error) {
	_, isInput := p.sheet.inputs.spelt[name]
	if slot, ok := p.results.find(name); ok && !isInput {
		return slot, nil
	}
	if slot, ok := p.sheet.inputs.find(name); ok {
		p.sheet.Inputs[slot].InFormula = true
		return slot, nil
	}
	return 0, fmt.Errorf("the formula's %s is no given letter or earlier result (a product needs its *); %s", text.Quote(name), p.sheet.listLetters())
}
