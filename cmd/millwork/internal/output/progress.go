package output

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"
)

// Progress is a bar on standard error. It shows only on a terminal.
type Progress struct{ bar *progressbar.ProgressBar }

// NewProgress starts a bar for so many cases.
func NewProgress(stderr io.Writer, label string, cases int64) Progress {
	if !IsTerminal(stderr) {
		return Progress{}
	}
	return Progress{progressbar.NewOptions64(cases,
		progressbar.OptionSetWriter(stderr), progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(30), progressbar.OptionShowCount(),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())}
}

// Set says how many cases are done.
func (p Progress) Set(done int64) {
	if p.bar != nil {
		_ = p.bar.Set64(done) // a bar that cannot be drawn is no reason to stop
	}
}

// Close takes the bar off the screen.
func (p Progress) Close() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
