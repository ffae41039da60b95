package render

import "strings"

// Past these forest takes minutes or overflows, and a tree is drawn from its primitives.
const (
	maxForestNodes = 200
	maxForestDepth = 40
	maxTikZPixels  = 8000
)

// children lists the children of each node.
func (t Tree) children() [][]int {
	children := make([][]int, len(t.Nodes))
	for i := 1; i < len(t.Nodes); i++ {
		children[t.parent(i)] = append(children[t.parent(i)], i)
	}
	return children
}

func suitsForest(t Tree) bool {
	if len(t.Nodes) > maxForestNodes {
		return false
	}
	depth := make([]int, len(t.Nodes))
	for i := 1; i < len(depth); i++ {
		if depth[i] = depth[t.parent(i)] + 1; depth[i] > maxForestDepth {
			return false
		}
	}
	return drawTree(t).bounds.size().x < maxTikZPixels
}

// forest leaves each leaf under its parent: its straight edges down to one baseline would cross the tree.
func (w *texWriter) forest(t Tree) {
	children := t.children()
	var node func(i, depth int)
	node = func(i, depth int) {
		n := t.Nodes[i]
		w.put(strings.Repeat("  ", depth), "[{")
		w.text(Text{n.Label})
		w.put("}")
		if n.Hidden {
			w.put(", phantom")
		}
		if len(children[i]) == 0 {
			w.put("]\n")
			return
		}
		w.put("\n")
		for _, child := range children[i] {
			node(child, depth+1)
		}
		w.put(strings.Repeat("  ", depth), "]\n")
	}
	w.put(texFitted, "%\n", `\begin{forest} for tree={parent anchor=south, child anchor=north, inner sep=2pt}`, "\n")
	node(0, 0)
	w.put(`\end{forest}}`)
	size := drawTree(t).bounds.size()
	w.end(size.times(pageScale(size) / texEm))
}
