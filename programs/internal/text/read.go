package text

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/memory"
)

// Size is a length in bytes.
type Size int64

// MaxSize is the limit on a program with all its includes.
const MaxSize Size = 128 << 20

// MaxPlanSize is the limit on a plan file.
const MaxPlanSize Size = 1 << 20

// A subject is what a file should hold, in the words of the messages that refuse it.
type subject struct {
	noun       string
	limited    string // what the limit on size applies to
	limit      Size
	needs      string // at the least
	shortLines string // how to shorten a line
}

var (
	program = subject{
		noun: "program", limited: "a program with all its includes", limit: MaxSize, needs: "one row or card",
		shortLines: "give each row or card a line of its own, and split a long sum into several rows",
	}
	plan = subject{
		noun: "plan", limited: "a plan file", limit: MaxPlanSize, needs: `a line such as "from 1838"`,
		shortLines: "give each statement a line of its own",
	}
)

// ReadFile reads and decodes a file of at most limit bytes: MaxSize, or what
// the rest of the program has left of it. A failure to open the file unwraps to
// its cause, such as fs.ErrNotExist.
func ReadFile(path string, limit Size) (string, error) { return program.readFile(path, limit) }

// ReadPlanFile is ReadFile for a plan file.
func ReadPlanFile(path string) (string, error) { return plan.readFile(path, plan.limit) }

func (s subject) readFile(path string, limit Size) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", unreadable(path, err)
	}
	return s.readAndClose(path, file, limit)
}

// ReadFS is ReadFile in a file system.
func ReadFS(files fs.FS, path string, limit Size) (string, error) {
	file, err := files.Open(path)
	if err != nil {
		return "", unreadable(path, err)
	}
	return program.readAndClose(path, file, limit)
}

func (s subject) readAndClose(path string, file fs.File, limit Size) (string, error) {
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return "", unreadable(path, err)
	case info.IsDir():
		return "", Errorf(Position{File: path}, "this is a folder; name a file inside it")
	case Size(info.Size()) > limit:
		return "", s.tooLarge(path)
	}
	return s.read(path, file, limit, Size(max(info.Size(), 0)))
}

// Read reads and decodes at most limit bytes. The name is for messages.
func Read(name string, r io.Reader, limit Size) (string, error) {
	return program.read(name, r, limit, 0)
}

// read takes a file of the expected size in one piece, and a stream in several
// that are then joined, so that no buffer has to double.
func (s subject) read(name string, r io.Reader, limit, expected Size) (string, error) {
	const streamPiece Size = 1 << 20
	var pieces []string
	total := Size(0)
	for size := expected; ; size = min(max(total-expected, 512), streamPiece) {
		if err := checkMemory(name, size); err != nil {
			return "", err
		}
		var piece strings.Builder
		piece.Grow(int(size))
		n, err := io.CopyN(&piece, r, int64(size))
		if total += Size(n); total > limit {
			return "", s.tooLarge(name)
		} else if n > 0 {
			pieces = append(pieces, piece.String())
		}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", unreadable(name, err)
		}
	}
	if len(pieces) > 1 {
		if err := checkMemory(name, total); err != nil {
			return "", err
		}
	}
	return s.decode(name, strings.Join(pieces, ""))
}

func checkMemory(name string, block Size) error {
	return CheckMemory(name, memory.Bytes(block), memory.Bytes(block))
}

// CheckMemory is [memory.Check] for the program in a file.
func CheckMemory(name string, need, largest memory.Bytes) error {
	if err := memory.Check(need, largest); err != nil {
		return Errorf(Position{File: name}, "%v", err)
	}
	return nil
}

func (s subject) tooLarge(name string) *Error {
	return Errorf(Position{File: name}, "%s is limited to %d MiB", s.limited, s.limit>>20)
}

func unreadable(name string, err error) *Error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{Position: Position{File: name}, Cause: "cannot be read: " + err.Error(), Err: err}
}
