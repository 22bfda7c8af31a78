package regress

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/millwork-sim/millwork/programs"
)

const maxSize = 32 << 20

type contextReader struct {
	ctx context.Context
	io.Reader
}

func (r contextReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

// decode gives UTF-8 with LF endings.
func decode(r io.Reader) (text string, err error) {
	data, isUTF16, err := readAll(r)
	if err != nil {
		return "", err
	}
	hasNUL := !isUTF16 && bytes.IndexByte(data, 0) >= 0
	if isUTF16 { // a log may have half a character, which must not cost the whole file
		data, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), data) // damage is replaced, and is no error
	}
	if hasNUL || utf8.Valid(data) {
		text, err = programs.DecodeText(data)
	} else {
		text, err = decodeByLine(data)
	}
	switch {
	case hasNUL && err != nil, strings.Contains(text, "\x00"):
		return "", errors.New("this is a binary file, not a benchmark file; " + remake)
	case err == nil && strings.TrimSpace(text) == "":
		return "", errors.New("the file is empty; " + remake)
	}
	return text, err
}

// readAll reports whether the data has the byte-order mark of UTF-16, in which
// the same text takes twice the bytes.
func readAll(r io.Reader) (data []byte, isUTF16 bool, err error) {
	buffered, limit := bufio.NewReader(r), int64(maxSize)
	mark, err := buffered.Peek(2)
	if isUTF16 = string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff"; isUTF16 {
		limit = 2*limit + 2
	}
	if err == nil || errors.Is(err, io.EOF) {
		data, err = io.ReadAll(io.LimitReader(buffered, limit+1))
	}
	if err != nil {
		return nil, false, fmt.Errorf("cannot be read: %w", err)
	} else if int64(len(data)) > limit {
		return nil, false, fmt.Errorf("a benchmark file may have at most %d MiB", maxSize>>20)
	}
	return data, isUTF16, nil
}

// decodeByLine is for a file that is not all UTF-8. A benchmark may log any bytes,
// and those must not change how the names on other lines are read.
func decodeByLine(data []byte) (string, error) {
	var text strings.Builder
	text.Grow(len(data))
	for line := range bytes.Lines(data) {
		// Without a mark or a NUL, any bytes are UTF-8 or Windows-1252.
		for _, mark := range []string{"\uFEFF", "\xff\xfe", "\xfe\xff"} {
			line = bytes.TrimPrefix(line, []byte(mark))
		}
		decoded, err := programs.DecodeText(line)
		if err != nil {
			return "", err
		}
		text.WriteString(decoded)
	}
	return text.String(), nil
}
