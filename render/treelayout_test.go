package render

import (
	"testing"

	"pgregory.net/rapid"
)

func randomTree(t *rapid.T) Tree {
	tree := Tree{Nodes: []TreeNode{{Label: variable("S", ""), Parent: -1}}}
	path := []int{0} // in preorder, a parent is on the way to the last node
	for range rapid.IntRange(0, 40).Draw(t, "nodes") {
		path = path[:max(1, len(path)-rapid.IntRange(0, 3).Draw(t, "up"))]
		tree.Nodes = append(tree.Nodes, TreeNode{Parent: path[len(path)-1], Label: Span{
			Text: rapid.SampledFrom([]string{"", "i", "W", "id", "<noun phrase>", "日本語"}).Draw(t, "text"),
			Face: rapid.SampledFrom([]Face{Variable, Terminal, Math}).Draw(t, "face"),
		}})
		path = append(path, len(tree.Nodes)-1)
	}
	return tree
}

func labelAreas(tree Tree, places []treePlace) []rect {
	areas := make([]rect, len(places))
	for i, n := range tree.Nodes {
		areas[i] = around(places[i].centre, lineSize(Text{n.Label}, treeSize))
	}
	return areas
}

func TestYieldIsOnOneBaselineInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := randomTree(t)
		places := layoutTree(tree)
		bottom := 0.0
		for _, p := range places {
			bottom = max(bottom, p.centre.y)
		}
		previous := -1
		for i, n := range tree.Nodes {
			if i+1 < len(tree.Nodes) && tree.Nodes[i+1].Parent == i {
				continue
			}
			if n.Label.Face != Variable && places[i].centre.y != bottom {
				t.Fatalf("leaf %d is off the baseline", i)
			}
			if previous >= 0 && places[i].centre.x <= places[previous].centre.x {
				t.Fatalf("leaf %d is out of order", i)
			}
			previous = i
		}
	})
}

func TestLabelsNeverTouch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := randomTree(t)
		areas := labelAreas(tree, layoutTree(tree))
		for i := range areas {
			for j := range i {
				if areas[i].grown(8).overlaps(areas[j]) {
					t.Fatalf("labels %d and %d touch", i, j)
				}
			}
		}
	})
}

func crosses(a, b, c, d point) bool {
	side := func(p, q, r point) float64 { return (q.x-p.x)*(r.y-p.y) - (q.y-p.y)*(r.x-p.x) }
	return side(a, b, c)*side(a, b, d) < -1e-6 && side(c, d, a)*side(c, d, b) < -1e-6
}

func TestEdgesMeetNoLabelAndNoEdge(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := randomTree(t)
		areas := labelAreas(tree, layoutTree(tree))
		var drawn [][2]point
		for _, edge := range drawTree(tree).shapes {
			points := edge.points
			if edge.kind == spline {
				points = flatten(points, 12)
			}
			earlier := drawn
			for i := 1; i < len(points); i++ {
				a, b := points[i-1], points[i]
				for _, area := range areas {
					r := area.grown(-0.1) // an edge ends on its label's border
					if area.size().x > 0 && (r.overlaps(rect{a, a}) ||
						crosses(a, b, r.min, r.max) || crosses(a, b, point{r.min.x, r.max.y}, point{r.max.x, r.min.y})) {
						t.Fatalf("an edge runs through the label at %v", area)
					}
				}
				for _, other := range earlier {
					if crosses(a, b, other[0], other[1]) {
						t.Fatalf("edges cross near %v", a)
					}
				}
				drawn = append(drawn, [2]point{a, b})
			}
		}
	})
}

func TestGrowingTreeHoldsStill(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := randomTree(t)
		whole := drawTree(tree)
		shown, labels := rapid.IntRange(1, len(tree.Nodes)).Draw(t, "shown"), 0
		for i := range tree.Nodes {
			tree.Nodes[i].Hidden, tree.Nodes[i].Label.Mark = i >= shown, New
			if i < shown && tree.Nodes[i].Label.Text != "" {
				labels++
			}
		}
		part := drawTree(tree)
		if part.bounds != whole.bounds || len(part.labels) != labels {
			t.Fatalf("got %d labels in %v, want %d in %v", len(part.labels), part.bounds, labels, whole.bounds)
		}
		for i, l := range part.labels {
			if l.at != whole.labels[i].at {
				t.Fatalf("label %d moved", i)
			}
		}
	})
}
