package render

import (
	"slices"
	"strings"
	"testing"
)

func TestLargeDisplaysAreShortened(t *testing.T) {
	deep := Tree{Nodes: make([]TreeNode, 200_000)}
	for i := range deep.Nodes {
		deep.Nodes[i] = TreeNode{Label: variable("S", ""), Parent: i - 1}
	}
	long := strings.Repeat("ε<", maxBytes)
	for name, doc := range map[string]Doc{
		"rows":     {Table{Rows: slices.Repeat([][]Text{cells("some", "cells")}, 200_000)}},
		"columns":  {Table{Rows: [][]Text{slices.Repeat(cells("cell"), 300_000)}}},
		"nodes":    {deep},
		"span":     {Para{Text: prose(long)}},
		"spans":    {Para{Text: slices.Repeat(Text{variable("A", "1"), {Text: "bb"}}, 200_000)}},
		"verbatim": {Verbatim(long)},
		"blocks":   slices.Repeat(Doc{note("a remark")}, 100_000),
	} {
		for format, out := range newRenderer(t).MIME(t.Context(), doc) {
			if len(out) > maxBytes || len(out) < 10_000 || !strings.Contains(out, "hortened to fit 1 MB") {
				t.Errorf("%s as %s: %d bytes, ending %q", name, format, len(out), out[max(0, len(out)-120):])
			}
		}
	}
}

func TestFramesGoBeforeRows(t *testing.T) {
	all := Table{Rows: append(slices.Repeat([][]Text{cells("row")}, 999), cells("last"))}
	text := copied(htmlOf(t, Steps{Frames: slices.Repeat([]Doc{{sampleTree()}}, 1000), All: Doc{all}}))
	if !strings.Contains(text, "last") || !strings.Contains(text, "of 1000 steps can be stepped through") {
		t.Errorf("ends %q", text[len(text)-200:])
	}
}
