// Write rewrites the generated files of results/: the pages that it is given, or all
// of them. "make results" runs it in the project's folder.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/findings"
)

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, names []string) error {
	pages, err := choose(names)
	if err != nil {
		return err
	}
	temporary, err := os.MkdirTemp("", "millwork-results")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temporary)
	// Windows needs the extension, and the other systems do not mind it.
	project := findings.Project{Folder: ".", Millwork: filepath.Join(temporary, "millwork.exe")}
	build := exec.CommandContext(ctx, "go", "build", "-ldflags", "-X main.version="+findings.Version, "-o", project.Millwork, "./cmd/millwork")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building millwork: %w\n%s", err, out)
	}

	var group sync.WaitGroup
	running, failures := make(chan struct{}, runtime.GOMAXPROCS(0)), make([]error, len(pages))
	for i, page := range pages {
		running <- struct{}{}
		group.Go(func() {
			failures[i] = write(ctx, project, page)
			<-running
		})
	}
	group.Wait()
	return errors.Join(append(failures, write(ctx, project, findings.Index))...)
}

// choose leaves out the index, which is always made.
func choose(names []string) ([]findings.Page, error) {
	all := findings.Pages()
	if len(names) == 0 {
		return all, nil
	}
	for _, name := range names {
		if page := findings.Page(name); page != findings.Index && !slices.Contains(all, page) {
			return nil, fmt.Errorf("there is no page %q; choose from %v", name, append(all, findings.Index))
		}
	}
	return slices.DeleteFunc(all, func(page findings.Page) bool { return !slices.Contains(names, string(page)) }), nil
}

// write leaves the files of a page as they were if the page cannot be made.
func write(ctx context.Context, project findings.Project, page findings.Page) error {
	start := time.Now()
	files, err := project.Make(ctx, page)
	if err != nil {
		return fmt.Errorf("%s: %w", page, err)
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(project.Results(), name), content, 0o666); err != nil {
			return err
		}
	}
	fmt.Printf("%-16s %5.1f s\n", page, time.Since(start).Seconds())
	return nil
}
