package render

const (
	treeSize   = 22 // of labels
	treeRow    = treeSize * leading
	siblingGap = 22
	minBand    = 24 // between rows; deeper where edges would lie too flat
	maxBand    = 72
)

// parent gives the parent of node i > 0. A node out of preorder hangs from the root.
func (t Tree) parent(i int) int {
	if p := t.Nodes[i].Parent; p >= 0 && p < i {
		return p
	}
	return 0
}

// A treePlace is where a node stands.
type treePlace struct {
	centre point
	rowTop float64 // of the row below the parent's, which a leaf of the yield may have left
}

// layoutTree places the nodes of t in linear time.
//
// The yield drops to one baseline, so no subtree can tuck under another: each
// gets a vertical strip of its own. Edges fan out in the empty band between two
// rows and then fall straight down a strip, and so meet no label and no other edge.
func layoutTree(t Tree) []treePlace {
	n := len(t.Nodes)
	children := make([][]int, n)
	depth := make([]int, n)
	deepest := 0
	for i := 1; i < n; i++ {
		p := t.parent(i)
		children[p] = append(children[p], i)
		depth[i] = depth[p] + 1
		deepest = max(deepest, depth[i])
	}
	offset := siblingOffsets(t, children)

	rowY := make([]float64, deepest+1) // first the band above each row, then its middle
	for i := 1; i < n; i++ {
		rowY[depth[i]] = max(rowY[depth[i]], minBand, min(maxBand, max(offset[i], -offset[i])/3))
	}
	for d := 1; d <= deepest; d++ {
		rowY[d] += rowY[d-1] + treeRow
	}

	places := make([]treePlace, n)
	for i := 1; i < n; i++ {
		row := depth[i]
		if len(children[i]) == 0 && t.Nodes[i].Label.Face != Variable {
			row = deepest
		}
		places[i] = treePlace{
			centre: point{places[t.parent(i)].centre.x + offset[i], rowY[row]},
			rowTop: rowY[depth[i]] - treeRow/2,
		}
	}
	return places
}

// siblingOffsets gives each node's x relative to its parent. In reverse preorder
// a node comes after its children, which saves recursion.
func siblingOffsets(t Tree, children [][]int) []float64 {
	n := len(t.Nodes)
	offset := make([]float64, n)
	left, right := make([]float64, n), make([]float64, n) // how far each strip reaches from its node
	for i := n - 1; i >= 0; i-- {
		half := max(textWidth(Text{t.Nodes[i].Label}, treeSize), treeSize/2) / 2
		left[i], right[i] = half, half
		kids := children[i]
		if len(kids) == 0 {
			continue
		}
		x := -float64(siblingGap)
		for _, k := range kids {
			offset[k] = x + siblingGap + left[k]
			x = offset[k] + right[k]
		}
		// Over the middle child, an operator hangs straight down from its parent.
		middle := (offset[kids[(len(kids)-1)/2]] + offset[kids[len(kids)/2]]) / 2
		for _, k := range kids {
			offset[k] -= middle
		}
		left[i], right[i] = max(half, middle), max(half, x-middle)
	}
	return offset
}
