//go:build !darwin && !windows

package host

import "os"

func cpuName() string {
	text, _ := os.ReadFile("/proc/cpuinfo") // without it the name is unknown
	return fromCPUInfo(string(text))
}
