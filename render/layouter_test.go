package render

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// TestMain builds the real gramlayout for the tests to use.
func TestMain(m *testing.M) {
	if err := withLayoutProgram(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func withLayoutProgram(m *testing.M) error {
	dir, err := os.MkdirTemp("", "render")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	program := filepath.Join(dir, "gramlayout.exe")
	if out, err := exec.Command("go", "build", "-o", program, "../cmd/gramlayout").CombinedOutput(); err != nil {
		return fmt.Errorf("building gramlayout: %w\n%s", err, out)
	}
	if err := os.Setenv("GRAMKERNEL_LAYOUT", program); err != nil {
		return err
	}
	m.Run()
	return nil
}

func newRenderer(t testing.TB) *Renderer {
	r := NewRenderer()
	t.Cleanup(r.Close)
	return r
}

// standIn puts a shell script in the place of gramlayout.
func standIn(t *testing.T, script string) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	path := filepath.Join(t.TempDir(), "gramlayout")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GRAMKERNEL_LAYOUT", path)
}

func TestProcessStartsLateAndIsReplaced(t *testing.T) {
	r := newRenderer(t)
	if r.MIME(t.Context(), Doc{sampleTree()}); r.layouter.child != nil {
		t.Error("started with no diagram to lay out")
	}
	g := sampleGraph()
	if _, err := r.SVG(t.Context(), Doc{g}); err != nil {
		t.Fatal(err)
	}
	if err := r.layouter.child.cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	g.Edges = g.Edges[1:]
	if _, err := r.SVG(t.Context(), Doc{g}); err != nil {
		t.Fatal(err)
	}
	cmd := r.layouter.child.cmd
	if r.Close(); cmd.ProcessState == nil {
		t.Error("still running after Close")
	}
}

func TestFramesShareOneLayout(t *testing.T) {
	r := newRenderer(t)
	lit := sampleGraph()
	lit.Nodes[0].Mark, lit.Edges[0].Mark, lit.Edges[0].Labels[0][0].Mark = Focus, Focus, Focus
	svgs := images(t, r.MIME(t.Context(), Doc{Steps{Frames: []Doc{{sampleGraph()}, {lit}}}})["text/html"])
	if len(svgs) != 2 || svgs[0] == svgs[1] || len(r.layouter.cache) != 1 {
		t.Errorf("got %d images from %d layouts", len(svgs), len(r.layouter.cache))
	}
}

func TestCacheIsBounded(t *testing.T) {
	r := newRenderer(t)
	for n := range cachedLayouts + 3 {
		if _, err := r.SVG(t.Context(), Doc{Graph{Nodes: make([]GraphNode, n+1)}}); err != nil {
			t.Fatal(err)
		}
	}
	if n := len(r.layouter.cache); n != cachedLayouts {
		t.Errorf("%d layouts are kept", n)
	}
}

func TestCancellingKillsTheProcess(t *testing.T) {
	standIn(t, "exec sleep 60")
	r := newRenderer(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer time.AfterFunc(50*time.Millisecond, cancel).Stop()
	start := time.Now()
	_, err := r.SVG(ctx, Doc{sampleGraph()})
	if !errors.Is(err, context.Canceled) || r.layouter.child != nil || time.Since(start) > 5*time.Second {
		t.Errorf("got %v after %v", err, time.Since(start))
	}
}

func TestBrokenProgramFallsBack(t *testing.T) {
	check := func(want string) {
		t.Helper()
		if text := copied(htmlOf(t, sampleGraph())); !strings.HasPrefix(text, "the table") || !strings.Contains(text, want) {
			t.Errorf("got %q, want %q in it", text, want)
		}
	}
	t.Setenv("GRAMKERNEL_LAYOUT", "")
	check("is not beside gramkernel")
	t.Setenv("GRAMKERNEL_LAYOUT", filepath.Join(t.TempDir(), "absent"))
	check("did not start")
	standIn(t, "read line; echo nonsense")
	check("failed")
	standIn(t, `while read line; do echo '{"Error": "no"}'; done`)
	check("could not arrange it")
}
