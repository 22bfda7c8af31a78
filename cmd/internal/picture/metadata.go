package picture

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// Metadata is what a picture's file says about itself, in the usual place of each
// format. The canvases of gonum/plot have no way to set it.
type Metadata struct {
	Title       string
	Description []string // lines
}

func (m Metadata) addTo(file []byte, format Format) ([]byte, error) {
	switch format {
	case SVG:
		return m.addToSVG(file)
	case PNG:
		return m.addToPNG(file), nil
	case PDF:
		return m.addToPDF(file)
	}
	return file, nil
}

// addToSVG adds a title, and a description in Dublin Core.
func (m Metadata) addToSVG(file []byte) ([]byte, error) {
	opening := regexp.MustCompile(`<svg[^>]*>\n?`).FindIndex(file)
	if opening == nil {
		return nil, errors.New("the SVG has no place for its metadata")
	}
	escaped := func(lines ...string) string {
		var out strings.Builder
		for _, line := range lines {
			_ = xml.EscapeText(&out, []byte(line)) // a Builder cannot fail
			out.WriteByte('\n')
		}
		return strings.TrimSuffix(out.String(), "\n")
	}
	added := fmt.Appendf(nil, `<title>%s</title>
<metadata><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/">
<rdf:Description rdf:about=""><dc:description>
%s
</dc:description></rdf:Description></rdf:RDF></metadata>
`, escaped(m.Title), escaped(m.Description...))
	return slices.Insert(file, opening[1], added...), nil
}

// addToPNG adds the text chunks Title and Description after the header.
func (m Metadata) addToPNG(file []byte) []byte {
	const headerEnd = 8 + 4 + 4 + 13 + 4 // the signature, and IHDR with its length and checksum
	chunk := func(keyword, text string) []byte {
		body := "tEXt" + keyword + "\x00" + text
		if !isASCII(text) { // uncompressed UTF-8, in no named language
			body = "iTXt" + keyword + "\x00\x00\x00\x00\x00" + text
		}
		framed := append(binary.BigEndian.AppendUint32(nil, uint32(len(body)-4)), body...)
		return binary.BigEndian.AppendUint32(framed, crc32.ChecksumIEEE([]byte(body)))
	}
	return slices.Concat(file[:headerEnd], chunk("Title", m.Title), chunk("Description", strings.Join(m.Description, "\n")), file[headerEnd:])
}

const pdfTrailer = `^trailer\s*<<\s*/Size (\d+)\s*/Root (\d+ \d+ R)[^>]*>>\s*startxref\s*(\d+)`

// addToPDF appends an incremental update, whose one object is a new information dictionary.
func (m Metadata) addToPDF(file []byte) ([]byte, error) {
	trailer := regexp.MustCompile(pdfTrailer).FindSubmatch(file[max(0, bytes.LastIndex(file, []byte("trailer"))):])
	if trailer == nil {
		return nil, errors.New("the PDF has no place for its metadata")
	}
	object, _ := strconv.Atoi(string(trailer[1])) // the first number that is free
	objectAt := len(file)
	file = fmt.Appendf(file, "%d 0 obj\n<<\n/Title %s\n/Subject %s\n/Creator (millwork)\n>>\nendobj\n", object, pdfString(m.Title), pdfString(strings.Join(m.Description, "\n")))
	return fmt.Appendf(file, "xref\n0 1\n0000000000 65535 f \n%d 1\n%010d 00000 n \ntrailer\n<<\n/Size %d\n/Root %s\n/Info %d 0 R\n/Prev %s\n>>\nstartxref\n%d\n%%%%EOF\n",
		object, objectAt, object+1, trailer[2], object, trailer[3], len(file)), nil
}

func pdfString(text string) string {
	if isASCII(text) {
		return "(" + strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`, "\n", `\n`).Replace(text) + ")"
	}
	var hex strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		fmt.Fprintf(&hex, "%04X", unit)
	}
	return "<FEFF" + hex.String() + ">"
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}
