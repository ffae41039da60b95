package render

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// DOT writes the trees and state diagrams of doc as one Graphviz graph.
func DOT(doc Doc) (string, error) {
	pictures, _ := survey(doc)
	var w dotWriter
	direction := "TB"
	for i, b := range pictures {
		prefix := ""
		if len(pictures) > 1 {
			prefix = fmt.Sprintf("p%d_", i+1)
		}
		switch b := b.(type) {
		case Tree:
			w.tree(b, prefix+"n")
		case Graph:
			direction = "LR"
			if err := w.graph(b, prefix+"s"); err != nil {
				return "", err
			}
		}
	}
	if w.Len() == 0 {
		return "", errors.New("there is no tree or state diagram to write as DOT")
	}
	return "digraph {\n  rankdir=" + direction + ";\n" + w.String() + "}\n", nil
}

// A dotWriter numbers its nodes, so that the user's text is only ever in a label.
type dotWriter struct{ strings.Builder }

func (w *dotWriter) tree(t Tree, id string) {
	w.WriteString("  subgraph {\n    node [shape=plaintext, width=0.3, height=0.3, ordering=out];\n    edge [arrowhead=none];\n")
	for i, n := range t.Nodes {
		style := ""
		if n.Hidden {
			style = ", style=invis"
		}
		fmt.Fprintf(w, "    %s%d [label=%s%s];\n", id, i, dotLabel(Text{n.Label}), style)
		if i > 0 {
			fmt.Fprintf(w, "    %[1]s%[2]d -> %[1]s%[3]d", id, t.parent(i), i)
			if n.Hidden {
				w.WriteString(" [style=invis]")
			}
			w.WriteString(";\n")
		}
	}
	w.WriteString("  }\n")
}

func (w *dotWriter) graph(g Graph, id string) error {
	for i, n := range g.Nodes {
		shape := "circle"
		if len(n.Lines) > 0 {
			shape = "box"
		} else if textWidth(n.Label, stateSize) > 2*maxRadius {
			shape = "ellipse"
		}
		if n.Accept {
			shape += ", peripheries=2"
		}
		fmt.Fprintf(w, "  %s%d [label=%s, shape=%s%s];\n", id, i, dotLabel(slices.Insert(slices.Clone(n.Lines), 0, n.Label)...), shape, dotMark(n.Mark))
		if n.Start {
			fmt.Fprintf(w, "  %[1]s%[2]d_start [label=\"\", shape=none, width=0, height=0];\n  %[1]s%[2]d_start -> %[1]s%[2]d;\n", id, i)
		}
	}
	for _, e := range mergeEdges(g.Edges) {
		if min(e.From, e.To) < 0 || max(e.From, e.To) >= len(g.Nodes) {
			return errors.New("an edge ends at no state")
		}
		fmt.Fprintf(w, "  %[1]s%[2]d -> %[1]s%[3]d [label=%[4]s%[5]s];\n", id, e.From, e.To, dotLabel(e.Labels...), dotMark(e.Mark))
	}
	return nil
}

func dotMark(mark Mark) string {
	line, _ := markColours(mark)
	switch mark {
	case Unmarked:
		return ""
	case Gone:
		return `, color="` + line + `", style=dashed`
	}
	return `, color="` + line + `", penwidth=2`
}

// Graphviz reads entities such as &lt; even in a plain label.
var dotEscapes = map[rune]string{'\\': `\\`, '"': `\"`, '&': "&amp;", '\n': `\n`}

// dotPiece is the length at which a string is continued, as Graphviz reads at most 16 kB of one.
const dotPiece = 8000

// dotLabel quotes lines. All of the user's text passes through here.
func dotLabel(lines ...Text) string {
	spelt := make([]string, len(lines))
	for i, line := range lines {
		spelt[i] = line.String()
	}
	var b strings.Builder
	start := 0
	for _, r := range strings.Join(spelt, "\n") {
		if b.Len()-start > dotPiece {
			b.WriteString(`" + "`)
			start = b.Len()
		}
		if s, ok := dotEscapes[r]; ok {
			b.WriteString(s)
		} else {
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
