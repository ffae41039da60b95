package render

import (
	"errors"
	"slices"
)

const (
	arrowLength = 10
	startLength = 32
)

// A painter draws diagrams and charts. It is the function that lays them out.
type painter func(layoutRequest) (*layout, error)

func (p painter) drawGraph(g Graph) (*picture, error) {
	d, err := measure(g)
	if err != nil {
		return nil, err
	}
	req := d.request()
	l, err := p(req)
	if err != nil {
		return nil, err
	}
	if !l.answers(req) {
		return nil, errors.New("the layout program, gramlayout, could not arrange it")
	}
	pic := d.draw(l)
	if size := pic.bounds.size(); size.x*size.y > maxArea {
		return nil, errDense
	}
	return pic, nil
}

// An arrow is a spline, a head from the spline's end to tip, and the place of its labels.
type arrow struct {
	curve  []point
	tip    point
	labels rect
}

func (d *diagram) draw(l *layout) *picture {
	pic := &picture{}
	states := make([]rect, len(d.nodes))
	for i, n := range d.nodes {
		states[i] = around(l.Nodes[i].point(), d.sizes[i])
		pic.state(n, states[i])
	}
	for i, a := range d.arrows(l, states) {
		e := d.edges[i]
		pic.draw(spline, e.Mark, a.curve...)
		pic.head(a.curve[len(a.curve)-1], a.tip, e.Mark)
		for row, text := range e.Labels {
			y := a.labels.min.y + (float64(row)+0.5)*edgeSize*leading
			pic.write(text, point{a.labels.centre().x, y}, edgeSize)
		}
	}
	return pic
}

// arrows takes Graphviz's routes between states, and fits our own loops around them.
func (d *diagram) arrows(l *layout, states []rect) []arrow {
	arrows := make([]arrow, len(d.edges))
	taken := obstacles{areas: slices.Clone(states)}
	for i, e := range d.edges {
		if e.From == e.To {
			continue
		}
		route := l.Edges[i]
		a := arrow{tip: route.Tip.point(), labels: around(route.Label.point(), stackSize(e.Labels, edgeSize))}
		for _, p := range route.Curve {
			a.curve = append(a.curve, p.point())
		}
		arrows[i] = a
		taken.add(a)
	}
	for i, e := range d.edges {
		if e.From == e.To {
			arrows[i] = taken.placeLoop(states[e.From], len(d.nodes[e.From].Lines) > 0, stackSize(e.Labels, edgeSize))
			taken.add(arrows[i])
		}
	}
	reclaimLabels(d.edges, arrows, states)
	return arrows
}

func (p *picture) state(n GraphNode, area rect) {
	if n.Start {
		tip := point{area.min.x, area.centre().y}
		base := tip.sub(point{arrowLength, 0})
		p.draw(polyline, Unmarked, tip.sub(point{startLength, 0}), base)
		p.head(base, tip, Unmarked)
	}
	kind := ellipse
	if len(n.Lines) > 0 {
		kind = box
	}
	p.draw(kind, n.Mark, area.min, area.max)
	if n.Accept {
		area = area.grown(-ringGap)
		p.draw(kind, n.Mark, area.min, area.max)
	}
	if kind == ellipse {
		// Lifted a little, since names are mostly small letters with subscripts.
		p.write(n.Label, area.centre().sub(point{0, 2}), stateSize)
		return
	}
	rule := area.min.y + stateSize*leading + boxMargin/2
	p.write(n.Label, point{area.centre().x, (area.min.y + rule) / 2}, stateSize)
	p.draw(polyline, n.Mark, point{area.min.x, rule}, point{area.max.x, rule})
	for row, line := range n.Lines {
		x := area.min.x + boxMargin + textWidth(line, edgeSize)/2
		p.write(line, point{x, rule + 0.7*boxMargin + (float64(row)+0.5)*edgeSize*leading}, edgeSize)
	}
}

func (p *picture) head(base, tip point, mark Mark) {
	tip = tip.towards(base, 1) // the outline adds this much
	along := tip.towards(base, arrowLength).sub(tip)
	across := point{-along.y, along.x}.times(0.36)
	p.draw(arrowhead, mark, tip, tip.add(along).add(across), tip.add(along.times(0.8)), tip.add(along).sub(across))
}
