package output

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"sync"
)

// temporaries are the files that File has begun and not yet renamed or removed.
// They belong to the process, since that is what a signal ends.
var temporaries = struct {
	sync.Mutex
	files map[*os.File]bool
}{files: map[*os.File]bool{}}

// createTemporary is not os.CreateTemp, whose mode 0600 would outlive the rename.
func createTemporary(folder string) (*os.File, error) {
	temporaries.Lock()
	defer temporaries.Unlock()
	file, err := os.OpenFile(filepath.Join(folder, ".millwork-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		temporaries.files[file] = true
	}
	return file, err
}

func renameTemporary(file *os.File, path string) error {
	temporaries.Lock()
	defer temporaries.Unlock()
	err := os.Rename(file.Name(), path)
	if err == nil {
		delete(temporaries.files, file)
	}
	return err
}

// removeTemporary does nothing to a file that has been renamed.
func removeTemporary(file *os.File) {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.files[file] {
		discard(file)
	}
}

func discard(file *os.File) {
	_ = file.Close() // Windows cannot remove an open file
	_ = os.Remove(file.Name())
	delete(temporaries.files, file)
}

// AbandonFiles removes the temporary files of a process that is about to exit.
// It keeps the lock, so that no call of File can begin or finish a file after it.
func AbandonFiles() {
	temporaries.Lock()
	for file := range temporaries.files {
		discard(file)
	}
}
