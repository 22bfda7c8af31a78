package output

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// CheckPath refuses a path that File could not write, before the work is done.
func CheckPath(path string) error {
	old, err := os.Stat(path)
	if path == "" || err == nil && old.IsDir() {
		return fmt.Errorf("%q is not the name of a file; name a file to write", path)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("%s: there is no folder %s; make it first", path, filepath.Dir(path))
	}
	return nil
}

// File writes a file whole or not at all. If write fails or the context is
// cancelled, a file that was at the path stays as it was.
func File(ctx context.Context, path string, write func(io.Writer) error) error {
	if err := CheckPath(path); err != nil {
		return err
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		// A device or a pipe cannot be replaced.
		return fill(path, path, os.O_WRONLY, write)
	}
	target := path
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		target = linked
	}
	draft := filepath.Join(filepath.Dir(target), ".millwork-"+rand.Text())
	defer os.Remove(draft)
	if err := cmp.Or(fill(path, draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, write), ctx.Err()); err != nil {
		return err
	}
	if old != nil {
		if err := os.Chmod(draft, old.Mode().Perm()); err != nil {
			return failure(path, err)
		}
	}
	return failure(path, os.Rename(draft, target))
}

func fill(name, path string, flags int, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return failure(name, err)
	}
	defer file.Close()
	buffer := bufio.NewWriter(file)
	// The buffer's own failure goes first, being the cause of any other.
	written := write(buffer)
	if err := cmp.Or(failure(name, buffer.Flush()), written); err != nil {
		return err
	}
	if flags&os.O_CREATE != 0 {
		err = file.Sync()
	}
	return failure(name, cmp.Or(err, file.Close()))
}
