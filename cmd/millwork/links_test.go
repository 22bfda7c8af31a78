package main

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLinksLeadSomewhere(t *testing.T) {
	code := regexp.MustCompile("`[^`]*`")
	link := regexp.MustCompile(`(?:\]\(|^\[[^\]]+\]: +|(?:src|href)=")([^)"\s]+)`)
	links := 0
	for _, page := range markdownPages(t) {
		for i, line := range proseOf(t, page) {
			for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(line, ""), -1) {
				links++
				if err := follow(t, page, match[1]); err != nil {
					t.Errorf("%s:%d: %v", page, i+1, err)
				}
			}
		}
	}
	assert.NotZero(t, links)
}

// follow finds the file and heading of a relative link.
func follow(t *testing.T, page, link string) error {
	address, err := url.Parse(link)
	if err != nil || address.IsAbs() {
		return err
	}
	target := page
	if address.Path != "" {
		target = path.Join(path.Dir(page), address.Path)
	}
	if _, err := fs.Stat(os.DirFS(projectFolder), target); err != nil || address.Fragment == "" {
		return err
	}
	for _, line := range proseOf(t, target) {
		if strings.HasPrefix(line, "#") && anchorOf(line) == address.Fragment {
			return nil
		}
	}
	return fmt.Errorf("%s has no heading #%s", target, address.Fragment)
}

// anchorOf names a heading as GitHub does.
func anchorOf(heading string) string {
	words := regexp.MustCompile(`[^\pL\pN _-]`).ReplaceAllString(strings.TrimLeft(heading, "# "), "")
	return strings.ReplaceAll(strings.ToLower(words), " ", "-")
}

// markdownPages gives paths from the top of the project.
func markdownPages(t *testing.T) (pages []string) {
	require.NoError(t, fs.WalkDir(os.DirFS(projectFolder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (name == ".git" || name == "dist" || entry.Name() == "node_modules") {
			return fs.SkipDir
		}
		if path.Ext(name) == ".md" {
			pages = append(pages, name)
		}
		return err
	}))
	return pages
}

func linesOf(t *testing.T, page string) []string {
	text, err := fs.ReadFile(os.DirFS(projectFolder), page)
	require.NoError(t, err)
	return strings.Split(string(text), "\n")
}

// proseOf gives the lines of a page, with those of its fenced blocks left blank.
func proseOf(t *testing.T, page string) []string {
	lines, fenced := linesOf(t, page), false
	for i, line := range lines {
		if fenced = fenced != strings.HasPrefix(line, "```"); fenced {
			lines[i] = ""
		}
	}
	return lines
}
