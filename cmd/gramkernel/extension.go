package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// The prebuilt JupyterLab extension. install.sh and the archives put it beside the program.
const extension = "gramkernel-lab"

func extensionDir(dataDir string) string {
	return filepath.Join(dataDir, "labextensions", extension)
}

func holdsExtension(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "package.json"))
	return err == nil
}

func (c console) installExtension(dataDir, program string) error {
	program, err := filepath.EvalSymlinks(program)
	if err != nil {
		return err
	}
	from, to := filepath.Join(filepath.Dir(program), extension), extensionDir(dataDir)
	if !holdsExtension(from) {
		if !holdsExtension(to) {
			fmt.Fprintf(c.out, "Left out highlighting in JupyterLab, because there is no %s\n", from)
		}
		return nil
	}
	if err := os.RemoveAll(to); err != nil {
		return err
	}
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		return err
	}
	fmt.Fprintf(c.out, "Installed the JupyterLab extension in %s\n", to)
	return nil
}

func (c console) uninstallExtension(dataDir string) error {
	dir := extensionDir(dataDir)
	if !holdsExtension(dir) {
		return nil
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	fmt.Fprintf(c.out, "Removed %s\n", dir)
	return nil
}
