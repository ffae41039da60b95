package render

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDOTKeepsTextAsText(t *testing.T) {
	long := strings.Repeat("ε", 10_000)
	doc := Doc{sampleGraph(), sampleTree()}
	for _, name := range awkwardNames {
		label := prose(name)
		doc = append(doc,
			Tree{Nodes: []TreeNode{{Label: label[0], Parent: -1}}},
			Graph{Nodes: []GraphNode{{Label: label, Lines: []Text{label}}}, Edges: []GraphEdge{{Labels: []Text{label}}}})
	}
	source, err := DOT(append(doc, Tree{Nodes: []TreeNode{{Label: Span{Text: long}, Parent: -1}}}))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "g.dot"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	text := svgText(t, runTool(t, dir, "dot", "-Tsvg", "g.dot"))
	for _, name := range awkwardNames {
		if n := strings.Count(text, name); n != 4 {
			t.Errorf("%s is drawn %d times, want 4", name, n)
		}
	}
	for _, want := range []string{"q₀", "a, Z → aZ", "s1->p1_s2", long} {
		if !strings.Contains(text, want) {
			t.Errorf("the drawing lacks %.20s", want)
		}
	}
}

func TestDOTNeedsATreeOrDiagram(t *testing.T) {
	if _, err := DOT(Doc{note("x"), Chart{}, Tree{}}); err == nil || !strings.Contains(err.Error(), "no tree or state diagram") {
		t.Errorf("got %v", err)
	}
}
