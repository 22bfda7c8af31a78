//go:build !linux || !(amd64 || arm64)

package memory

// caps knows of none here.
func caps() []processCap { return nil }
