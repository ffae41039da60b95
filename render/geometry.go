package render

import "math"

// A point is in pixels, with y growing downwards.
type point struct{ x, y float64 }

func (p point) add(q point) point     { return point{p.x + q.x, p.y + q.y} }
func (p point) sub(q point) point     { return point{p.x - q.x, p.y - q.y} }
func (p point) times(k float64) point { return point{p.x * k, p.y * k} }
func (p point) length() float64       { return math.Hypot(p.x, p.y) }

// towards gives the point at distance d from p in the direction of q.
func (p point) towards(q point, d float64) point {
	v := q.sub(p)
	if v.length() == 0 {
		return p
	}
	return p.add(v.times(d / v.length()))
}

type rect struct{ min, max point }

func around(centre, size point) rect {
	return rect{centre.sub(size.times(0.5)), centre.add(size.times(0.5))}
}

func (r rect) size() point        { return r.max.sub(r.min) }
func (r rect) centre() point      { return r.min.add(r.max).times(0.5) }
func (r rect) moved(v point) rect { return rect{r.min.add(v), r.max.add(v)} }

func (r rect) grown(d float64) rect {
	return rect{r.min.sub(point{d, d}), r.max.add(point{d, d})}
}

func (r rect) union(s rect) rect {
	return rect{
		point{min(r.min.x, s.min.x), min(r.min.y, s.min.y)},
		point{max(r.max.x, s.max.x), max(r.max.y, s.max.y)},
	}
}

func (r rect) overlaps(s rect) bool {
	return r.min.x < s.max.x && s.min.x < r.max.x && r.min.y < s.max.y && s.min.y < r.max.y
}

// flatten gives points along a spline of 3n+1 control points, about step apart.
func flatten(spline []point, step float64) []point {
	points := []point{spline[0]}
	for ; len(spline) >= 4; spline = spline[3:] {
		a, b, c, d := spline[0], spline[1], spline[2], spline[3]
		n := math.Ceil((b.sub(a).length() + c.sub(b).length() + d.sub(c).length()) / step)
		for i := 1.0; i <= n; i++ {
			t := i / n
			u := 1 - t
			points = append(points, a.times(u*u*u).add(b.times(3*u*u*t)).add(c.times(3*u*t*t)).add(d.times(t*t*t)))
		}
	}
	return points
}
