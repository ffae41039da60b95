package format

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"gramkernel/engine/internal/budget"
)

// ErrTooLarge reports a file past budget.MaxInput.
var ErrTooLarge = fmt.Errorf("it passes the limit of %d MB", budget.MaxInput>>20)

// regular is checked before a file is opened, because opening a pipe waits for ever.
func regular(info fs.FileInfo) error {
	switch {
	case info.IsDir():
		return errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	}
	return nil
}

// ReadFile returns a regular file of at most budget.MaxInput bytes.
func ReadFile(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if err := regular(info); err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, budget.MaxInput+1))
	if len(data) > budget.MaxInput {
		return nil, ErrTooLarge
	}
	return data, err
}

// WriteFile replaces a file all at once, or leaves it as it was. It keeps the file's permissions, and a link to it.
func WriteFile(path, text string) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil {
		if err := regular(old); err != nil {
			return err
		}
		if old.Mode().Perm()&0o222 == 0 {
			return errors.New("it is read-only")
		}
	}
	// Not os.CreateTemp, which would hide a new file from others whatever the umask.
	draft := filepath.Join(filepath.Dir(path), "."+rand.Text()+".tmp")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some shared drives have no permissions to set
	}
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
