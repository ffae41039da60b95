package render

// A picture is a list of primitives, in no particular format. Shapes are drawn
// in order, and labels over them. Colours are given as marks and hues, for a writer to choose.
type picture struct {
	shapes  []shape
	labels  []label
	bounds  rect
	started bool // bounds holds something
}

type shapeKind uint8

const (
	polyline  shapeKind = iota // through points
	spline                     // cubic Béziers: 3n+1 points
	arrowhead                  // a filled polygon
	ellipse                    // within two corners, as are the next two
	box
	highlight // a box with no outline, behind marked text
)

type shape struct {
	kind   shapeKind
	points []point
	mark   Mark
	hue    hue
}

// A label is one line of text, placed by the middle of its baseline.
type label struct {
	text Text
	at   point
	size float64
}

const (
	panelMargin = 14
	leading     = 1.3  // the height of a line, in ems
	baseline    = 0.28 // how far below the middle of its line text stands, in ems
)

// panel is the light ground under the picture.
func (p *picture) panel() rect { return p.bounds.grown(panelMargin) }

func (p *picture) reserve(r rect) {
	if p.started {
		r = r.union(p.bounds)
	}
	p.bounds, p.started = r, true
}

func (p *picture) draw(kind shapeKind, mark Mark, points ...point) {
	p.shapes = append(p.shapes, shape{kind, points, mark, noHue})
	if kind == spline {
		points = flatten(points, 12) // control points lie well outside the curve
	}
	for _, q := range points {
		p.reserve(rect{q, q})
	}
}

// write centres a line of text on a point, over the highlights of its marks.
func (p *picture) write(t Text, centre point, size float64) {
	area := around(centre, lineSize(t, size))
	p.reserve(area)
	x := area.min.x
	for run := range runs(t, stretch{0, len(t)}, func(s Span) Mark { return s.Mark }) {
		end := x + textWidth(t[run.from:run.to], size)
		switch mark := t[run.from].Mark; mark {
		case Unmarked:
		case Gone:
			p.shapes = append(p.shapes, shape{polyline, []point{{x - 1, centre.y}, {end + 1, centre.y}}, mark, noHue})
		default:
			// Not reserved: the panel has room, and its size must not depend on marks.
			p.shapes = append(p.shapes, shape{highlight, []point{{x - 3, area.min.y + 1}, {end + 3, area.max.y - 1}}, mark, noHue})
		}
		x = end
	}
	if t.bytes() > 0 {
		p.labels = append(p.labels, label{t, point{centre.x, centre.y + baseline*size}, size})
	}
}

// paste copies part into p, with its top left corner at the given point.
func (p *picture) paste(part *picture, at point) {
	v := at.sub(part.bounds.min)
	for _, s := range part.shapes {
		points := make([]point, len(s.points))
		for i, q := range s.points {
			points[i] = q.add(v)
		}
		p.shapes = append(p.shapes, shape{s.kind, points, s.mark, s.hue})
	}
	for _, l := range part.labels {
		l.at = l.at.add(v)
		p.labels = append(p.labels, l)
	}
	p.reserve(part.bounds.moved(v))
}
