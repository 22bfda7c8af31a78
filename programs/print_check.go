package programs

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/replay"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
)

// A rounded value may be 6 tenths of its last place from its formula: 5 for the
// rounding, and 1 for the arithmetic.
const (
	toleranceTenths            = 6
	tolerance       LastPlaces = toleranceTenths / 10.0
)

const printsDiffer = "the wheels printed other numbers than the replay in big integers"

// A printChecker takes the numbers that the replay prints. Its tally then shows whether
// they are those of the wheels.
type printChecker struct {
	sheet *loadedSheet
	tally printTally
	// series has a result for each name. It is nil unless the formulas are to be checked.
	series []Result
	lines  engine.Count

	evaluator         exact.Evaluator
	letters           []*exact.Fraction // the inputs, then the counters
	counters          [engine.MaxLoopDepth]exact.Fraction
	named             []*exact.Fraction // those of one formula
	value             exact.Fraction
	powers            [engine.MaxDigits + 1]*big.Int
	shown, gap, other big.Int
	units, text       []byte
}

func (c *printChecker) reset(inputs []*exact.Fraction, judges bool) {
	c.tally.reset()
	c.letters, c.series, c.lines = append(c.letters[:0], inputs...), nil, 0
	for i := range c.counters {
		c.counters[i].Den.SetInt64(1)
		c.letters = append(c.letters, &c.counters[i])
	}
	if !judges {
		return
	}
	for _, s := range c.sheet.Prints.Series {
		c.series = append(c.series, Result{ResultColumn: printedColumnOf(s), Verdict: Verified})
	}
}

// gravity orders the verdicts.
func (v Verdict) gravity() int {
	return slices.Index([]Verdict{Verified, NotChecked, Imprecise, Wrong}, v)
}

func (c *printChecker) takeLine(at *sheet.Cursor, numbers []replay.Printed) {
	c.lines++
	items := at.PrintItems()
	for level, value := range at.Counters() {
		c.counters[level].Num.SetInt64(int64(value))
	}
	for i := range numbers {
		n, item := &numbers[i], &items[i]
		c.units = n.Units.Append(c.units[:0], 10)
		if c.tally.add(c.units); c.series == nil {
			continue
		}
		all, one := &c.series[item.Series], Result{}
		if all.Printed++; all.Verdict == Wrong {
			continue
		}
		c.text = appendRounded(c.text[:0], c.units, c.sheet.decimals, placesOf(item, c.sheet.decimals))
		c.judge(&one, at, item, n)
		all.Error, all.Bound = max(all.Error, one.Error), max(all.Bound, one.Bound)
		if all.Printed == 1 || one.Verdict.gravity() > all.Verdict.gravity() {
			all.Number, _ = engine.ParseNumber(string(c.units)) // it came off a column
			all.Value, all.Verdict, all.Reason = string(c.text), one.Verdict, c.reasonOf(&one, at)
		}
	}
}

func (c *printChecker) reasonOf(r *Result, at *sheet.Cursor) string {
	switch r.Value = string(c.text); {
	case r.Verdict == Verified, r.Reason == errNoFormula.Error():
		return r.Reason
	case r.Verdict == Imprecise:
		r.exact = &c.value
		r.Reason = c.sheet.whyImprecise(r)
	}
	line, _ := at.Line()
	return fmt.Sprintf("printed line %d has %s, from line %d of the sheet%s: %s", c.lines, r.Value, line, at.Passes().In(), r.Reason)
}

func (c *printChecker) judge(r *Result, at *sheet.Cursor, item *sheet.PrintItem, n *replay.Printed) {
	formula, err := at.FormulaOf(item)
	c.named = c.named[:0]
	for _, slot := range formula.Letters {
		c.named = append(c.named, c.letters[slot])
	}
	switch {
	case err != nil:
	case formula.Formula == nil:
		err = errNoFormula
	case item.Rounds:
		err = c.judgeRounded(r, formula.Formula, item.Places)
	default:
		c.evaluator.Reset()
		if err = c.evaluator.Evaluate(&c.value, formula.Formula, c.named); err == nil {
			r.Bound = LastPlaces(n.Bound)
			c.sheet.checker.rate(r, &n.Units, &c.value, n.Misread, n.WhyNoBound)
		}
	}
	if err != nil {
		r.Verdict, r.Reason = NotChecked, err.Error()
	}
}

// judgeRounded reads the value back from its text, so that the rounding is checked too.
// Two more places settle most values, and one that is near the tolerance gets twenty.
func (c *printChecker) judgeRounded(r *Result, formula *exact.Formula, places engine.Figures) error {
	const plainlyWithin = tolerance - 0.02
	c.readShown()
	var within bool
	for _, more := range [...]engine.Figures{2, 20} {
		if err := c.evaluator.Approximate(&c.value, formula, c.named, places+more); err != nil {
			return err
		} else if r.Error, within = c.distance(&c.value, places); r.Error < plainlyWithin {
			break
		}
	}
	if r.Verdict, r.Bound = Verified, tolerance; !within {
		r.Verdict = Wrong
		r.Reason = fmt.Sprintf("its formula gives %s, which is %.3g of the last place away, and at most %v is allowed; check the rows against the formula, or use more decimals",
			c.value.Rat().FloatString(int(places)+2), r.Error, tolerance)
	}
	return nil
}

// readShown gives the printed value in units of its own last place.
func (c *printChecker) readShown() {
	const wordFigures = 18
	if len(c.text) > wordFigures {
		c.shown.SetString(string(bytes.Replace(c.text, []byte("."), nil, 1)), 10)
		return
	}
	var word int64
	for _, figure := range c.text {
		if figure >= '0' {
			word = 10*word + int64(figure-'0')
		}
	}
	if c.text[0] == '-' {
		word = -word
	}
	c.shown.SetInt64(word)
}

// distance is rounded for showing; the comparison is exact.
func (c *printChecker) distance(value *exact.Fraction, places engine.Figures) (distance LastPlaces, within bool) {
	if c.powers[places] == nil {
		c.powers[places] = exact.PowerOfTen(int(places))
	}
	gap := c.gap.Mul(&c.shown, &value.Den)
	if gap.Sub(gap, c.other.Mul(&value.Num, c.powers[places])); gap.Sign() == 0 {
		return 0, true
	}
	distance = LastPlaces(min(replay.Ratio(gap.Abs(gap), &value.Den, &c.other), math.MaxFloat64))
	return distance, gap.Mul(gap, big.NewInt(10)).Cmp(c.other.Mul(&value.Den, big.NewInt(toleranceTenths))) <= 0
}
