//go:build js && wasm

// Workbench is the library as WebAssembly, for the worker of the page in web/.
// "make workbench" builds that page.
package main

import (
	"runtime/debug"
	"syscall/js"

	"github.com/millwork-sim/millwork/cmd/workbench/internal/service"
)

// version is set by the linker in a release: -X main.version=v1.2.3.
var version = "(devel)"

// main offers millwork(request, progress), which gives [answer, recording]. All but progress are JSON.
func main() {
	// The collector has no second thread here, and the heap of a usual run is small.
	debug.SetGCPercent(800)
	debug.SetMemoryLimit(256 << 20)
	s := service.New(version)
	js.Global().Set("millwork", js.FuncOf(func(_ js.Value, args []js.Value) any {
		answer, recording := s.Answer([]byte(args[0].String()), func(p service.Progress) { args[1].Invoke(float64(p.Turns), p.Share) })
		return []any{string(answer), recording}
	}))
	select {}
}
