//go:build !linux || !(amd64 || arm64)

package memory

import "math"

// heapAvailable knows of no cap here.
func heapAvailable() (available Bytes, capped bool) { return math.MaxInt64, false }
