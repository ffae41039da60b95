package render

import "math"

// A hue is a colour of a chart. A shape that has one ignores its mark.
type hue uint8

const (
	noHue hue = iota
	gridHue
	firstSeriesHue
)

// The series take Okabe and Ito's colours, which colour-blind readers can tell apart.
var hueColours = [...]string{gridHue: panelEdge, firstSeriesHue: "#0072b2", "#d55e00", "#009e73", "#cc79a7", ink, "#e69f00", "#56b4e9"}

func seriesHue(index int) hue {
	return firstSeriesHue + hue(index%(len(hueColours)-int(firstSeriesHue)))
}

func (p *picture) paint(kind shapeKind, h hue, points ...point) {
	p.draw(kind, Unmarked, points...)
	p.shapes[len(p.shapes)-1].hue = h
}

// Markers are regular polygons, so that series differ in black and white too.
// The first is solid and the second open, so that both show where they coincide.
var markers = [...]struct {
	corners      int
	radius, turn float64 // turn is from a corner at the top, in corners
	solid        bool
}{
	{16, 3.2, 0, true},
	{4, 7.4, 0.5, false},
	{3, 5, 0, true},
	{4, 7, 0, false},
	{3, 5, 0.5, true},
	{16, 5.5, 0, false},
	{4, 4.5, 0.5, true},
	{3, 7.5, 0, false},
}

func (p *picture) marker(index int, centre point) {
	m := markers[index%len(markers)]
	corners := make([]point, m.corners)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + m.turn) / float64(m.corners))
		corners[i] = centre.add(point{sin, -cos}.times(m.radius))
	}
	if m.solid {
		p.paint(arrowhead, seriesHue(index), corners...)
	} else {
		p.paint(polyline, seriesHue(index), append(corners, corners[0])...)
	}
}
