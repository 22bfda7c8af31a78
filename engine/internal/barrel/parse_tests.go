package barrel

import (
	"slices"
	"strconv"
)

// wordsOf lists the words of some levers, up and down by turns.
func wordsOf(first, end Lever) (words []string) {
	for _, pair := range leverWords[first:end] {
		words = append(words, pair[:]...)
	}
	return words
}

var (
	wholeTestWords = wordsOf(axisLeversEnd, Uses)
	millTestWords  = wordsOf(Odd, AtZero)
	rowTestWords   = wordsOf(Gives, axisLeversEnd)
	comparingWords = wordsOf(Equals, wheelLeversEnd)
)

// condition reads "if TEST and TEST ...", if that comes next.
func (p *phrase) condition() (tests []Test) {
	for more := p.accept("if"); more; more = p.accept("and") {
		if tests = append(tests, p.test()); len(tests) > maxTests {
			p.fail("a condition may have at most ", strconv.Itoa(maxTests), " tests")
		}
	}
	if tests != nil && p.accept("or") {
		p.fail(`a condition has no "or"; write the line twice, once with each test`)
	}
	return tests
}

// lever reads the words of one of some levers.
func (p *phrase) lever(first Lever, words []string) (Test, bool) {
	found := p.oneOf(words...)
	return Test{Lever: first + Lever(max(found, 0)/2), Not: found%2 == 1}, found >= 0
}

func (p *phrase) test() Test {
	if test, found := p.lever(axisLeversEnd, wholeTestWords); found {
		return test
	}
	for m := range MethodEnd {
		if p.accept(m.Key()) {
			return p.methodTest(m.Key())
		}
	}
	whole := *p
	found := p.oneOf(axisWords[:]...)
	axis := Axis(max(found, 0))
	var test Test
	switch {
	case found >= 0 && axis.Counts() && axis != Selectors:
		test = p.counterTest()
	case found >= 0 && (axis <= Spare || axis == Both):
		test = p.millTest(axis)
	case found >= 0 && axis == Source && p.accept(leverWords[Gives][0]):
		test.Lever = Gives
	case found >= 0 && axis == Receivers && p.accept(leverWords[Leads][0]):
		test.Lever = Leads
	case found >= 0 && Suggest(whole.rest, wholeTestWords) == "":
		p.fail(quote(axisWords[axis]), " cannot be tested; test a counter, or an axis of the mill other than the table")
	default:
		*p = whole
		p.want(`a test, such as "counter2 is not 0"`, slices.Concat(wholeTestWords, axisWords[:One])...)
	}
	test.Axis = axis
	return test
}

func (p *phrase) methodTest(key string) Test {
	test := Test{Lever: Uses, Not: p.expect(`"is" or "is not"`, leverWords[Uses][:]...) == 1}
	value := p.word()
	for m := range MethodEnd {
		if m.Key() == key && m.Value() == value {
			test.Method = m
			return test
		}
	}
	p.fail("plan key ", key, " has no value ", quote(value), orList("", Values(key)))
	return test
}

func (p *phrase) counterTest() Test {
	test, found := p.lever(Equals, comparingWords)
	if found {
		test.Number, found = p.number()
	}
	if !found {
		p.want(`a comparison with a number, such as "is not 0", "< 0" or "> 5"`)
	}
	if test.Number == 0 { // which a running up can tell
		test.Lever -= Equals - AtZero
	}
	return test
}

func (p *phrase) millTest(axis Axis) Test {
	test, found := p.lever(Odd, millTestWords)
	if !found && slices.Contains(CarriageAxes[:], axis) {
		test, found = p.lever(Gives, rowTestWords)
	}
	switch {
	case !found:
		p.want(`"is 0", "is not 0", "is plus" or "is minus"`, millTestWords...)
	case axis == Both && test.Lever != Filled:
		p.fail(`head and tail each have a sign of their own; test "head" or "tail"`)
	}
	return test
}
