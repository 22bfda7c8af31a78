package programs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/programs"
)

func TestDecodeText(t *testing.T) {
	for data, want := range map[string]string{"": "", "\ufeffé\r\n": "é\n", "\xe9\r": "é\n", "\xff\xfe\xe9\x00\n\x00": "é\n"} {
		got, err := programs.DecodeText([]byte(data))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := programs.DecodeText([]byte("\xff\xfea\x00b"))
	assert.ErrorContains(t, err, "damaged")
}

func TestPrintableKeepsTabsAndNewLines(t *testing.T) {
	assert.Equal(t, "é\t\\x1b\\r\\u202e\ufffd\n", programs.Printable("é\t\x1b\r\u202e\xff\n"))
}
