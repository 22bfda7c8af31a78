package memory

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

const mib = 1 << 20

var gibibyte = processCap{addressCap, 1024 * mib}

func TestANeedIsWeighedWithWhatIsInUse(t *testing.T) {
	assert.NoError(t, check(100*mib, 200*mib, 124*mib, 10*mib, gibibyte))
	assert.ErrorContains(t, check(100*mib, 200*mib, 125*mib, 10*mib, gibibyte), "needs 226 MiB of memory or more, and the cap on this process leaves it 224 MiB")
}

func TestALargeBlockCannotCountOnGaps(t *testing.T) {
	assert.NoError(t, check(10*mib, 20*mib, 100*mib, 100*mib, gibibyte))
	assert.Error(t, check(10*mib, 200*mib, 100*mib, 100*mib, gibibyte))
}

func TestARefusalNamesTheCapThatWouldDo(t *testing.T) {
	assert.ErrorContains(t, check(0, 0, 280*mib, 0, gibibyte), "(ulimit -v) from 1024 to at least 1088 MiB")
	assert.ErrorContains(t, check(0, 0, 300*mib, 0, gibibyte), "at least 1664 MiB", "Go takes more of a larger cap")
	assert.ErrorContains(t, check(0, 0, 200*mib, 0, gibibyte, processCap{dataCap, 300 * mib}), "(ulimit -d) from 300 to at least 384 MiB")
}
