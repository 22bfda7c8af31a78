package programs

import "github.com/millwork-sim/millwork/programs/internal/text"

// DecodeText gives the bytes of a file as UTF-8 whose lines end in LF, as [Open]
// and [Read] do. It takes UTF-8 and UTF-16, each with or without a byte-order
// mark, and Windows-1252. It refuses bytes that are not valid in the encoding
// they claim, and a text for which there is no memory.
func DecodeText(data []byte) (string, error) {
	decoded, err := text.ToUTF8(string(data))
	if err != nil {
		return "", err
	}
	return decoded, nil
}

// Printable spells out as escapes whatever could steer a terminal or hide from
// the eye, such as control characters and direction marks. Tabs and new lines stay.
func Printable(s string) string { return text.Escape(s) }
