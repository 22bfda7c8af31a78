package viewer

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
)

//go:embed page
var sources embed.FS

// plainSize is the largest recording that is left as JSON. A larger one is compressed.
const plainSize = 512 << 10

// Write writes the page. Its policy lets it run its own scripts and styles, by
// their hashes, and load nothing; so no text from a program can become either.
func (r *Recording) Write(out io.Writer) error {
	styles, styleHashes, err := inline("page/*.css", "style")
	if err != nil {
		return err
	}
	scripts, scriptHashes, err := inline("page/*.js", "script")
	if err != nil {
		return err
	}
	recording, err := r.element()
	if err != nil {
		return err
	}
	frame, err := source("page/index.html")
	if err != nil {
		return err
	}
	// A replacer does not look again at what it has put in.
	_, err = strings.NewReplacer(
		"{{policy}}", "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src"+styleHashes+"; script-src"+scriptHashes,
		"{{title}}", asText(report.Shorten(cmp.Or(r.Run.Title, r.Run.Program), longestLine)),
		"{{styles}}", styles, "{{recording}}", recording, "{{scripts}}", scripts,
	).WriteString(out, frame)
	return err
}

// asText escapes the content of an element. Package html would do work at every start-up.
func asText(text string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(text)
}

// source ends lines as a browser will when it takes a hash, however git checked them out.
func source(name string) (string, error) {
	text, err := sources.ReadFile(name)
	return strings.ReplaceAll(string(text), "\r\n", "\n"), err
}

// inline makes an element of each file. The scripts share one scope, and none
// uses another until the document is loaded, so their order does not matter. The
// styles apply in the order of their names.
func inline(pattern, tag string) (elements, hashes string, err error) {
	names, err := fs.Glob(sources, pattern)
	for _, name := range names {
		text, err := source(name)
		if err != nil {
			return "", "", err
		}
		hash := sha256.Sum256([]byte(text))
		elements += fmt.Sprintf("<%s>%s</%[1]s>\n", tag, text)
		hashes += " 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
	}
	return elements, hashes, err
}

// element holds the recording as data. Package json escapes every "<", so nothing can close it.
func (r *Recording) element() (string, error) {
	const form = `<script id="recording" type="application/%s">%s</script>`
	text, err := json.Marshal(r)
	if err != nil || len(text) <= plainSize {
		return fmt.Sprintf(form, "json", text), err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(text)
	err = cmp.Or(err, packer.Close())
	return fmt.Sprintf(form, "gzip", base64.StdEncoding.EncodeToString(packed.Bytes())), err
}
