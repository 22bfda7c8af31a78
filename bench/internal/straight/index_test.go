package straight

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestColumnsAreApartOnlyIfTheyNeverMeet(t *testing.T) {
	t.Parallel()
	within := scope{{name: "n", low: parseLinear("1")}, boundOf("repeat k from 2 to n-1")}
	for pair, apart := range map[[2]column]bool{
		{"v[20+k]", "v21"}: true, {"v[20+k]", "v22"}: false, {"v[20+k]", "v900"}: false,
		{"v[20+k]", "v[20+n]"}: true, {"v[21+k]", "v[20+n]"}: false, {"v[k]", "v[k+1]"}: true,
		{"v[20-k]", "v19"}: true, {"v[20-k]", "v1"}: false, {"v[2*(k+1)]", "v5"}: true,
		{"v[k/2]", "v1"}: false, {"v[n*k]", "v4"}: false, {"v07", "v7"}: false,
	} {
		assert.Equal(t, apart, within.apart(pair[0], pair[1]), pair)
	}
}
