package engine_test

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gramkernel/engine"
)

var update = flag.Bool("update", false, "rewrite the golden files and the function reference")

// transcript runs a cell and returns all that a person would see.
func transcript(s *engine.Session, code string) (text string, failure *engine.Error) {
	var parts []string
	err := s.Eval(context.Background(), code, engine.Output{Display: func(d *engine.Display) {
		parts = append(parts, strings.TrimRight(d.Text(), "\n"))
	}})
	if errors.As(err, &failure) {
		parts = append(parts, strings.Join(failure.Traceback(), "\n"))
	}
	return strings.Join(parts, "\n\n"), failure
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want := strings.Split(read(t, path)+"\x00", "\n")
	for i, line := range strings.Split(got+"\x00", "\n") {
		if line != want[i] {
			t.Fatalf("%s:%d\n got: %s\nwant: %s\n`go test ./engine -update` accepts the change", path, i+1, line, want[i])
		}
	}
}

// TestScripts runs each testdata/NAME.gram in one session, with a line "// ---" between
// cells, and compares the cells and what they show with testdata/NAME.txt.
func TestScripts(t *testing.T) {
	scripts, _ := filepath.Glob("testdata/*.gram")
	if len(scripts) == 0 {
		t.Fatal("no scripts")
	}
	for _, path := range scripts {
		t.Run(filepath.Base(path), func(t *testing.T) {
			s := engine.New()
			defer s.Close()
			var all strings.Builder
			for code := range strings.SplitSeq(strings.TrimSpace(read(t, path)), "\n// ---\n") {
				text, _ := transcript(s, code)
				all.WriteString(">>> " + strings.ReplaceAll(code, "\n", "\n... ") + "\n" + text + "\n\n")
			}
			golden(t, strings.TrimSuffix(path, ".gram")+".txt", all.String())
		})
	}
}
