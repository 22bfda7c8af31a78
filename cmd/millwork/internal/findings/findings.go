// Package findings makes the generated files of results/. It is no part of the
// millwork command, which it runs as a user would.
//
// A finding is a template NN-name.md.tmpl, which makes results/name.md. Its title and
// first paragraph are its entry in results/README.md, where NN gives its place. What
// only one finding needs is in a Go file of its own.
package findings

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"text/template"
)

//go:embed templates
var templates embed.FS

// Version is what the pages cite, whichever commit made them.
const Version = "(devel)"

// A Page names a file of results/, without its extension. Its charts are made with it.
type Page string

const (
	// Baseline has the exact counts that the code is held to.
	Baseline Page = "baseline"
	// Index lists the findings as they stand in results/, so make it after them.
	Index Page = "README"
)

func (p Page) file() string { return string(p) + ".md" }

// Pages lists every page but the [Index]. They can be made in any order, or all at once.
func Pages() []Page { return append(findingPages(), Baseline) }

func findingPages() (pages []Page) {
	for _, source := range templatesLike("[0-9]*-*") {
		_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(source), ".md.tmpl"), "-")
		pages = append(pages, Page(name))
	}
	return pages
}

func templatesLike(pattern string) []string {
	found, _ := fs.Glob(templates, "templates/"+pattern+".md.tmpl") // a bad pattern matches nothing
	return found
}

// Files holds the contents of some files of results/, by name.
type Files map[string][]byte

// A Project is a checkout of millwork.
type Project struct {
	Folder string
	// Millwork is the command, built from that checkout with [Version] as its version.
	Millwork string
}

// Results is the folder that the files belong in.
func (p Project) Results() string { return filepath.Join(p.Folder, "results") }

// Make gives the files of a page, and changes nothing in the project.
func (p Project) Make(ctx context.Context, page Page) (Files, error) {
	switch page {
	case Baseline:
		return p.baseline(ctx)
	case Index:
		entries, err := p.entries()
		if err != nil {
			return nil, err
		}
		return p.fill(ctx, page, "templates/README.md.tmpl", entries)
	}
	sources := templatesLike("[0-9][0-9]-" + string(page))
	if len(sources) != 1 {
		return nil, fmt.Errorf("the page %s needs one template NN-%[1]s.md.tmpl, and has %d", page, len(sources))
	}
	return p.fill(ctx, page, sources[0], nil)
}

func (p Project) fill(ctx context.Context, page Page, source string, entries []entry) (Files, error) {
	temporary, err := os.MkdirTemp("", "millwork-findings")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temporary)
	w := workspace{ctx, p.Millwork, filepath.Join(temporary, "results")}
	if err := w.copyInputs(p.Results()); err != nil {
		return nil, err
	}
	parsed, err := template.New(path.Base(source)).Funcs(w.functions()).ParseFS(templates, source)
	if err != nil {
		return nil, err
	}
	var filled strings.Builder
	if err := parsed.Execute(&filled, entries); err != nil {
		return nil, err
	}
	const layout = "<!-- Made by \"make results\" from cmd/millwork/internal/findings/%s. -->\n\n%s\n"
	if err := w.save(page.file(), fmt.Sprintf(layout, source, strings.TrimSpace(filled.String()))); err != nil {
		return nil, err
	}
	return w.saved()
}
