// Pack puts the parts of the workbench into one page, on standard output. .ci/workbench runs it:
//
//	pack WEB BUILT
//
// WEB has index.html and style.css. BUILT has boot.js, main.js, worker.js, engine.wasm, licences.txt
// and the folder of example plans.
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/viewer"
)

const largestPage = 4_300_000

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: pack WEB BUILT")
		os.Exit(2)
	}
	page, err := pack(os.Args[1], os.Args[2])
	if err == nil {
		_, err = os.Stdout.WriteString(page)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "pack:", err)
		os.Exit(1)
	}
}

func pack(web, built string) (page string, err error) {
	read := func(folder, name string) []byte {
		data, readErr := os.ReadFile(filepath.Join(folder, name))
		err = cmp.Or(err, readErr)
		return data
	}
	packedData := func(data []byte) string {
		text, packErr := compressed(data)
		err = cmp.Or(err, packErr)
		return text
	}
	packed := func(name string) string { return packedData(read(built, name)) }
	examples := map[string]string{}
	files, listErr := os.ReadDir(filepath.Join(built, "plans"))
	for _, file := range files {
		examples[file.Name()] = string(read(filepath.Join(built, "plans"), file.Name()))
	}
	examplesJSON, jsonErr := json.Marshal(examples)
	boot := read(built, "boot.js")
	// The viewer's frame inherits this policy. CodeMirror writes styles as it goes.
	viewerHashes, hashErr := viewer.ScriptHashes()
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; worker-src blob:; " +
		"script-src 'wasm-unsafe-eval'" + hashOf(boot) + hashOf(read(built, "main.js")) + viewerHashes
	page = strings.NewReplacer(
		"{{policy}}", policy, "{{style}}", string(read(web, "style.css")), "{{boot}}", string(boot), "{{main}}", packed("main.js"),
		"{{worker}}", packed("worker.js"), "{{engine}}", packed("engine.wasm"), "{{licences}}", html.EscapeString(string(read(built, "licences.txt"))),
		"{{examples}}", packedData(examplesJSON),
	).Replace(string(read(web, "index.html")))
	if len(page) > largestPage {
		return "", fmt.Errorf("the page has %d bytes, and may have %d", len(page), largestPage)
	}
	return page, cmp.Or(err, hashErr, listErr, jsonErr)
}

func hashOf(script []byte) string {
	hash := sha256.Sum256(script)
	return " 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
}

// compressed gives gzip as text. web/unpack.js reads it.
func compressed(data []byte) (string, error) {
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err == nil {
		_, err = w.Write(data)
		err = cmp.Or(err, w.Close())
	}
	return asText(septetsOf(packed.Bytes())), err
}

// septetsOf cuts data into groups of seven bits, and pads the last with zeros.
func septetsOf(data []byte) (septets []byte) {
	var pending, bits uint
	for _, b := range data {
		pending = pending<<8 | uint(b)
		for bits += 8; bits >= 7; bits -= 7 {
			septets = append(septets, byte(pending>>(bits-7)&0x7f))
		}
	}
	if bits > 0 {
		septets = append(septets, byte(pending<<(7-bits)&0x7f))
	}
	return septets
}

// unsafeInScript has the characters that could end a script element, or that a parser
// or a change of line endings would alter. web/unpack.js has the same list.
const unsafeInScript = "\x00\n\r<"

// asText takes a byte of UTF-8 for each septet, which adds a seventh where base64 adds a third.
// A safe septet is its own character. An unsafe one shares a two-byte character with the
// next, or has 0x80 added if it is the last.
func asText(septets []byte) string {
	var text strings.Builder
	for i := 0; i < len(septets); i++ {
		switch unsafe := strings.IndexByte(unsafeInScript, septets[i]); {
		case unsafe < 0:
			text.WriteByte(septets[i])
		case i+1 == len(septets):
			text.WriteRune(0x80 | rune(septets[i]))
		default:
			i++
			text.WriteRune(rune(unsafe+2)<<7 | rune(septets[i]))
		}
	}
	return text.String()
}
