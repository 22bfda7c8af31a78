package exact

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestACommaThatCannotMarkThousandsIsAPoint(t *testing.T) {
	for written, want := range map[string]string{
		"0,25": "1/4", "−1,5": "-3/2", "0,125": "1/8", "1234,500": "2469/2", "1,2500": "5/4", "2,5e-1": "1/4", "1,5/0,5": "3",
	} {
		v, err := ParseValue(written)
		require.NoError(t, err, written)
		assert.Equal(t, want, v.Rat().RatString(), written)
	}
}

func TestAdviceHasTheWritersFigures(t *testing.T) {
	for written, want := range map[string]string{
		"−12,750":   `"−12,750" is ambiguous: a comma may mark thousands or decimals; write -12750 or -12.75`,
		"1/2,000":   "write 1/2000 or 1/2",
		"1,234,567": "write 1234567",
		"1,234.5":   "write 1234.5",
		"1.234,5":   "write 1234.5",
		"7 250":     "as 7250",
		"3·14":      "write 3.14",
		"1,2,3":     "is not one number",
		"1, 2":      "is not a number",
	} {
		_, err := ParseValue(written)
		assert.ErrorContains(t, err, want, written)
	}
}
