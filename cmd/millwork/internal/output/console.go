// Package output is where a command's words and files go: standard output that
// is buffered yet prompt, files written whole or not at all, and a progress bar.
package output

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"sync"
	"syscall"
	"time"
)

// WriteError is a failure to write a command's output, such as a full disk.
type WriteError struct {
	Name string
	Err  error
}

func (e *WriteError) Error() string {
	cause := e.Err
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return fmt.Sprintf("%s: cannot be written: %v", e.Name, cause)
}

func (e *WriteError) Unwrap() error { return e.Err }

// IsClosedPipe reports whether the reader of the output has gone away.
func IsClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}

// flushDelay is how long written text may stay unseen.
const flushDelay = 50 * time.Millisecond

// Console is standard output. It gathers small writes, yet shows them promptly,
// so a command that streams need not flush. Its first failure is returned by
// every later Write and by Flush, so a command that prints little need not check.
type Console struct {
	mutex   sync.Mutex
	buffer  *bufio.Writer
	waiting bool
	// screen is nil unless standard error is a terminal, and onScreen tells that
	// standard output is one too.
	screen   *screen
	onScreen bool
}

// NewConsole writes to out.
func NewConsole(out io.Writer) *Console {
	return &Console{buffer: bufio.NewWriterSize(out, 64<<10), onScreen: screenOf(out) != nil}
}

func (c *Console) Write(p []byte) (int, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.waiting {
		c.waiting = true
		time.AfterFunc(flushDelay, func() { _ = c.Flush() })
	}
	if c.onScreen {
		c.screen.makeWay(p)
	}
	n, err := c.buffer.Write(p)
	return n, writeError("standard output", err)
}

// Flush writes what is waiting.
func (c *Console) Flush() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.waiting = false
	return writeError("standard output", c.buffer.Flush())
}

func writeError(name string, err error) error {
	if err == nil {
		return nil
	}
	return &WriteError{name, err}
}

// Beside returns standard error, kept in order with the console.
func (c *Console) Beside(stderr io.Writer) io.Writer {
	c.screen = screenOf(stderr)
	return orderedStderr{c, stderr}
}

// ClearStatus takes away any line that [ShowStatus] has left.
func (c *Console) ClearStatus() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.screen.clear()
}

type orderedStderr struct {
	console *Console
	stderr  io.Writer
}

func (b orderedStderr) Write(p []byte) (int, error) {
	_ = b.console.Flush() // the console keeps its failure for the end
	b.console.mutex.Lock()
	b.console.screen.makeWay(p)
	b.console.mutex.Unlock()
	return b.stderr.Write(p)
}
