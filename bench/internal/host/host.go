// Package host names the computer on which a benchmark runs.
package host

import (
	"cmp"
	"strings"
)

// CPU is the model of the processor, on one line, or "unknown".
func CPU() string { return cmp.Or(strings.Join(strings.Fields(cpuName()), " "), "unknown") }

// fromCPUInfo reads the first processor of Linux's /proc/cpuinfo. Most ARM
// processors have numbers there and no name.
func fromCPUInfo(text string) string {
	first, _, _ := strings.Cut(text, "\n\n")
	fields := map[string]string{}
	for line := range strings.Lines(first) {
		key, value, _ := strings.Cut(line, ":")
		fields[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	if part := fields["CPU part"]; part != "" && fields["model name"] == "" {
		return "implementer " + fields["CPU implementer"] + " part " + part
	}
	return cmp.Or(fields["model name"], fields["cpu"])
}
