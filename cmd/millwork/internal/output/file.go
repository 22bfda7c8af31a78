package output

import (
	"bufio"
	"cmp"
	"context"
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
		return writeDirectly(path, write)
	}
	target := path
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		target = linked
	}
	file, err := createTemporary(filepath.Dir(target))
	if err != nil {
		return writeError(path, err)
	}
	defer removeTemporary(file)
	if old != nil {
		if err := file.Chmod(old.Mode().Perm()); err != nil {
			return writeError(path, err)
		}
	}
	if err := writeBuffered(path, file, write); err != nil {
		return err
	}
	if err := cmp.Or(writeError(path, cmp.Or(file.Sync(), file.Close())), ctx.Err()); err != nil {
		return err
	}
	return writeError(path, renameTemporary(file, target))
}

func writeDirectly(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return writeError(path, err)
	}
	return cmp.Or(writeBuffered(path, file, write), writeError(path, file.Close()))
}

func writeBuffered(name string, file io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	err := write(buffer)
	// The buffer's own failure goes first, being the cause of any other.
	return cmp.Or(writeError(name, buffer.Flush()), err)
}
