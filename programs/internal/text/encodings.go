package text

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/millwork-sim/millwork/programs/internal/memory"
)

// A decoder reads the character at the start of data. Damage gives a negative one.
type decoder func(data string) (r rune, size int)

const damaged rune = -1

// transcode ends lines in LF, and reports whether the bytes were valid in the
// encoding they claim. It makes one copy at most, and none of a file that is
// right already. With an error comes only the start of the text.
func transcode(data string) (decoded string, intact bool, err error) {
	next, intact := utf16In(data), true
	if next == nil {
		next = windows1252
		if valid := utf8.ValidString(data); valid || strings.HasPrefix(data, byteOrderMark) {
			if !valid || !strings.Contains(data, "\r") {
				return data, valid, nil
			}
			next = utf8.DecodeRuneInString
		}
	}
	size := 0
	next.each(data, func(r rune) {
		size += max(utf8.RuneLen(r), 0)
		intact = intact && r != damaged
	})
	if err = memory.Check(memory.Bytes(size), memory.Bytes(size)); err != nil {
		data, size = data[:min(len(data), sampleBytes)], 0
	}
	var out strings.Builder
	out.Grow(size)
	next.each(data, func(r rune) {
		if r != damaged {
			out.WriteRune(r)
		}
	})
	return out.String(), intact, err
}

// each gives the characters of data, with LF for CR and for CRLF.
func (next decoder) each(data string, take func(rune)) {
	for last := rune(0); data != ""; {
		r, size := next(data)
		if r == '\r' {
			take('\n')
		} else if r != '\n' || last != '\r' {
			take(r)
		}
		last, data = r, data[size:]
	}
}

func windows1252(data string) (rune, int) { return charmap.Windows1252.DecodeByte(data[0]), 1 }

// utf16In returns nil unless the data is UTF-16. Without a byte-order mark,
// that shows in the zero byte beside each ASCII character, always on the same side.
func utf16In(data string) decoder {
	const highFirst, highSecond = 0, 1
	switch {
	case strings.HasPrefix(data, "\xff\xfe"):
		return utf16With(highSecond)
	case strings.HasPrefix(data, "\xfe\xff"):
		return utf16With(highFirst)
	}
	sample := data[:min(len(data), sampleBytes)]
	var zeros [2]int
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	for high, count := range zeros {
		if count > len(sample)/8 && count > 4*zeros[1-high] {
			return utf16With(high)
		}
	}
	return nil
}

// utf16With takes the place of the high byte in each pair.
func utf16With(high int) decoder {
	unit := func(data string) rune { return rune(data[high])<<8 | rune(data[1-high]) }
	return func(data string) (rune, int) {
		if len(data) >= 2 && !utf16.IsSurrogate(unit(data)) {
			return unit(data), 2
		}
		if len(data) >= 4 {
			if r := utf16.DecodeRune(unit(data), unit(data[2:])); r != utf8.RuneError {
				return r, 4
			}
		}
		return damaged, min(len(data), 2)
	}
}
