package findings

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// An entry is a finding as results/README.md lists it.
type entry struct{ Page, Title, Answer string }

// entries reads the title and first paragraph of each finding as it stands in results/.
func (p Project) entries() (all []entry, _ error) {
	opening := regexp.MustCompile(`(?s)^<!--.*?-->\n\n# ([^\n]+)\n\n(.+?)\n\n`)
	for _, page := range findingPages() {
		text, err := os.ReadFile(filepath.Join(p.Results(), page.file()))
		if err != nil {
			return nil, err
		}
		found := opening.FindStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"))
		if found == nil {
			return nil, fmt.Errorf("%s must open with a title, and a paragraph that answers it", page.file())
		}
		all = append(all, entry{page.file(), found[1], strings.ReplaceAll(found[2], "\n", " ")})
	}
	return all, nil
}
