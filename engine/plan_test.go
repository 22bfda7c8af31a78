package engine_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

func TestPlansAreReadWithTheirKeys(t *testing.T) {
	p := et.Plan(t, " Small , digits = 12,columns=7,unit=1/4,tables=yes,carriage=successive,restore=after")
	require.Equal(t, engine.Plan{Name: "small", Digits: 12, Columns: 7, Unit: 0.25, Tables: true, Carriage: engine.Successive, Restore: engine.After}, p)
	require.Equal(t, "small,digits=12,columns=7,unit=0.25,tables=yes,carriage=successive,restore=after", p.String())
	require.Equal(t, "1838", et.Plan(t, "1838,digits=40,unit=60/382").String())
}

func TestABadPlanListsWhatIsValid(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "the plans are 1838, 1864, small",
		"digits=30":                "keys follow the name",
		"1838,":                    "unknown plan key",
		"1838,colour=red":          "the keys are digits, columns, unit, tables, carriage, restore",
		"1838,digits=61":           `from 3 to 60, not "61"`,
		"1838,digits":              "from 3 to 60",
		"1838,columns=99999999999": "from 1 to 10000",
		"1838,unit=NaN":            "takes seconds",
		"1838,unit=1/0":            "takes seconds",
		"1838,unit=-1":             "takes seconds",
		"1838,tables=maybe":        "yes or no",
		"1838,carriage=fast":       "anticipating or successive",
		"1838,restore=":            "overlapped or after",
		"1838,digits=4,digits=5":   "given twice",
	} {
		_, err := engine.ParsePlan(text)
		require.ErrorContains(t, err, want, text)
	}
}

func FuzzPlan(f *testing.F) {
	f.Add("1838,digits=30,carriage=successive")
	f.Add("small,unit=60/382,columns=1,tables=yes,restore=after")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := engine.ParsePlan(text)
		if err != nil {
			return
		}
		_, err = engine.New(p, engine.Fast)
		require.NoError(t, err)
		require.Equal(t, p, et.Plan(t, "%s", p))
	})
}

func TestNumbersAreReadAndWritten(t *testing.T) {
	for text, want := range map[string]string{"0": "0.00", "-0": "0.00", "+007": "0.07", "-50": "-0.50", "12345": "123.45"} {
		require.Equal(t, want, et.Number(text).Decimal(2))
	}
	require.Equal(t, "x50 0", string(et.Number("0").AppendFigures(append(et.Number("-50").AppendFigures([]byte("x")), ' '))))
	for _, text := range []string{"", "-", "+-1", "1.5", "1 ", "١", power(60).String()} {
		_, err := engine.ParseNumber(text)
		require.Error(t, err, text)
	}
}
