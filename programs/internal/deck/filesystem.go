package deck

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

// NoFiles is a file system with nothing in it.
type NoFiles struct{}

// Open always fails.
func (NoFiles) Open(name string) (fs.File, error) {
	return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
}

// fileSystem is where includes are sought. The zero value is the operating
// system's, whose paths no fs.FS could take: they may be absolute, or climb.
type fileSystem struct{ given fs.FS }

func (f fileSystem) join(folder, name string) string {
	if f.given == nil {
		return filepath.Join(folder, name)
	}
	return path.Join(filepath.ToSlash(folder), name)
}

func (f fileSystem) stat(name string) (fs.FileInfo, error) {
	switch {
	case f.given == nil:
		return os.Stat(name)
	case !fs.ValidPath(name): // a careless fs.FS might follow it out of its root
		return nil, fs.ErrInvalid
	}
	return fs.Stat(f.given, name)
}

func (f fileSystem) read(name string, limit text.Size) (string, error) {
	if f.given == nil {
		return text.ReadFile(name, limit)
	}
	return text.ReadFS(f.given, name, limit)
}

// seek takes only ordinary files: a pipe or a device might never end.
func (f fileSystem) seek(folders []string, names ...string) (string, bool) {
	for _, folder := range folders {
		for _, name := range names {
			for _, ending := range [...]string{extension, ""} {
				candidate := f.join(folder, name+ending)
				if info, err := f.stat(candidate); err == nil && info.Mode().IsRegular() {
					return candidate, true
				}
			}
		}
	}
	return "", false
}

// truePath is the same for every way of spelling a file, as far as can be told.
func (f fileSystem) truePath(name string) string {
	if f.given != nil {
		return f.join(name, "")
	}
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	return name
}

// CheckLibraries refuses a library that is not a folder. Read would pass over it.
func (o Options) CheckLibraries() error {
	f := fileSystem{o.Files}
	for _, folder := range o.Libraries {
		name := folder
		if f.given != nil {
			name = f.join(folder, "")
		}
		if info, err := f.stat(name); err != nil || !info.IsDir() {
			return text.Errorf(text.Position{File: folder}, "there is no such folder; a library is a folder of .ae files")
		}
	}
	return nil
}
