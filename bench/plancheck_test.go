package bench

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestTheBuiltInPlansPassTheirCheck(t *testing.T) {
	for _, spec := range []string{"1838", "1864", "small", "1837", "1840", "1838,digits=3,columns=2,restore=after,wind=2", "1840,digits=60"} {
		plan, err := engine.ParsePlan(spec)
		require.NoError(t, err)
		t0 := time.Now()
		check, err := CheckPlan(t.Context(), plan, 1)
		require.NoError(t, err)
		t.Log(spec, time.Since(t0), check.Cases, check.Audited, len(check.Stretches), check.Unreached)
		require.Nil(t, check.Miss, "%+v", check.Miss)
	}
}
