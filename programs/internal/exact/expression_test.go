package exact

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestACompiledExpressionGivesWhatItsTextDoes(t *testing.T) {
	for _, written := range []string{"7", "j", "-k + n", "2+(n+1)*(j+1)-k", "-(j-k)/2*2", "n/(j-3)", "j*400000000", "1+(1+(1+(1+(1+(1+(1+(1+(1+(1+k)))))))))"} {
		scope := Scope{Bindings: []Binding{{"n", 10}, {"j", 1}, {"k", 1}}}
		compiled, err := scope.Compile(1, func() error { _, _, err := scope.CutWhole(written); return err })
		require.NoError(t, err)
		require.Len(t, compiled, 1)
		for j := Whole(-4); j <= 4; j++ {
			scope.Bindings[1].Value, scope.Bindings[2].Value = j, j*j
			want, _, wantErr := scope.CutWhole(written)
			got, err := compiled[0].Evaluate([]Whole{j, j * j})
			require.Equal(t, []any{want, wantErr}, []any{got, err}, "%s at %d", written, j)
		}
	}
}
