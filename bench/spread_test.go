package bench

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachQuantileIsTheCostOfItsOwnCase(t *testing.T) {
	var h histogram
	for count := range uint64(1000) {
		h.add(sample{count: 1000 - count})
	}
	assert.Equal(t, &Spread{Min: 1, Median: 500, P95: 950, Max: 1000, Mean: 500.5}, h.point(1, 1).Spread)
}
