// Package text is the one reader of text for sheets, decks and plans. It takes a file
// in whatever encoding and line endings its editor chose, and words the errors
// that point back into it.
package text

import (
	"errors"
	"iter"
	"strings"
)

const (
	byteOrderMark = "\ufeff"
	dosEndOfFile  = "\x1a"

	// sampleBytes is how much of a file is looked at to guess what it is.
	sampleBytes = 8192

	// MaxLine bounds whatever is made from one line: its copy in plain signs, the
	// terms of a row, the text of a message.
	MaxLine Size = 1 << 20
)

var errDamaged = errors.New("the text is damaged or cut short; save it again as plain text (UTF-8)")

// ToUTF8 turns the bytes of a file into UTF-8 text whose lines end in LF. It takes
// UTF-8 and UTF-16, each with or without a byte-order mark, and Windows-1252, and
// files in any of these that have been joined.
// With an error comes enough of the text to tell whether it is text at all.
func ToUTF8(data string) (string, error) {
	decoded, intact, err := transcode(data)
	if err == nil && !intact {
		err = errDamaged
	}
	return strings.TrimLeft(strings.TrimRight(decoded, dosEndOfFile), byteOrderMark), err
}

// Decode is ToUTF8 for a program. It refuses a file that is binary, holds nothing
// but spaces, or has too long a line.
func Decode(name, data string) (string, error) { return program.decode(name, data) }

func (s subject) decode(name, data string) (string, error) {
	file := Position{File: name}
	decoded, err := ToUTF8(data)
	switch {
	case looksBinary(decoded):
		return "", Errorf(file, "this is a binary file, not a %s; save it as plain text (UTF-8)", s.noun)
	case err != nil:
		return "", Errorf(file, "%v", err)
	case strings.TrimSpace(decoded) == "":
		return "", Errorf(file, "the file is empty; a %s needs at least %s", s.noun, s.needs)
	}
	if file.Line = firstLongLine(decoded); file.Line > 0 {
		return "", Errorf(file, "a line is limited to %d MiB; %s", MaxLine>>20, s.shortLines)
	}
	return decoded, nil
}

// firstLongLine strides by the longest line allowed. It gives 0 if there is none.
func firstLongLine(decoded string) Line {
	for start := 0; Size(len(decoded)-start) > MaxLine; {
		end := strings.LastIndexByte(decoded[start:][:MaxLine+1], '\n')
		if end < 0 {
			return Line(strings.Count(decoded[:start], "\n") + 1)
		}
		start += end + 1
	}
	return 0
}

// Lines yields each line of decoded text with its number, without the LF.
func Lines(decoded string) iter.Seq2[Line, string] {
	return func(yield func(Line, string) bool) {
		number := Line(0)
		for line := range strings.Lines(decoded) {
			number++
			if !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}
}

// looksBinary lets a stray control character pass, since a comment may hold
// one, but no NUL and no steady share of them.
func looksBinary(decoded string) bool {
	if strings.IndexByte(decoded, 0) >= 0 || strings.HasPrefix(decoded, "%PDF-") {
		return true
	}
	sample := decoded[:min(len(decoded), sampleBytes)]
	controls := 0
	for _, b := range []byte(sample) {
		if b < ' ' && strings.IndexByte("\a\t\n\v\f\r\x1b", b) < 0 {
			controls++
		}
	}
	return controls > 2 && controls*20 > len(sample)
}
