package deck

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLooseCardsAloneMakeADeck(t *testing.T) {
	loose := mustRead(t, cards("N+0 2|+add|L+0|Z+0|S+1|T|D"), standard())
	assert.Equal(t, punched(mustRead(t, cards("N0 2|+|L0|Z0|S1|T0|D"), standard())), punched(loose))
	assert.Empty(t, loose.Warnings.Errors())
}

func TestALoneDCountsWhenCommentsAreStripped(t *testing.T) {
	options := standard()
	options.StripComments = true
	assert.Equal(t, "1\n", runFast(t, mustRead(t, cards("N0 1|+|L0|CF+1|D|P"), options)).printed)
}

func TestProseLikeALooseCardIsNoIndentedCard(t *testing.T) {
	assert.Empty(t, mustRead(t, cards("N0 1| n+1 terms|+| -see below|L0|P"), standard()).Warnings.Errors())
}

// These are in the table of departures in docs/cards.md.
func TestDecimalsDepartFromWalker(t *testing.T) {
	const places = "A set decimal places to "
	for source, want := range map[string]string{
		places + "0|N0 1.5|+|L0|P":               "2\n",
		places + "2|N0 1.5 . remark|+|L0|P":      "150\n",
		places + "2|N0 500|*|L0|L0|> . remark|P": "2500\n",
	} {
		out := runBoth(t, mustRead(t, cards(source), standard()), testTurns)
		require.NoError(t, out.err)
		assert.Equal(t, want, out.printed, source)
	}
}
