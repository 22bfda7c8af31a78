package fast_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

// An editor changes the lines of a printed plan at random.
type editor struct {
	et.Generator
	lines []string
}

func (e *editor) pick(words ...string) string { return words[e.IntN(len(words))] }

// find picks a line that begins with one of the words.
func (e *editor) find(words ...string) int {
	for {
		at := e.IntN(len(e.lines))
		if first, _, _ := strings.Cut(strings.TrimSpace(e.lines[at]), " "); slices.Contains(words, first) {
			return at
		}
	}
}

func (e *editor) findMove() int { return e.find("send", "add", "take", "clear", "keep", "step") }

// above is the name that the nearest "barrel" or "vertical" line gives, at a line or above it.
func (e *editor) above(at int, keyword string) string {
	for ; at >= 0; at-- {
		if name, found := strings.CutPrefix(strings.TrimSpace(e.lines[at]), keyword+" "); found {
			return name
		}
	}
	return ""
}

func (e *editor) pathAt(at int) string { return e.above(at, "barrel") + "/" + e.above(at, "vertical") }

func (e *editor) rename() {
	name := e.above(e.find("vertical"), "vertical")
	uses := regexp.MustCompile(`^(\s*(?:vertical |next (?:\S+/)?))` + name + `( |$)`)
	for i, line := range e.lines {
		e.lines[i] = uses.ReplaceAllString(line, "${1}"+name+"-x$2")
	}
}

// insertTurn leads a branch through a new vertical, which makes the moves that are given.
func (e *editor) insertTurn(moves ...string) {
	at := e.find("next")
	words, name := strings.Fields(e.lines[at]), fmt.Sprint("new-", len(e.lines))
	target := words[1]
	if !strings.Contains(target, "/") {
		target = e.above(at, "barrel") + "/" + target
	}
	words[1] = "added/" + name
	e.lines[at] = strings.Join(words, " ")
	e.lines = slices.Concat(e.lines, []string{"barrel added", "vertical " + name, "phase stepping"}, moves, []string{"next " + target})
}

func (e *editor) changeBranch() {
	at := e.find("next")
	words := strings.Fields(e.lines[at])
	switch e.IntN(3) {
	case 0:
		words[1] = e.pathAt(e.find("vertical"))
	case 1:
		words = append(words[:2], "if", e.test())
	default:
		words = nil
	}
	e.lines[at] = strings.Join(words, " ")
}

func (e *editor) millAxis() string {
	return e.pick("ingress", "ingress'", "head", "head", "tail", "tail", "egress", "egress'", "spare")
}

func (e *editor) counter() string {
	return e.pick("counter1", "counter2", "counter3", "figure", "spiral", "offset", "origin", "revolutions", "winding", "leading", "combinatorial")
}

func (e *editor) test() string {
	return e.pick(
		e.counter()+e.pick(" is 0", " is not 0", " < 0", " > 0", " > 3", " is 2", " < -1"),
		e.millAxis()+e.pick(" is 0", " is not 0", " is minus", " differs in sign from head"),
		e.pick("the carriage ran up", "the number is too long", "the term counts as minus", "the extra cage is 0", "the receiver is full",
			"origin is at the top cage", "the operand is kept", "in a sheet", "terms are left", "head and tail is 0", "the dividend is double"))
}

// move draws from the whole language. The parser refuses some of these.
func (e *editor) move() string {
	table := fmt.Sprint("T", 1+e.IntN(9))
	axis := func() string {
		return e.pick(e.millAxis(), e.millAxis(), e.millAxis(), e.counter(), table, e.pick("table", "T2-T5", "selectors", "head and tail", "head and tail"),
			e.pick("source", "receivers", "complements", "copies", "cleared", "waiting", "home"))
	}
	giver := e.pick(axis(), axis(), "the chosen multiple", e.pick("the figures of ", "the sign of ")+axis(),
		e.pick("the units of ", "the tens of ", "the highest figure of ", "the next figure of ", "the leading figures of ", "the length of ")+e.pick(e.millAxis(), "head and tail"),
		e.pick("1", "7", "999", "a minus sign", "the chosen figure", "the number card", "the decimals", "the column height", "the cards left", "the pace", "the passes",
			"the extra cage of head", "the faced cages of head and tail", "the next leading figures of head and tail"))
	receivers := axis() + e.pick("", "", "", ", "+axis()) + e.pick("", "", "", e.pick(", reversed", ", 1 cage up", ", 2 cages down", ", below the extra cage",
		", from the head down", ", carrying to the sign", ", carrying only in the faced cages"))
	condition := e.pick("", "", "", " if "+e.test())
	return e.pick("send "+giver+" to "+receivers+condition, "add "+giver+e.pick("", "", "", " and 1")+" to "+receivers+condition, "take "+giver+" from "+receivers+condition,
		e.pick("clear ", "keep ")+e.pick("", "the figures of ", "the sign of ")+axis()+condition,
		"step "+e.pick(axis(), axis(), "egress' and head and tail")+e.pick(" up", " down", " up 2 cages", " down 3 cages", " up and out")+condition,
		e.pick("long turn", "let the selectors follow the table", "choose by the selectors", "choose by feeling", "call for an operand", "call for the receivers",
			"begin an operation", "check that the sum fits", "check the extra cage", "note a double dividend", "count a table", "wind more cards"))
}

func (e *editor) edit() {
	switch e.IntN(8) {
	case 0:
		e.rename()
	case 1:
		e.insertTurn()
	case 2:
		e.lines[e.findMove()] = ""
	case 3:
		e.changeBranch()
	case 4, 5:
		e.insertTurn(e.move(), e.pick("", e.move()))
	default:
		e.lines = slices.Insert(e.lines, e.findMove(), e.move())
	}
}

// edited makes a few edits to a plan's text, and keeps those that can be read.
func edited(t testing.TB, g et.Generator, p engine.Plan) engine.Plan {
	text, err := p.Text()
	require.NoError(t, err)
	for edits := 1 + g.IntN(1+g.IntN(12)); edits > 0; {
		e := editor{g, strings.Split(text, "\n")}
		e.edit()
		changed := strings.Join(e.lines, "\n")
		if read, err := engine.ReadPlan("edited.plan", changed); err == nil {
			p, text, edits = read, changed, edits-1
		} else {
			require.ErrorAs(t, err, new(*engine.PlanError))
		}
	}
	return p
}

func requireAgreementAfterEdits(t *testing.T, seed uint64) {
	g := et.Seeded(seed)
	digits := []engine.Figures{3, 3, 4, 7, 16, 40}[seed%6]
	base := g.Plan(t, digits)
	p := edited(t, g, base)
	original, _ := base.Text()
	changes := slices.DeleteFunc(strings.Split(string(p.Source), "\n"), func(line string) bool { return strings.Contains(original, line+"\n") })
	what := fmt.Sprintf("seed %d, %v with %q", seed, base, changes)
	for _, program := range []engine.Program{g.LaterSheet(digits, 7), g.Chain(digits, 40), g.Deck(digits, 6)} {
		givens, what := g.Numbers(et.RandomColumns, digits), fmt.Sprintf("%T, %s", program, what)
		requireAgreement(t, p, program, givens, seed%2 == 0, what)
		// With no hook the fast core takes whole blocks of cards, and a watched turn hands the wheels to the gears and back.
		end := func(core engine.Core, watch *engine.Watch) []et.Moment {
			m := et.Loaded(t, p, core, program, givens...)
			return []et.Moment{et.Look(m, fmt.Sprint(m.Run(t.Context(), engine.Options{Unchecked: true, MaxTurns: 12_000, Watch: watch})))}
		}
		want, watched := end(engine.Gears, nil), engine.Turns(1+g.IntN(60))
		et.RequireSame(t, want, end(engine.Fast, nil), what+", unobserved")
		et.RequireSame(t, want, end(engine.Fast, &engine.Watch{From: watched, To: watched}), what+", handed over")
	}
}

func TestCoresAgreeOrStopAlikeOnEditedBarrels(t *testing.T) {
	t.Parallel()
	for seed := range uint64(240) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { requireAgreementAfterEdits(t, seed) })
	}
}

// crowded is a plan whose sum is some turns of many random moves, which come round often enough to be bound.
func crowded(t testing.TB, g et.Generator, digits engine.Figures) engine.Plan {
	e := editor{Generator: g}
	text := fmt.Sprintf("from 1838\ndigits = %d\ncolumns = 8\nstart deck-sum\nnext crowd/turn-0\nbarrel cards\nvertical set\nphase load\n"+
		"next crowd/turn-0 if in a sum\nnext store/fetch-first if in a sheet\nbarrel crowd\n", digits)
	for turn := range 3 {
		vertical := fmt.Sprintf("vertical turn-%d\nphase add\n", turn)
		for range 4 + g.IntN(24) {
			move := e.move() + "\n"
			if _, err := barrel.Parse("crowded.plan", "barrel crowd\n"+vertical+move); err == nil && !strings.HasPrefix(move, "call") {
				vertical += move
			}
		}
		text += vertical + fmt.Sprintf("next turn-%d\n", turn+1)
	}
	plan, err := engine.ReadPlan("crowded.plan", text+"vertical turn-3\nphase add\nnext store/fetch-first if in a sheet\n")
	require.NoError(t, err)
	return plan
}

func requireAgreementWhenCrowded(t *testing.T, seed uint64) {
	g := et.Seeded(seed)
	digits := []engine.Figures{3, 4, 16, 17, 40}[seed%5]
	p := crowded(t, g, digits)
	for _, program := range []engine.Program{g.LaterSheet(digits, 16), g.Chain(digits, 120)} {
		requireAgreement(t, p, program, g.Numbers(et.RandomColumns, digits), seed%2 == 0, fmt.Sprintf("%T, seed %d:\n%s", program, seed, p.Source))
	}
}

func TestCoresAgreeOnCrowdedTurns(t *testing.T) {
	t.Parallel()
	for seed := range uint64(150) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { requireAgreementWhenCrowded(t, seed) })
	}
}

// A turn that fills the table is made plainly whenever the origin is off 0, even after it has been bound.
// Here it is at 0 for one card in three, and an operation card names no source.
func TestCoresAgreeOnATurnThatIsBoundOnlyAtTimes(t *testing.T) {
	t.Parallel()
	for name, moves := range map[string]string{
		"a number too long for its receiver": "send 1 to T1\nadd 999 to tail, 2 cages up\n",
		"a source that is not always named":  "send the figures of source to head and tail\nsend 1 to T1\nkeep source\n",
	} {
		t.Run(name, func(t *testing.T) {
			text := "from 1838\ndigits = 3\ncolumns = 8\nstart deck-sum\nnext odd/fill\nbarrel cards\nvertical set\nphase load\nnext odd/fill\n" +
				"barrel odd\nvertical fill\nphase add\n" + moves +
				"next shift\nvertical shift\nphase add\nadd 1 to origin if origin < 2\nclear origin if origin >= 2\n"
			p, err := engine.ReadPlan("odd.plan", text)
			require.NoError(t, err)
			chain := et.ChainOf(slices.Repeat([]engine.Card{et.Op(engine.AddCard), et.Load(0), et.Load(1)}, 12)...)
			requireAgreement(t, p, chain, []engine.Number{et.Number("12"), et.Number("34")}, false, name)
		})
	}
}

// Three counters go round, and the turn differs for each of their 4,080 readings. The interpreter cannot keep them all.
func TestCoresAgreeOnATurnOfManyForms(t *testing.T) {
	t.Parallel()
	text := "from 1838\ndigits = 3\ncolumns = 8\nstart deck-sum\nnext many/forms\nbarrel many\nvertical forms\nphase add\nadd 7 to head\nadd 1 to winding\n"
	for i, last := range []int{14, 15, 16} {
		text += fmt.Sprintf("add 1 to counter%d if counter%[1]d < %d\nclear counter%[1]d if counter%[1]d >= %[2]d\n", i+1, last)
		for n := range last {
			text += fmt.Sprintf("clear spare if counter%d is %d\n", i+1, n)
		}
	}
	p, err := engine.ReadPlan("many.plan", text+"next forms if winding < 999\nnext again\nvertical again\nphase add\nclear winding\n")
	require.NoError(t, err)
	chain := et.ChainOf(slices.Repeat([]engine.Card{et.Op(engine.AddCard), et.Load(0), et.Load(1)}, 9)...)
	var ends [2][]et.Moment
	for core := range ends {
		m := et.Loaded(t, p, engine.Core(core), chain)
		require.NoError(t, m.Run(t.Context(), engine.Options{}))
		require.Greater(t, m.Cost().Turns, engine.Turns(2*4080))
		ends[core] = []et.Moment{et.Look(m, "the end")}
	}
	et.RequireSame(t, ends[engine.Gears], ends[engine.Fast], "a turn of many forms")
}

func FuzzCrowdedTurns(f *testing.F) {
	f.Add(uint64(1837))
	f.Fuzz(requireAgreementWhenCrowded)
}

func FuzzEditedBarrels(f *testing.F) {
	f.Add(uint64(1837))
	f.Fuzz(requireAgreementAfterEdits)
}
