package render

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Past these a diagram tells a reader less than its table does.
const (
	maxStates = 60
	maxEdges  = 150
	maxSpans  = 4000
	maxText   = 40_000 // bytes of all labels
	maxArea   = 6e6    // square pixels
)

const (
	stateSize = 21 // of text in a state
	edgeSize  = 19 // of text on an edge or in a box
	minRadius = 23
	maxRadius = 36 // a longer name gets an ellipse
	ringGap   = 4
	boxMargin = 10
)

var errDense = errors.New("it would be too dense to read")

// A diagram is a graph measured for drawing, with at most one edge from a state to another.
type diagram struct {
	nodes []GraphNode
	sizes []point
	edges []GraphEdge
}

func measure(g Graph) (*diagram, error) {
	if len(g.Nodes) > maxStates {
		return nil, fmt.Errorf("there are %d states, and at most %d are drawn", len(g.Nodes), maxStates)
	}
	for _, e := range g.Edges {
		if min(e.From, e.To) < 0 || max(e.From, e.To) >= len(g.Nodes) {
			return nil, errors.New("an edge ends at no state")
		}
	}
	d := &diagram{nodes: g.Nodes, edges: mergeEdges(g.Edges)}
	if d.dense() {
		return nil, errDense
	}
	d.sizes = stateSizes(g.Nodes)
	return d, nil
}

// mergeEdges stacks the labels of parallel edges on one arrow. Each label keeps its own edge's mark.
func mergeEdges(edges []GraphEdge) []GraphEdge {
	count := map[[2]int]int{}
	for _, e := range edges {
		count[[2]int{e.From, e.To}]++
	}
	var merged []GraphEdge
	index := map[[2]int]int{}
	for _, e := range edges {
		ends := [2]int{e.From, e.To}
		if count[ends] == 1 {
			merged = append(merged, e)
			continue
		}
		i, seen := index[ends]
		if !seen {
			i, index[ends] = len(merged), len(merged)
			merged = append(merged, GraphEdge{From: e.From, To: e.To, Mark: e.Mark})
		}
		if m := &merged[i]; m.Mark == Gone || m.Mark == Unmarked && e.Mark != Gone {
			m.Mark = e.Mark
		}
		for _, label := range e.Labels {
			merged[i].Labels = append(merged[i].Labels, label.marked(e.Mark))
		}
	}
	return merged
}

func (t Text) marked(mark Mark) Text {
	t = slices.Clone(t)
	for i := range t {
		if t[i].Mark == Unmarked {
			t[i].Mark = mark
		}
	}
	return t
}

func (d *diagram) dense() bool {
	spans, bytes := 0, 0
	count := func(lines ...Text) {
		for _, line := range lines {
			spans += 1 + len(line)
			bytes += line.bytes()
		}
	}
	for _, n := range d.nodes {
		count(n.Label)
		count(n.Lines...)
	}
	for _, e := range d.edges {
		count(e.Labels...)
	}
	tangled := len(d.edges) > 40 && len(d.edges) > 4*len(d.nodes)
	return tangled || len(d.edges) > maxEdges || spans > maxSpans || bytes > maxText
}

// stateSizes gives all circles one radius, as a textbook does.
func stateSizes(nodes []GraphNode) []point {
	needs := func(n GraphNode) float64 { return textWidth(n.Label, stateSize)/2 + 9 }
	radius := float64(minRadius)
	for _, n := range nodes {
		if len(n.Lines) == 0 && needs(n) <= maxRadius {
			radius = max(radius, needs(n))
		}
	}
	sizes := make([]point, len(nodes))
	for i, n := range nodes {
		size := point{2 * radius, 2 * radius}
		if len(n.Lines) > 0 {
			title, body := lineSize(n.Label, stateSize), stackSize(n.Lines, edgeSize)
			size = point{max(title.x, body.x, 2*minRadius) + 2*boxMargin, title.y + body.y + 2*boxMargin}
		} else if needs(n) > maxRadius {
			size = point{2.2 * needs(n), 2 * max(radius, 28)}
		}
		if n.Accept {
			size = size.add(point{2 * ringGap, 2 * ringGap})
		}
		sizes[i] = point{math.Ceil(size.x), math.Ceil(size.y)}
	}
	return sizes
}

// request says nothing of marks, so the frames of a stepper share one layout.
func (d *diagram) request() layoutRequest {
	var req layoutRequest
	for i, n := range d.nodes {
		req.Nodes = append(req.Nodes, nodeRoom{int(d.sizes[i].x), int(d.sizes[i].y), len(n.Lines) > 0, n.Start})
	}
	for _, e := range d.edges {
		size := stackSize(e.Labels, edgeSize)
		if len(e.Labels) > 0 {
			size = size.add(point{10, 8})
		}
		if e.From == e.To {
			size.y += loopHeight / 2 // our loops are taller than Graphviz's
			size.x = max(size.x, loopHeight)
		}
		req.Edges = append(req.Edges, edgeRoom{e.From, e.To, int(math.Ceil(size.x)), int(math.Ceil(size.y))})
	}
	return req
}
