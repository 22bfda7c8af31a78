package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/testtool"
)

func TestGTKWaveReadsTheDump(t *testing.T) {
	testtool.Need(t, "vcd2fst", "fst2vcd")
	sh := newShell(t)
	sh.save("complement.sheet", "given v1 = 345\nv2 = restore v1\n")
	output, status := sh.run("millwork trace complement.sheet --format vcd > a.vcd && vcd2fst a.vcd a.fst && fst2vcd a.fst")
	require.Zero(t, status, output)
	assert.Regexp(t, `(?m)^b0+011101100101 `, output, "765, at four bits a wheel")
}
