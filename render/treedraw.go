package render

// maxTreeNodes is more than fit in maxBytes; a larger tree is shortened without being drawn.
const maxTreeNodes = 10_000

// bend is the size of the corner where an edge turns down to the yield.
const bend = 12

func drawTree(t Tree) *picture {
	pic := &picture{}
	places := layoutTree(t)
	expanded := map[int]bool{} // the parents of new nodes
	for i, node := range t.Nodes {
		if i > 0 && node.Label.Mark == New && !node.Hidden {
			expanded[t.parent(i)] = true
		}
	}
	for i, node := range t.Nodes {
		text := Text{node.Label}
		if node.Hidden {
			pic.reserve(around(places[i].centre, lineSize(text, treeSize)))
			continue
		}
		if i > 0 && !t.Nodes[t.parent(i)].Hidden {
			// Focus and Wrong are about the symbol; New and Gone about its branch too.
			mark := node.Label.Mark
			if mark == Focus && expanded[t.parent(i)] {
				mark = New // it came with its siblings, and is also the next to be rewritten
			}
			if mark != New && mark != Gone {
				mark = Unmarked
			}
			kind, points := branch(places[t.parent(i)], places[i])
			pic.shapes = append(pic.shapes, shape{kind, points, mark, noHue})
		}
		pic.write(text, places[i].centre, treeSize)
	}
	return pic
}

// branch gives the edge from parent to child.
func branch(parent, child treePlace) (shapeKind, []point) {
	from := parent.centre.add(point{0, treeRow / 2})
	to := child.centre.sub(point{0, treeRow / 2})
	corner := point{to.x, child.rowTop}
	if to.y-corner.y < bend || to.x == from.x {
		return polyline, []point{from, to}
	}
	in, out := corner.towards(from, bend), corner.towards(to, bend)
	return spline, []point{from, from, in, in, corner, corner, out, out, to, to}
}
