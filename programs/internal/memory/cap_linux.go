//go:build amd64 || arm64

package memory

import (
	"math"
	"syscall"
)

// caps lists those of "ulimit -v" and "ulimit -d" that are set.
func caps() (set []processCap) {
	for kind, resource := range [...]int{addressCap: syscall.RLIMIT_AS, dataCap: syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			set = append(set, processCap{capKind(kind), Bytes(limit.Cur)})
		}
	}
	return set
}
