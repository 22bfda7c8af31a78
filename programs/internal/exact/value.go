package exact

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// MaxFigures limits a written number and its exponent. It is far past any
// column, and keeps the conversion, which is not linear, quick.
const MaxFigures = 1000

// Value is a number as its author wrote it.
type Value struct {
	Fraction
	Text string // in plain signs
	// IsFraction tells that it was written as one, so that its author does not
	// expect the wheels to hold it exactly.
	IsFraction bool
}

var errNotNumber = errors.New("is not a number; write an integer, a decimal such as -1.5 or a fraction such as 1/3")

// ParseValue reads an integer, a decimal with or without an exponent, or a
// fraction of two such. A comma is a decimal point where it cannot mark thousands.
func ParseValue(written string) (*Value, error) {
	v := &Value{Text: signs.Plain(written)}
	if err := v.parse(); err != nil {
		return nil, fmt.Errorf("%s %w", text.Quote(strings.TrimSpace(written)), err)
	}
	return v, nil
}

func (v *Value) parse() error {
	if err := v.replaceCommas(); err != nil {
		return err
	}
	above, below, isFraction := strings.Cut(v.Text, "/")
	if err := v.setSigned(above); err != nil || !isFraction {
		return err
	}
	var divisor Value
	if err := divisor.setSigned(below); err != nil {
		return err
	}
	if divisor.Num.Sign() == 0 {
		return errors.New("divides by zero")
	}
	divisor.invert()
	v.Num.Mul(&v.Num, &divisor.Num)
	v.Den.Mul(&v.Den, &divisor.Den)
	v.IsFraction = true
	return nil
}

var (
	withComma       = text.Pattern(`[0-9][0-9.,' ]*,[0-9][0-9.]*`)
	inGroups        = text.Pattern(`^[0-9]{1,3}([ '][0-9]{3})+(\.[0-9]+)?$`)
	withRaisedPoint = text.Pattern(`^[0-9]+\*[0-9]+$`)
)

// replaceCommas makes a decimal point of each comma that cannot mark thousands.
func (v *Value) replaceCommas() (err error) {
	if !strings.Contains(v.Text, ",") {
		return nil
	}
	written := v.Text
	instead := func(numeral, other string) string { return text.Shorten(strings.Replace(written, numeral, other, 1)) }
	v.Text = withComma().ReplaceAllStringFunc(written, func(numeral string) string {
		comma := strings.LastIndexByte(numeral, ',')
		before, after := numeral[:comma], numeral[comma+1:]
		whole := strings.NewReplacer(".", "", ",", "", "'", "", " ", "").Replace(before)
		thousands, _, pointed := strings.Cut(after, ".")
		switch grouped := len(thousands) == 3 && before[0] != '0'; {
		case pointed && grouped, grouped && strings.Contains(before, ","):
			err = fmt.Errorf("has commas between its thousands; write %s", instead(numeral, whole+after))
		case pointed, strings.Contains(before, ","):
			err = errors.New("is not one number: write the figures together, with one decimal point at most")
		case whole != before:
			err = fmt.Errorf("has marks between its thousands; write %s", instead(numeral, whole+"."+after))
		case grouped && len(before) <= 3:
			err = fmt.Errorf("is ambiguous: a comma may mark thousands or decimals; write %s or %s",
				instead(numeral, before+after), instead(numeral, strings.TrimSuffix(strings.TrimRight(before+"."+after, "0"), ".")))
		}
		return before + "." + after
	})
	return err
}

func (f *Fraction) setSigned(s string) error {
	unsigned, negative := cutSign(strings.TrimSpace(s))
	rest, err := f.setNumeral(strings.TrimSpace(unsigned))
	switch {
	case err != nil:
		return err
	case rest != "" && inGroups().MatchString(unsigned):
		return fmt.Errorf("is ambiguous: write the figures together, as %s", text.Shorten(strings.NewReplacer(" ", "", "'", "").Replace(s)))
	case rest != "" && strings.Trim(rest, "0123456789. '") == "":
		return errors.New("is ambiguous: write the figures together, with one decimal point at most")
	case rest != "" && withRaisedPoint().MatchString(unsigned):
		return fmt.Errorf("is ambiguous: a value is one number, with a full stop for its decimal point; write %s if that is meant", text.Shorten(strings.Replace(s, "*", ".", 1)))
	case strings.HasPrefix(rest, "*"):
		return errors.New("is ambiguous: a value is one number, with a full stop for its decimal point, such as 1.5 or 2e6")
	case rest != "":
		return errNotNumber
	case negative:
		f.Num.Neg(&f.Num)
	}
	return nil
}

func cutSign(s string) (rest string, negative bool) {
	if rest, negative = strings.CutPrefix(s, "-"); negative {
		return rest, true
	}
	return strings.TrimPrefix(s, "+"), false
}

// setNumeral reads the unsigned number that s starts with.
func (f *Fraction) setNumeral(s string) (rest string, err error) {
	whole, rest := signs.CutFigures(s)
	decimals := ""
	if after, ok := strings.CutPrefix(rest, "."); ok {
		decimals, rest = signs.CutFigures(after)
	}
	switch figures := len(whole) + len(decimals); {
	case figures == 0:
		return "", errNotNumber
	case figures > MaxFigures:
		return "", fmt.Errorf("has %d figures, more than any column; a written number is limited to %d", figures, MaxFigures)
	}
	exponent, rest, err := cutExponent(rest)
	if err != nil {
		return "", err
	}
	f.Num.SetString(whole+decimals, 10)
	f.Den.SetInt64(1)
	if places := len(decimals) - exponent; places > 0 {
		f.Den.Set(PowerOfTen(places))
	} else if places < 0 {
		f.Num.Mul(&f.Num, PowerOfTen(-places))
	}
	return rest, nil
}

func cutExponent(s string) (exponent int, rest string, err error) {
	if s == "" || s[0] != 'e' && s[0] != 'E' {
		return 0, s, nil
	}
	unsigned, negative := cutSign(s[1:])
	figures, rest := signs.CutFigures(unsigned)
	if figures == "" {
		return 0, s, nil
	}
	if exponent, err = strconv.Atoi(figures); err != nil || exponent > MaxFigures {
		return 0, "", fmt.Errorf("has an exponent past the limit of %d", MaxFigures)
	}
	if negative {
		exponent = -exponent
	}
	return exponent, rest, nil
}
