package render

import (
	"math"
	"strings"
	"testing"
)

func sampleGraph() Graph {
	return Graph{
		Nodes: []GraphNode{
			{Label: Text{variable("q", "0")}, Start: true},
			{Label: prose("{q0, q1, q2}"), Accept: true},
			{Label: prose("I"), Lines: cells("S → a•Sb", "S → •")},
		},
		Edges: []GraphEdge{
			{From: 0, To: 0, Labels: cells("a, Z → aZ", "b, Z → bZ")},
			{From: 0, To: 1, Labels: cells("ε")},
			{From: 1, To: 0, Labels: cells("b")},
			{From: 1, To: 1, Labels: cells("a")},
			{From: 1, To: 2},
			{From: 2, To: 2, Labels: cells("c")},
		},
		Fallback: Doc{Table{Rows: [][]Text{cells("the table")}}},
	}
}

func TestDiagramIsClear(t *testing.T) {
	d, err := measure(sampleGraph())
	if err != nil {
		t.Fatal(err)
	}
	l, err := newRenderer(t).painter(t.Context())(d.request())
	if err != nil || !l.answers(d.request()) {
		t.Fatal(l, err)
	}
	states := make([]rect, len(d.nodes))
	for i := range states {
		states[i] = around(l.Nodes[i].point(), d.sizes[i])
	}
	if states[0].max.x > states[1].min.x || states[1].max.x > states[2].min.x {
		t.Errorf("the states do not run left to right: %v", states)
	}
	arrows := d.arrows(l, states)
	for i, a := range arrows {
		to := d.edges[i].To
		v, radius := a.tip.sub(states[to].centre()), d.sizes[to].times(0.5)
		reach := math.Hypot(v.x/radius.x, v.y/radius.y)
		if len(d.nodes[to].Lines) > 0 {
			reach = max(math.Abs(v.x/radius.x), math.Abs(v.y/radius.y))
		}
		if math.Abs(reach-1) > 0.1 {
			t.Errorf("arrow %d ends at %.2f of its state's radius", i, reach)
		}
		others := obstacles{areas: states}
		for j, other := range arrows {
			if j != i {
				others.add(other)
			}
		}
		if others.clashes(a.labels, rect{}) > 0 {
			t.Errorf("the labels of edge %d touch something", i)
		}
	}
}

func TestLoopHeadAvoidsAnEdge(t *testing.T) {
	state, labels := around(point{}, point{46, 46}), point{10, 16}
	var taken obstacles
	for _, side := range []float64{-1, 1} { // an edge leaves from where either head would usually be
		usual := loop(state, false, labels, side, 1)
		taken.dots = append(taken.dots, usual.tip, usual.curve[len(usual.curve)-1])
	}
	if a := taken.placeLoop(state, false, labels); taken.clashes(a.head(), state) > 0 {
		t.Errorf("the head at %v lies on an edge", a.tip)
	}
}

func TestParallelEdgesShareAnArrow(t *testing.T) {
	edges := []GraphEdge{{Labels: cells("a")}, {Labels: cells("b"), Mark: Focus}}
	got := mergeEdges(edges)
	if len(got) != 1 || got[0].Mark != Focus || got[0].Labels[0][0].Mark != Unmarked || got[0].Labels[1][0].Mark != Focus {
		t.Errorf("got %v", got)
	}
	if edges[1].Labels[0][0].Mark != Unmarked {
		t.Error("the document was changed")
	}
}

func TestUndrawableGraphsFallBack(t *testing.T) {
	large, dense, broken := sampleGraph(), sampleGraph(), sampleGraph()
	large.Nodes = make([]GraphNode, maxStates+1)
	dense.Nodes = make([]GraphNode, 10)
	for i := range 100 {
		dense.Edges = append(dense.Edges, GraphEdge{From: i / 10, To: i % 10})
	}
	broken.Edges[0].To = 9
	for why, g := range map[string]Graph{"61 states": large, "too dense": dense, "no state": broken} {
		if text := copied(htmlOf(t, g)); !strings.HasPrefix(text, "the table") || !strings.Contains(text, why) {
			t.Errorf("%s: got %q", why, text)
		}
		if _, err := newRenderer(t).SVG(t.Context(), Doc{g}); err == nil {
			t.Errorf("%s: no error from SVG", why)
		}
	}
}
