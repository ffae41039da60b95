package main

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// An object is a node or an edge in Graphviz's JSON output.
type object struct{ ID, Pos, LP string }

// index gives o's place among the n of the request. Start stubs have none.
func (o object) index(n int) (int, bool) {
	i, err := strconv.Atoi(o.ID)
	return i, err == nil && i >= 0 && i < n
}

func readPositions(output []byte, req request) (answer, error) {
	var graph struct{ Objects, Edges []object }
	err := json.Unmarshal(output, &graph)
	if err != nil {
		return answer{}, err
	}
	a := answer{Nodes: make([]point, len(req.Nodes)), Edges: make([]route, len(req.Edges))}
	for _, o := range graph.Objects {
		if i, ok := o.index(len(a.Nodes)); ok {
			if a.Nodes[i], err = readPoint(o.Pos); err != nil {
				return answer{}, err
			}
		}
	}
	for _, o := range graph.Edges {
		if i, ok := o.index(len(a.Edges)); ok {
			if a.Edges[i], err = readRoute(o); err != nil {
				return answer{}, err
			}
		}
	}
	return a, nil
}

// readRoute reads a spline, written "e,x,y x,y x,y …" with the arrow's tip first.
func readRoute(o object) (r route, err error) {
	for field := range strings.FieldsSeq(o.Pos) {
		field, isTip := strings.CutPrefix(field, "e,")
		p, err := readPoint(field)
		if err != nil {
			return route{}, err
		}
		if isTip {
			r.Tip = p
		} else {
			r.Curve = append(r.Curve, p)
		}
	}
	if o.LP != "" {
		r.Label, err = readPoint(o.LP)
	}
	return r, err
}

// readPoint turns Graphviz's y, which grows upwards, into ours.
func readPoint(s string) (point, error) {
	var x, y float64
	if _, err := fmt.Sscanf(s, "%g,%g", &x, &y); err != nil {
		return point{}, fmt.Errorf("reading the position %q: %w", s, err)
	}
	return point{x, -y}, nil
}
