package kernel

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
)

// Install writes a kernelspec under one of Jupyter's data folders, and returns
// the kernelspec's folder. Jupyter will run command with the path of a
// connection file added.
func Install(dataDir string, info Info, command []string) (string, error) {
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
	return dir, os.WriteFile(filepath.Join(dir, "kernel.json"), append(spec, '\n'), 0o644)
}

// Uninstall removes what [Install] wrote, and returns the folder where it was.
// If nothing is there, the error is an [io/fs.ErrNotExist].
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
