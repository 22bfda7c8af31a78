// Command gen writes the fast core's straight-line code for the built-in barrels,
// and its kernels. Run it with `go generate ./engine`; a test fails if its output is out of date.
package main

import (
	"bytes"
	"fmt"
	"go/format"
	"log"
	"os"
	"path"
)

func main() {
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(name, text, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// generate returns each file by its path from the engine's folder.
func generate() (map[string][]byte, error) {
	const folder = "internal/fast/generated/"
	source, err := readSource(compiledLayers())
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	if files[folder+"routes.go"], err = source.routesCode(); err != nil {
		return nil, err
	}
	files[folder+"barrels.go"] = source.barrelsCode() // after the routes, which add to its entrances
	if files[folder+"digests.go"], err = digestsCode(); err != nil {
		return nil, err
	}
	for name, template := range map[string]string{
		"kernels.go": "kernels.tmpl", "kernels_amd64.s": "kernels_amd64.tmpl",
		"tuned_amd64.go": "tuned_amd64.tmpl", "tuned_other.go": "tuned_other.tmpl",
	} {
		if files[folder+name], err = kernelsSource(template); err != nil {
			return nil, err
		}
	}
	for name, source := range files {
		if path.Ext(name) != ".go" {
			continue
		}
		if files[name], err = format.Source(source); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return files, nil
}

// A writer collects lines of output.
type writer struct{ bytes.Buffer }

func (w *writer) line(text string) { w.WriteString(text + "\n") }
