package barrel

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// everyCombination has one value of each key, in every way.
func everyCombination() []Methods {
	combinations := []Methods{0}
	for first := range MethodEnd {
		if first.Value() != Values(first.Key())[0] {
			continue
		}
		var longer []Methods
		for m := range MethodEnd {
			for _, methods := range combinations {
				if m.Key() == first.Key() {
					longer = append(longer, methods|1<<m)
				}
			}
		}
		combinations = longer
	}
	return combinations
}

func linked(t testing.TB, methods Methods, over ...*File) *Set {
	set, err := Lay(append(Builtin(methods), over...)...).For(methods).Link()
	require.NoError(t, err)
	return set
}

func printed(s *Set) string {
	text := s.StartsText()
	for i := range s.Barrels {
		text += s.BarrelText(&s.Barrels[i])
	}
	return text
}

func alone(t testing.TB, text string) *Set {
	file, err := Parse("test.plan", text)
	require.NoError(t, err)
	set, err := Lay(file).Link()
	require.NoError(t, err)
	return set
}

func TestEveryBuiltInFileIsRegisteredAndEveryVerticalSaysWhatItDoes(t *testing.T) {
	files := Builtin(^Methods(0))
	for _, name := range PlanNames {
		files = append(files, BuiltinPlan(name))
	}
	onDisk, err := fs.Glob(builtin, "builtin/*/*")
	require.NoError(t, err)
	require.Len(t, files, len(onDisk))
	for _, file := range files {
		for _, v := range file.Verticals {
			assert.Regexp(t, `^[A-Z].*\.$`, v.Says, v.Path())
		}
	}
}

func TestABarrelThatIsDescribedAgainLosesItsOldComment(t *testing.T) {
	const old = "n terms take n + 4 turns"
	over := func(b Barrel) string { return printed(linked(t, everyCombination()[0], &File{Barrels: []Barrel{b}})) }
	assert.Contains(t, over(Barrel{Name: "sum"}), old)
	assert.NotContains(t, over(Barrel{Name: "sum", Says: "A slow sum."}), old)
	commented := over(Barrel{Name: "sum", Notes: []string{"A slow sum."}})
	assert.NotContains(t, commented, old)
	assert.Contains(t, commented, "# A slow sum.\nbarrel sum\n  says A signed sum of any length.")
}

func TestAPrintedSetIsReadBackTheSame(t *testing.T) {
	for _, methods := range everyCombination() {
		set := linked(t, methods)
		text := printed(set)
		again := alone(t, text)
		require.Equal(t, text, printed(again))
		require.Equal(t, set.Digest(), again.Digest())
	}
}

func TestADigestFollowsContentsAndNotNames(t *testing.T) {
	set := linked(t, everyCombination()[0])
	text := printed(set)
	renamed := alone(t, strings.NewReplacer("times-2", "twice", "The number", "A number").Replace(text))
	require.Nil(t, renamed.Find("product/times-2"))
	require.Equal(t, set.Digest(), renamed.Digest())
	require.Equal(t, set.EntryDigests(), renamed.EntryDigests())

	// Whatever line of a vertical is dropped, no code that was made for it may be used.
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if first, _, _ := strings.Cut(strings.TrimSpace(line), " "); slices.Contains(verbs, first) {
			require.NotEqual(t, set.EntryDigests(), alone(t, strings.Join(slices.Delete(slices.Clone(lines), i, i+1), "\n")).EntryDigests(), line)
		}
	}
}

func TestAMistakeHasItsLineCauseAndASuggestion(t *testing.T) {
	const vertical = "barrel product\nvertical close\nphase store\n"
	for text, want := range map[string]string{
		"titel A mill":                                     `1: expected "title", "from", "KEY = VALUE", "barrel", "vertical" or "start", but found "titel A mill"; did you mean "title"?`,
		"vertical pause":                                   `1: the vertical is in no barrel; put a line such as "barrel product" above it`,
		"barrel product\nvertical pause\n":                 `2: vertical pause has no phase`,
		"barrel product\nvertical pause\nphase steping":    `3: there is no phase "steping"; did you mean "stepping"?`,
		"start deck-summ":                                  `1: there is no start "deck-summ"; did you mean "deck-sum"?`,
		vertical + "send head to egres":                    `did you mean "egress"?`,
		vertical + "step head up 10 cages":                 `4: a number can be moved by 1 to 9 cages`,
		vertical + "step counter1 up":                      `4: "counter1" is in the counting apparatus`,
		vertical + "add 1000 to counter1":                  `4: the number "1000" is too large`,
		vertical + "next close if head is 0 or tail is 0":  `4: a condition has no "or"`,
		vertical + "send head to egress\nsend 1 to egress": `5: "send head to egress" and "send 1 to egress" would both drive the wheels of egress`,
		vertical + "add ingress to T1\nadd 1 to egress":    `both need the carriage "F`,
		vertical + "next close\nnext count if head is 0":   `5: this "next" is never tried, since the one at line 4 has no "if"`,
		"start deck-sum":                                   `1: the start has no "next" line`,
		vertical + vertical:                                `5: vertical product/close is already written at line 2`,
		vertical + "next step-dwon":                        `4: barrel "product" has no vertical "step-dwon"; did you mean "step-down"?`,
		vertical + "next deliver":                          `4: barrel "product" has no vertical "deliver"; did you mean "store/deliver"?`,
	} {
		file, err := Parse("my.plan", text)
		if methods := everyCombination()[0]; err == nil {
			_, err = Lay(append(Builtin(methods), file)...).For(methods).Link()
		}
		if assert.ErrorAs(t, err, new(*Error), text) {
			assert.Contains(t, err.Error(), want)
			assert.Regexp(t, `^my\.plan:\d+: `, err.Error())
		}
	}
}

// Whatever can be read must be printed as a text that does the same.
func FuzzParse(f *testing.F) {
	for _, name := range []string{"barrels/sum", "barrels/starts", "barrels/carriages", "methods/division-one-turn"} {
		text, err := builtin.ReadFile("builtin/" + name + ".plan")
		require.NoError(f, err)
		f.Add(string(text))
	}
	f.Add("barrel sum\nvertical positive\nphase store\nadd 7 and 1 to counter1, counter2 if figure > 5\nstep head and tail down 2 cages\nsend T1 to T2-T4, 1 cage up")
	methods := everyCombination()[0]
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse("my.plan", text)
		var set *Set
		if err == nil {
			set, err = Lay(append(Builtin(methods), file)...).For(methods).Link()
		}
		if mistake := (*Error)(nil); err != nil {
			require.ErrorAs(t, err, &mistake)
			require.Positive(t, mistake.Line)
			return
		}
		require.Equal(t, set.Digest(), alone(t, printed(set)).Digest())
	})
}
