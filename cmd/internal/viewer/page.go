package viewer

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"sync"

	"github.com/millwork-sim/millwork/cmd/internal/report"
)

//go:embed page
var sources embed.FS

// glossary is made from docs/glossary.md, which cannot be embedded from here.
//
//go:generate go test -run Glossary -update
//go:embed glossary.json
var glossary []byte

// ScriptHashes lets a page that shows this one in a frame allow its scripts.
func ScriptHashes() (string, error) {
	all, err := scripts()
	return all.hashes, err
}

// plainSize is the largest recording that is left as JSON. A larger one is compressed.
const plainSize = 512 << 10

// Write writes the page. Its policy lets it run its own scripts and styles, by
// their hashes, and load nothing; so no text from a program can become either.
func (r *Recording) Write(ctx context.Context, out io.Writer) error {
	title := report.Shorten(cmp.Or(r.Run.Title, r.Run.Program), longestLine)
	return writePage(contextWriter{ctx, out}, title, func(page *bufio.Writer) error { return r.writeElement(ctx, page) })
}

// EmptyPage is the page without a recording. In a frame, it shows whatever its
// parent gives it from [Recording.WriteJSON]; see page/bridge.js.
func EmptyPage() (string, error) {
	var page strings.Builder
	err := writePage(&page, "The wheels", func(*bufio.Writer) error { return nil })
	return page.String(), err
}

func writePage(out io.Writer, title string, writeRecording func(*bufio.Writer) error) error {
	style, err := styles()
	if err != nil {
		return err
	}
	script, err := scripts()
	if err != nil {
		return err
	}
	frame, err := source("page/index.html")
	if err != nil {
		return err
	}
	// A replacer does not look again at what it has put in.
	fill := strings.NewReplacer(
		"{{policy}}", "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src"+style.hashes+"; script-src"+script.hashes,
		"{{title}}", asText(title),
		"{{styles}}", style.elements, "{{scripts}}", script.elements,
	)
	before, after, _ := strings.Cut(frame, "{{recording}}")
	// The buffer keeps the first failure of a write.
	page := bufio.NewWriter(out)
	_, _ = fill.WriteString(page, before)
	if err := writeRecording(page); err != nil {
		return err
	}
	_, _ = fill.WriteString(page, after)
	return page.Flush()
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

// inlined is some files as elements, with their hashes as a policy lists them.
type inlined struct{ elements, hashes string }

var (
	styles  = sync.OnceValues(func() (inlined, error) { return inline("page/*.css", "style") })
	scripts = sync.OnceValues(func() (inlined, error) { return inline("page/*.js", "script") })
)

// inline makes an element of each file. The scripts share one scope, and none
// uses another until the document is loaded, so their order does not matter. The
// styles apply in the order of their names.
func inline(pattern, tag string) (all inlined, err error) {
	names, err := fs.Glob(sources, pattern)
	for _, name := range names {
		text, err := source(name)
		if err != nil {
			return all, err
		}
		hash := sha256.Sum256([]byte(text))
		all.elements += fmt.Sprintf("<%s>%s</%[1]s>\n", tag, text)
		all.hashes += " 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
	}
	return all, err
}

// writeElement writes the recording as data. Package json escapes every "<", so nothing can close it.
func (r *Recording) writeElement(ctx context.Context, page *bufio.Writer) error {
	const opening = `<script id="recording" type="application/%s">`
	var plain smallBuffer
	err := r.WriteJSON(&plain)
	if errors.Is(err, errNotSmall) {
		fmt.Fprintf(page, opening, "gzip")
		encoder := base64.NewEncoder(base64.StdEncoding, page)
		compressor := gzip.NewWriter(encoder)
		err = cmp.Or(r.WriteJSON(contextWriter{ctx, compressor}), compressor.Close(), encoder.Close())
	} else {
		fmt.Fprintf(page, opening+"%s", "json", plain)
	}
	fmt.Fprint(page, "</script>")
	return err
}

// A smallBuffer takes at most plainSize bytes.
type smallBuffer []byte

var errNotSmall = errors.New("the recording is too large to leave as JSON")

func (b *smallBuffer) Write(text []byte) (int, error) {
	if len(*b)+len(text) > plainSize {
		return 0, errNotSmall
	}
	*b = append(*b, text...)
	return len(text), nil
}

// A contextWriter fails once its context is cancelled.
type contextWriter struct {
	ctx context.Context
	out io.Writer
}

func (w contextWriter) Write(text []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.out.Write(text)
}
