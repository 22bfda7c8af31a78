package bench

import (
	"crypto/sha256"
	"fmt"
	"hash"
	"maps"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Delivery is what a finished run gives its user: a sheet's results, or what a
// deck prints and draws. A program with none of these delivers only its store.
// A Delivery keeps no machine. [JudgeLikeness] compares several.
type Delivery struct {
	program string
	plan    engine.Plan
	words   string
	// values are all the results or printed numbers. They are nil if a deck prints too many to keep.
	values []deliveredValue
	// rest is a digest of whatever else is delivered, which must match exactly.
	rest   string
	stage  stage
	origin origin
}

// String says what is delivered, as in "x and y" or "3 printed numbers".
func (d *Delivery) String() string {
	if d == nil {
		return ""
	}
	return d.words
}

// A deliveredValue is one result of a sheet, or one number that a deck prints.
type deliveredValue struct {
	name          string // empty for a printed number
	text          string
	wheels, exact *big.Rat // exact is nil without a formula
	decimals      engine.Figures
	truncation    float64 // the most that is proved to have been cut off
	unsound       bool    // its own check found it wrong or ruined
}

// A stage is the point at which a program of the catalogue stops short of solving
// its problem. Two methods of elimination that reach one stage have done the same
// work, though they leave different equations.
type stage struct {
	problem, stopsAt string
	decimals         engine.Figures
	inputs           map[string]engine.Number
}

func (s stage) equals(other stage) bool {
	return s.problem != "" && s.problem == other.problem && s.stopsAt == other.stopsAt &&
		s.decimals == other.decimals && maps.Equal(s.inputs, other.inputs)
}

// stageOf is zero for a program that solves its problem, and for a user's own.
func stageOf(job *programs.Job, entry programs.CatalogueEntry) stage {
	if entry.StopsAt == "" {
		return stage{}
	}
	s := stage{entry.Problem, entry.StopsAt, job.Decimals(), map[string]engine.Number{}}
	for _, input := range job.Inputs() {
		if !input.Constant {
			s.inputs[input.Name] = input.Number
		}
	}
	return s
}

// deliver calls run, which runs the job, and gives what the job delivered. That is
// nil if the run failed.
func deliver(job *programs.Job, run func() error) (*Delivery, error) {
	printed := printout{all: sha256.New(), numbers: sha256.New(), mixed: sha256.New(), inLines: job.Program().Kind() == programs.Sheet}
	job.SetOutput(&printed, nil)
	defer job.SetOutput(nil, nil)
	if err := run(); err != nil {
		return nil, err
	}
	entry := entryOf(job.Program())
	d := &Delivery{program: job.Program().Name(), plan: job.Plan(), stage: stageOf(job, entry), origin: originOf(job, entry)}
	if results := job.Results(); len(results) > 0 {
		d.takeResults(results, job.Decimals())
		if printed.any {
			d.words, d.rest = d.words+", with printed lines", string(printed.all.Sum(nil))
		}
	} else if d.takeOutput(&printed, job.Drawing()); d.words == "" {
		d.takeStore(job)
	}
	return d, nil
}

func (d *Delivery) takeResults(results []programs.Result, decimals engine.Figures) {
	const mostNamed = 4
	var names []string
	for _, result := range results {
		wheels, _ := new(big.Rat).SetString(result.Value)
		unsound := result.Verdict != programs.Verified && result.Verdict != programs.NotChecked
		truncation := firstResult{Result: result, decimals: decimals}.truncation()
		d.values = append(d.values, deliveredValue{result.Name, result.Value, wheels, result.Exact(), decimals, truncation, unsound})
		names = append(names, result.Name)
		if unsound {
			d.stage.problem = ""
		}
	}
	switch {
	case d.stage.stopsAt != "":
		d.words = d.stage.stopsAt
	case len(names) > mostNamed:
		d.words = fmt.Sprintf("%d results, %s to %s", len(names), names[0], names[len(names)-1])
	default:
		d.words = joinWords(names)
	}
}

func (d *Delivery) takeOutput(printed *printout, drawing programs.Drawing) {
	var words []string
	rest := sha256.New()
	switch {
	case printed.count == 0 && printed.any:
		words = append(words, "printed text")
		rest.Write(printed.all.Sum(nil))
	case printed.count == 1:
		words = append(words, "1 printed number")
	case printed.count > 1:
		words = append(words, fmt.Sprintf("%d printed numbers", printed.count))
	}
	if d.values = printed.values; printed.count > mostPrintedKept {
		d.values = nil
		rest.Write(printed.numbers.Sum(nil))
	}
	if printed.anyMixed {
		rest.Write(printed.mixed.Sum(nil))
	}
	if len(drawing.Strokes) > 0 {
		words = append(words, "a drawing")
		for _, stroke := range drawing.Strokes {
			fmt.Fprintln(rest, stroke.Points)
		}
	}
	if d.words = joinWords(words); d.values == nil || printed.anyMixed || len(drawing.Strokes) > 0 {
		d.rest = string(rest.Sum(nil))
	}
}

// takeStore is the last resort. An empty store shows nothing, so it matches only that of the same text.
func (d *Delivery) takeStore(job *programs.Job) {
	store, empty := sha256.New(), true
	for column := range job.Plan().Columns {
		if n := job.Machine().Get(column); n != (engine.Number{}) {
			fmt.Fprintln(store, column, n.Decimal(job.Decimals()))
			empty = false
		}
	}
	if empty {
		fmt.Fprint(store, job.Program().Text())
	}
	d.words, d.rest = "no named result", string(store.Sum(nil))
	if job.Program().Kind() == programs.Deck {
		d.words = "no printed output"
	}
}

// mostPrintedKept bounds the memory of a Delivery. Longer outputs are compared by digest, in order.
const mostPrintedKept = 1000

// A printout takes what a deck prints, one item to a Write, or the lines of a sheet.
type printout struct {
	values []deliveredValue
	count  int
	// mixed is of the items that have figures among other text, as a number in a picture may.
	all, numbers, mixed hash.Hash
	any, anyMixed       bool
	inLines             bool // each Write has several numbers
}

var printedNumber = regexp.MustCompile(`^[-+]?[0-9]+(\.[0-9]+)?$`)

func (p *printout) Write(item []byte) (int, error) {
	if !p.inLines {
		p.take(strings.TrimSpace(string(item)))
		return len(item), nil
	}
	for text := range strings.FieldsSeq(string(item)) {
		p.take(text)
	}
	return len(item), nil
}

func (p *printout) take(text string) {
	p.any = p.any || text != ""
	fmt.Fprintln(p.all, text)
	if printedNumber.MatchString(text) {
		fmt.Fprintln(p.numbers, text)
		if p.count++; p.count <= mostPrintedKept {
			wheels, _ := new(big.Rat).SetString(text)
			_, fraction, _ := strings.Cut(text, ".")
			p.values = append(p.values, deliveredValue{text: text, wheels: wheels, decimals: engine.Figures(len(fraction))})
		}
	} else if strings.ContainsAny(text, "0123456789") {
		fmt.Fprintln(p.mixed, text)
		p.anyMixed = true
	}
}

// agrees reports whether two values are one answer, to one precision. Formulas
// decide where both have one. Without them, the wheels may differ only by what
// truncation is proved to account for.
func (v deliveredValue) agrees(other deliveredValue) bool {
	byFormula := v.exact != nil && other.exact != nil
	switch {
	case byFormula && v.exact.Cmp(other.exact) != 0:
		return false
	case v.wheels.Cmp(other.wheels) == 0:
		return true
	case v.unsound || other.unsound || v.decimals != other.decimals:
		return false
	case byFormula:
		return true
	}
	gap, _ := new(big.Rat).Sub(v.wheels, other.wheels).Float64()
	size, _ := v.wheels.Float64()
	// A proved bound can be so wide that it would take in any answer.
	near := max(math.Abs(size)/10, 10*math.Pow10(-int(v.decimals)))
	return math.Abs(gap) <= min(v.truncation+other.truncation, near)
}

// firstMismatch takes as many values on each side. It pairs them by name, and those
// that are left in order of size. It gives the first of ours that disagrees with its partner.
func firstMismatch(ours, theirs []deliveredValue) (_ deliveredValue, found bool) {
	byName := map[string]deliveredValue{}
	for _, v := range theirs {
		if v.name != "" {
			byName[v.name] = v
		}
	}
	var ourRest, theirRest []deliveredValue
	for _, v := range ours {
		if partner, named := byName[v.name]; !named {
			ourRest = append(ourRest, v)
		} else if !v.agrees(partner) {
			return v, true
		}
		delete(byName, v.name)
	}
	for _, v := range theirs {
		if _, unpaired := byName[v.name]; unpaired || v.name == "" {
			theirRest = append(theirRest, v)
		}
	}
	bySize := func(a, b deliveredValue) int { return a.wheels.Cmp(b.wheels) }
	slices.SortStableFunc(ourRest, bySize)
	slices.SortStableFunc(theirRest, bySize)
	for i, v := range ourRest {
		if i >= len(theirRest) || !v.agrees(theirRest[i]) {
			return v, true
		}
	}
	return deliveredValue{}, false
}

func (d *Delivery) sameValues(other *Delivery) bool {
	if d.rest != other.rest || len(d.values) != len(other.values) {
		return false
	}
	_, differ := firstMismatch(d.values, other.values)
	return !differ
}

// joinWords gives "a, b and c".
func joinWords(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
