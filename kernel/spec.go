package kernel

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Install writes a kernelspec under one of Jupyter's data folders, and returns
// the kernelspec's folder. Jupyter will run command with the path of a
// connection file added. The files at the top of logos go beside the kernelspec.
func Install(dataDir string, info Info, command []string, logos fs.FS) (string, error) {
	spec, err := json.MarshalIndent(fields{
		"argv":                    slices.Concat(command, []string{"{connection_file}"}),
		"display_name":            info.DisplayName,
		"language":                info.Language,
		"interrupt_mode":          "message", // Windows has no signals
		"kernel_protocol_version": protocolVersion,
		"metadata":                fields{"debugger": false},
	}, "", "  ")
	if err != nil {
		return "", err
	}
	dir := specDir(dataDir, info)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	if err := copyFiles(dir, logos); err != nil {
		return "", err
	}
	return dir, os.WriteFile(filepath.Join(dir, "kernel.json"), append(spec, '\n'), 0o644)
}

// copyFiles overwrites, which [os.CopyFS] will not.
func copyFiles(dir string, files fs.FS) error {
	entries, err := fs.ReadDir(files, ".")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		data, err := fs.ReadFile(files, entry.Name())
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, entry.Name()), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// Uninstall removes what [Install] wrote, and returns the folder where it was.
// If nothing is there, the error is an [fs.ErrNotExist].
func Uninstall(dataDir string, info Info) (string, error) {
	dir := specDir(dataDir, info)
	if _, err := os.Stat(filepath.Join(dir, "kernel.json")); err != nil {
		return dir, err
	}
	return dir, os.RemoveAll(dir)
}

func specDir(dataDir string, info Info) string {
	return filepath.Join(dataDir, "kernels", info.Language)
}
