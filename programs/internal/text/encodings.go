package text

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/millwork-sim/millwork/programs/internal/memory"
)

// A layout is how characters lie in bytes. Files may have been joined, so each line
// has its own.
type layout int

// For UTF-16 the value is the place of the high byte in each pair.
const (
	highFirst layout = iota
	highSecond
	eightBit // UTF-8 or Windows-1252
)

const (
	damaged rune = -1

	highFirstMark, highSecondMark = "\xfe\xff", "\xff\xfe"

	// lookAhead is how many bytes decide the layout of a line.
	lookAhead = 512
)

// transcode ends lines in LF, and reports whether the bytes were valid in the
// encoding they claim. It makes one copy at most, and none of a file that is
// right already. With an error comes only the start of the text.
func transcode(data string) (decoded string, intact bool, err error) {
	file := encoded{wide: strings.IndexByte(data, 0) >= 0 || markOf(data) != eightBit, allUTF8: utf8.ValidString(data)}
	if file.allUTF8 && !file.wide && !strings.ContainsAny(data, "\r"+dosEndOfFile) && !strings.Contains(data, "\n"+byteOrderMark) {
		return data, true, nil
	}
	size, intact := 0, true
	file.each(data, func(r rune) {
		size += max(utf8.RuneLen(r), 0)
		intact = intact && r != damaged
	})
	if err = memory.Check(memory.Bytes(size), memory.Bytes(size)); err != nil {
		data, size = data[:min(len(data), sampleBytes)], 0
	}
	var out strings.Builder
	out.Grow(size)
	file.each(data, func(r rune) {
		if r != damaged {
			out.WriteRune(r)
		}
	})
	return out.String(), intact, err
}

// encoded is what is known of a file as a whole.
type encoded struct {
	wide    bool // some of it may be UTF-16
	allUTF8 bool
}

// each gives the characters of data, with LF for CR and for CRLF, and without the
// marks that start and end the files of which it was joined.
func (e encoded) each(data string, take func(rune)) {
	last := '\n'
	put := func(r rune) {
		switch {
		case (last == '\n' || last == '\r') && (r == '\ufeff' || r == '\x1a'):
			return
		case r == '\r':
			take('\n')
		case r != '\n' || last != '\r':
			take(r)
		}
		last = r
	}
	for now := eightBit; data != ""; {
		if e.wide {
			now = now.next(data)
		}
		if now == eightBit {
			data = e.eightBitLine(data, put)
		} else {
			data = now.wideLine(data, put)
		}
		if data != "" && last != '\n' && last != '\r' {
			put('\n') // a file with no end to its last line
		}
	}
}

func markOf(data string) layout {
	switch {
	case strings.HasPrefix(data, highFirstMark):
		return highFirst
	case strings.HasPrefix(data, highSecondMark):
		return highSecond
	}
	return eightBit
}

// beforeMark cuts bytes at the start of a file in UTF-16.
func beforeMark(data string) string {
	data, _, _ = strings.Cut(data, highFirstMark)
	data, _, _ = strings.Cut(data, highSecondMark)
	return data
}

// zeroless gives the bytes ahead as far as a zero, or the start of a file in UTF-16.
func zeroless(data string) (ahead string, atZero bool) {
	toZero, _, found := strings.Cut(data[:min(len(data), lookAhead)], "\x00")
	ahead = beforeMark(toZero)
	return ahead, found && len(ahead) == len(toZero)
}

func isControl(r rune) bool { return r < ' ' && r != '\t' }

func isPrintableASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return isControl(r) || r > '~' })
}

// next gives the layout of the line that data starts with, after a line in l.
func (l layout) next(data string) layout {
	if mark := markOf(data); mark != eightBit || strings.HasPrefix(data, byteOrderMark) {
		return mark
	}
	ahead, atZero := zeroless(data)
	end := strings.IndexAny(ahead, "\r\n")
	switch {
	case !atZero && end < 0 && !isPrintableASCII(ahead), atZero && layout(len(ahead)%2) == l:
		return l
	case !atZero, end >= 0 && end < len(ahead)-1, end > 0 && !strings.ContainsFunc(ahead[:end], isControl):
		return eightBit
	case end == 0 && l == eightBit && len(data)%2 == 1: // the zero after this empty line is the next file's
		return eightBit
	}
	for _, size := range [...]int{16, lookAhead, sampleBytes} {
		if found := layoutByZeros(data[:min(len(data), size)]); found != eightBit {
			return found
		}
	}
	return l
}

// layoutByZeros tells UTF-16 without a byte-order mark by the zero byte beside each
// ASCII character, always on the same side.
func layoutByZeros(sample string) layout {
	var zeros [2]int
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	for high, count := range zeros {
		if count > len(sample)/8 && count > 4*zeros[1-high] {
			return layout(high)
		}
	}
	return eightBit
}

// wideLine reads UTF-16 to the end of a line, or to where another file starts.
func (l layout) wideLine(data string, put func(rune)) (rest string) {
	for {
		r, size := l.decode(data)
		put(r)
		if data = data[size:]; data == "" || r == '\n' || r == '\r' || l.endsBefore(data) {
			return data
		}
	}
}

// endsBefore needs strong signs in the middle of a line, since nearly any two bytes
// are a character.
func (l layout) endsBefore(data string) bool {
	if len(data) < 2 || data[l] == 0 {
		return false
	}
	if mark := markOf(data); mark != eightBit {
		return mark != l
	}
	ahead, atZero := zeroless(data)
	end := strings.IndexAny(ahead, "\r\n")
	return strings.HasPrefix(data, byteOrderMark) ||
		!atZero && end > 0 && isPrintableASCII(ahead[:min(end, 8)]) && (end >= 8 || strings.HasSuffix(ahead, "\n") || utf8.ValidString(ahead) && len(ahead) >= 16)
}

func (l layout) decode(data string) (r rune, size int) {
	unit := func(data string) rune { return rune(data[l])<<8 | rune(data[1-l]) }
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

// eightBitLine reads to the end of a line, or to the start of a file in UTF-16.
func (e encoded) eightBitLine(data string, put func(rune)) (rest string) {
	end := 0
	for end < len(data) {
		if e.wide && end > 0 && markOf(data[end:]) != eightBit {
			break
		}
		if end++; data[end-1] == '\n' || data[end-1] == '\r' && !strings.HasPrefix(data[end:], "\n") {
			break
		}
	}
	line := data[:end]
	isUTF8 := e.allUTF8 || utf8.ValidString(line) && !validByChance(line)
	for line != "" {
		r, size := utf8.DecodeRuneInString(line)
		if !isUTF8 && !isCommon(r) {
			r, size = charmap.Windows1252.DecodeByte(line[0]), 1
		}
		put(r)
		line = line[size:]
	}
	return data[end:]
}

// isCommon tells ASCII, Latin-1, the signs of print and mathematics, and the
// byte-order mark. No one means the bytes of their UTF-8 as Windows-1252.
func isCommon(r rune) bool { return r <= 0xff || r >= 0x2000 && r < 0x2300 || r == '\ufeff' }

// validByChance tells Windows-1252 such as "É»" or "×¹", which as UTF-8 would be a
// rare letter with ASCII on both sides.
func validByChance(line string) (chance bool) {
	afterRare := false
	for _, r := range line {
		rare := r >= 0x180 && r < 0x280 || r >= 0x500 && r < 0x800
		if r >= utf8.RuneSelf && (!rare || afterRare) {
			return false
		}
		afterRare, chance = rare, chance || rare
	}
	return chance
}
