package render

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// A child is a running gramlayout.
type child struct {
	cmd     *exec.Cmd
	stdin   io.Writer
	answers *json.Decoder
}

func findLayoutProgram() (string, error) {
	if path := os.Getenv("GRAMKERNEL_LAYOUT"); path != "" {
		return path, nil
	}
	name := "gramlayout"
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	if self, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(self); err == nil {
			self = target
		}
		path := filepath.Join(filepath.Dir(self), name)
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
	}
	return "", errors.New("the layout program, gramlayout, is not beside gramkernel; install again, or set GRAMKERNEL_LAYOUT to its path")
}

// cacheFolder makes a folder that only this user can write to. go-graphviz keeps
// compiled code in the temporary folder, and panics if another user's is there.
func cacheFolder() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(cache, "gramkernel")
	return folder, os.MkdirAll(folder, 0o700)
}

func startChild(program, tempFolder string) (*child, error) {
	cmd := exec.Command(program)
	cmd.Env = append(os.Environ(), "TMPDIR="+tempFolder, "TMP="+tempFolder, "TEMP="+tempFolder)
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &child{cmd, stdin, json.NewDecoder(stdout)}, nil
}

// exchange sends one request and reads its answer. After an error the caller
// must kill c, which also ends an exchange that ctx has abandoned.
func (c *child) exchange(ctx context.Context, request []byte) (*layout, error) {
	var answer layout
	done := make(chan error, 1)
	go func() {
		_, err := c.stdin.Write(append(request, '\n'))
		if err == nil {
			err = c.answers.Decode(&answer)
		}
		done <- err
	}()
	select {
	case err := <-done:
		return &answer, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// kill ends the process and closes its pipes. The errors would say only that it is dead.
func (c *child) kill() {
	_ = c.cmd.Process.Kill()
	_ = c.cmd.Wait()
}
