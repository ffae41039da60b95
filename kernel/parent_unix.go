//go:build unix

package kernel

import (
	"errors"
	"os"
	"syscall"
)

// parentProbe returns a test of whether the process has ended.
func parentProbe(pid int) (gone func() bool) {
	if os.Getppid() == pid {
		// Unlike a signal, this is not fooled by a zombie or a reused id.
		return func() bool { return os.Getppid() != pid }
	}
	return func() bool { return errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }
}
