package render

import "math"

const (
	loopHeight = 32 // above its state
	loopFoot   = 11 // from the middle of the state to each end
)

// obstacles is what a loop and its labels should keep clear of.
type obstacles struct {
	areas []rect
	dots  []point // along the edges
}

func (o *obstacles) add(a arrow) {
	if a.labels.size().y > 0 {
		o.areas = append(o.areas, a.labels)
	}
	o.dots = append(append(o.dots, flatten(a.curve, 5)...), a.tip)
}

// placeLoop chooses the clearest place for a loop. Graphviz keeps room above the
// state, but may still bring an edge in through it; then below is often free,
// or the labels can move aside.
func (o *obstacles) placeLoop(state rect, boxed bool, labels point) arrow {
	var best arrow
	least := math.MaxInt
	for _, slide := range []float64{0, -0.25, 0.25, -0.5, 0.5} {
		for _, side := range []float64{-1, 1} {
			for _, turn := range []float64{1, -1} {
				a := loop(state, boxed, labels, side, turn)
				a.labels = a.labels.moved(point{slide * max(0, labels.x-2*loopFoot), 0})
				cost := 3*o.clashes(a.labels.grown(2), state) + 3*o.clashes(a.head(), state) + o.clashes(a.extent(), state)
				if cost == 0 {
					return a
				}
				if cost < least {
					best, least = a, cost
				}
			}
		}
	}
	return best
}

// head is the room that an arrowhead needs, or it would seem to belong to an edge that passes.
func (a arrow) head() rect {
	base := a.curve[len(a.curve)-1]
	return rect{a.tip, a.tip}.union(rect{base, base}).grown(4)
}

func (a arrow) extent() rect {
	r := rect{a.tip, a.tip}
	for _, p := range flatten(a.curve, 12) {
		r = r.union(rect{p, p})
	}
	return r
}

func (o *obstacles) clashes(r, own rect) int {
	n := 0
	for _, area := range o.areas {
		if area != own && area.overlaps(r) {
			n += 20
		}
	}
	for _, p := range o.dots {
		if r.overlaps(rect{p, p}) {
			n++
		}
	}
	return n
}

// loop draws a round loop above a state (side -1) or below it (side 1),
// with its head on the right (turn 1) or on the left (turn -1).
func loop(state rect, boxed bool, labels point, side, turn float64) arrow {
	radius := state.size().times(0.5)
	foot, top := radius.y, radius.y+loopHeight
	if !boxed {
		foot *= math.Sqrt(1 - loopFoot*loopFoot/(radius.x*radius.x))
	}
	at := func(x, y float64) point { return state.centre().add(point{turn * x, side * y}) }
	tip := at(loopFoot, foot)
	return arrow{
		curve: []point{
			at(-loopFoot, foot), at(-loopFoot-10, foot+17), at(-loopFoot-4, top),
			at(0, top), at(loopFoot+2, top), at(loopFoot+8, foot+21),
			tip.towards(at(loopFoot+8, foot+21), arrowLength-1),
		},
		tip:    tip,
		labels: around(at(0, top+3+labels.y/2), labels),
	}
}
