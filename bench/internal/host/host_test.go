package host

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheFirstProcessorIsNamed(t *testing.T) {
	assert.Equal(t, "Fast One", fromCPUInfo("processor\t: 0\nmodel name\t: Fast One\n\nprocessor\t: 1\nmodel name\t: Slow One\n"))
	assert.Equal(t, "implementer 0x41 part 0xd0c", fromCPUInfo("processor\t: 0\nCPU implementer\t: 0x41\nCPU part\t: 0xd0c\n"))
	assert.Empty(t, fromCPUInfo(""))
}
