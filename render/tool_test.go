package render

import (
	"os"
	"os/exec"
	"testing"
)

// awkwardNames each mean something to one of the formats that we write.
var awkwardNames = []string{`<script>`, `$x$`, `\input{x}`, `"]; x [`, `=1+1`, `a--b,,c`, `&lt;%#_^~`, `*[\N\`}

// runTool runs another program in dir. Without it the test is skipped, except in CI.
func runTool(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal(err)
		}
		t.Skip(err)
	}
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out[max(0, len(out)-2000):])
	}
	return string(out)
}
