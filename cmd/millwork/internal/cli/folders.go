package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/programs"
)

// FindPrograms replaces each folder among the names by the programs in it. With a
// note, it leaves out files that are not programs, since a pattern such as dir/*
// names those too. A lone file is kept, so that its own error is reported.
func FindPrograms(cmd *cobra.Command, names []string, settings programs.Settings) ([]string, error) {
	var found, others []string
	catalogue := programs.Catalogue()
	for _, name := range names {
		info, err := os.Stat(name)
		switch {
		case err != nil || name == standardStream || slices.Contains(catalogue, name):
			found = append(found, name)
		case info.IsDir():
			inside, skipped, err := programsIn(cmd, name, settings)
			if err != nil {
				return nil, err
			}
			// A file that is also named by itself is run once.
			inside = slices.DeleteFunc(inside, func(path string) bool { return hasPath(names, path) || hasPath(found, path) })
			found, others = append(found, inside...), append(others, skipped...)
		case len(names) > 1 && info.Mode().IsRegular() && !programs.IsProgramFile(name):
			others = append(others, name)
		default:
			found = append(found, name)
		}
	}
	noteSkipped(cmd, "not a sheet or deck", others)
	if len(found) == 0 && len(names) > 0 {
		return nil, fmt.Errorf("%s: there is no sheet or deck here", listOf(names))
	}
	return found, nil
}

func hasPath(paths []string, path string) bool {
	return slices.ContainsFunc(paths, func(other string) bool { return filepath.Clean(other) == filepath.Clean(path) })
}

// programsIn looks at any depth, but not at hidden files or into links to folders.
func programsIn(cmd *cobra.Command, folder string, settings programs.Settings) (found, others []string, _ error) {
	root := folder + string(filepath.Separator) // so that the folder itself may be a link
	includes := map[string][]string{}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		hidden := path != root && strings.HasPrefix(entry.Name(), ".")
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil || hidden || entry.IsDir():
			return err
		}
		if filepath.Base(path) == path && slices.Contains(programs.Catalogue(), path) {
			path = "." + string(filepath.Separator) + path
		}
		if included, isProgram := examine(path, settings); isProgram {
			found, includes[filepath.Clean(path)] = append(found, path), included
		} else {
			others = append(others, path)
		}
		return cmd.Context().Err()
	})
	if err != nil {
		return nil, nil, err
	}
	return withoutIncluded(cmd, found, includes), others, nil
}

// examine lists the files that a program includes. A file is no program if it has neither
// a program's extension nor a text that reads as one.
func examine(path string, settings programs.Settings) (included []string, isProgram bool) {
	if !programs.IsProgramFile(path) {
		return nil, false
	}
	program, err := programs.Open(path)
	if err == nil {
		included = program.IncludedFiles(settings)
	}
	if extension := strings.ToLower(filepath.Ext(path)); extension == ".sheet" || extension == ".ae" {
		return included, true
	}
	if err == nil && program.Kind() == programs.Deck { // a deck's cards are read only when it is loaded
		settings.Strict = false
		_, err = program.Load(settings)
	}
	return included, err == nil || errors.Is(err, fs.ErrPermission)
}

// withoutIncluded leaves out decks that are parts of others, and need not run alone.
func withoutIncluded(cmd *cobra.Command, paths []string, includes map[string][]string) []string {
	isPart := map[string]bool{}
	for whole, parts := range includes {
		for _, part := range parts {
			// Decks that include each other stay, so that their error is reported.
			if part = filepath.Clean(part); !hasPath(includes[part], whole) {
				isPart[part] = true
			}
		}
	}
	var kept, parts []string
	for _, path := range paths {
		if isPart[filepath.Clean(path)] {
			parts = append(parts, path)
		} else {
			kept = append(kept, path)
		}
	}
	noteSkipped(cmd, "included by another deck", parts)
	return kept
}

func noteSkipped(cmd *cobra.Command, reason string, paths []string) {
	if len(paths) > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "note: skipped as %s: %s\n", reason, listOf(paths))
	}
}

func listOf(paths []string) string {
	const most = 10
	list := programs.Printable(strings.Join(paths[:min(most, len(paths))], ", "))
	if len(paths) > most {
		list += fmt.Sprintf(" and %d more", len(paths)-most)
	}
	return list
}
