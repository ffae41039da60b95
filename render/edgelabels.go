package render

import (
	"math"
	"slices"
)

const labelGap = 4 // between a label that has been moved and its edge

// gap is the distance from r to the nearest of some points.
func (r rect) gap(dots []point) float64 {
	least := math.Inf(1)
	for _, p := range dots {
		least = min(least, point{max(r.min.x-p.x, 0, p.x-r.max.x), max(r.min.y-p.y, 0, p.y-r.max.y)}.length())
	}
	return least
}

// reclaimLabels moves each label that would be read as another edge's. Graphviz
// leaves them so where edges fan out, since it keeps a label level with its neighbours.
func reclaimLabels(edges []GraphEdge, arrows []arrow, states []rect) {
	curves := make([][]point, len(arrows))
	for i, a := range arrows {
		curves[i] = flatten(a.curve, 5)
	}
	for i, a := range arrows {
		middle := around(a.labels.centre(), point{})
		own := middle.gap(curves[i])
		nearer := func(curve []point) bool { return middle.gap(curve) < own }
		if edges[i].From == edges[i].To || a.labels.size().y == 0 || !slices.ContainsFunc(curves, nearer) {
			continue
		}
		others := obstacles{areas: slices.Clone(states)}
		for j, other := range arrows {
			if j != i {
				others.add(other)
			}
		}
		arrows[i].labels = others.besideCurve(a.labels, curves[i])
	}
}

// besideCurve finds the nearest clear place for labels that is plainly by a curve and no other. If there is none, they stay.
func (o *obstacles) besideCurve(labels rect, curve []point) rect {
	best, least := labels, math.Inf(1)
	half := labels.size().times(0.5)
	for k := 1; k < len(curve); k++ {
		along := point{}.towards(curve[k].sub(curve[k-1]), 1)
		across := point{-along.y, along.x}
		reach := math.Abs(across.x)*half.x + math.Abs(across.y)*half.y + labelGap
		for _, side := range []float64{-1, 1} {
			r := around(curve[k].add(across.times(side*reach)), labels.size())
			d, middle := r.centre().sub(labels.centre()).length(), around(r.centre(), point{})
			if d < least && r.gap(curve) > labelGap/2 && o.clashes(r.grown(labelGap), rect{}) == 0 && middle.gap(o.dots) > 1.5*reach {
				best, least = r, d
			}
		}
	}
	return best
}
