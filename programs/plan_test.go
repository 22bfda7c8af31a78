package programs_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const shortPlan = "title Größe\nfrom 1838\ndigits = 30\n"

// inFolderWith makes a new folder with these files the current one.
func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for path, content := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	}
}

func TestAPlanIsANameOrAPathWithChanges(t *testing.T) {
	inFolderWith(t, map[string]string{"My.plan": shortPlan, "a,b/c,d=1.plan": shortPlan, "small,fast.plan": shortPlan, "1838": shortPlan})
	for spec, want := range map[string]struct {
		name   string
		digits engine.Figures
	}{
		"My.plan":                   {"My.plan", 30},
		"My.plan, Digits=20":        {"My.plan", 20},
		"a,b/c,d=1.plan":            {"a,b/c,d=1.plan", 30},
		"a,b/c,d=1.plan,digits=20":  {"a,b/c,d=1.plan", 20},
		"small,fast.plan,digits=20": {"small,fast.plan", 20},
		"./1838":                    {"./1838", 30},
		"1838":                      {"1838", 40},
		"SMALL,digits=20":           {"small", 20},
	} {
		plan, err := programs.LoadPlan(spec)
		require.NoError(t, err, spec)
		assert.Equal(t, []any{want.name, want.digits}, []any{plan.Name, plan.Digits}, spec)
		for _, spelt := range []string{plan.String(), plan.Full()} {
			again, err := programs.LoadPlan(spelt)
			require.NoError(t, err, spelt)
			assert.Equal(t, plan, again, spelt)
		}
	}
}

func TestAPlanFileIsReadInAnyEncoding(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(shortPlan)
	require.NoError(t, err)
	want, err := engine.ReadPlan("my.plan", shortPlan)
	require.NoError(t, err)
	for _, content := range []string{
		wide, "\ufeff" + shortPlan, strings.ReplaceAll(shortPlan, "\n", "\r\n"), strings.ReplaceAll(shortPlan, "\n", "\r"),
		strings.Replace(shortPlan, "öß", "\xf6\xdf", 1),
	} {
		inFolderWith(t, map[string]string{"my.plan": content})
		plan, err := programs.LoadPlan("my.plan")
		require.NoError(t, err, "%q", content)
		assert.Equal(t, want, plan, "%q", content)
	}
}

func TestABadPlanSaysWhatIsWrong(t *testing.T) {
	inFolderWith(t, map[string]string{
		"plans/my.plan": shortPlan, "empty.plan": " \n", "binary.plan": "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00", "1838": shortPlan,
		"huge.plan": shortPlan + strings.Repeat("# more\n", 200_000), "bad.plan": "from 1838\ndigits = 99\n",
	})
	for spec, want := range map[string]string{
		"":                         `unknown plan "", and no file has that name; the plans are 1838, `,
		"1883,digits=30":           `unknown plan "1883", and no file has that name (did you mean "1838"?)`,
		"plans/my":                 `(did you mean "plans/my.plan"?)`,
		"plans/me.plan,digits=30":  `unknown plan "plans/me.plan", and no file has that name (did you mean "plans/my.plan"?)`,
		"a,b.plan":                 `unknown plan "a,b.plan", and no file has that name;`,
		"plans":                    "plans: this is a folder",
		"empty.plan":               "empty.plan: the file is empty; a plan needs",
		"binary.plan":              "binary.plan: this is a binary file, not a plan",
		"huge.plan":                "huge.plan: a plan file is limited to 1 MiB",
		"1838,colour=red":          `unknown plan key "colour"`,
		"plans/my.plan,colour=red": `unknown plan key "colour"`,
		"plans/my.plan,":           `unknown plan key ""`,
	} {
		_, err := programs.LoadPlan(spec)
		require.ErrorContains(t, err, want, spec)
	}
	_, err := programs.LoadPlan("gone.plan")
	require.ErrorIs(t, err, fs.ErrNotExist)

	_, err = programs.LoadPlan("bad.plan,digits=30")
	mistakes, _ := programs.Errors(err)
	require.Len(t, mistakes, 1)
	assert.Equal(t, programs.Position{File: "bad.plan", Line: 2}, programs.Position{File: mistakes[0].File, Line: mistakes[0].Line})
	assert.Contains(t, mistakes[0].Cause, "from 3 to 60")
}
