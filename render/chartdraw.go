package render

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	chartWidth    = 600
	chartHeight   = 340
	numeralSize   = 17
	markerSpacing = 16

	maxSeries     = 24
	maxPoints     = 40_000 // of all series; more would not fit a display
	maxCoordinate = 1e300  // leaves room to round an axis outwards
	maxLogarithm  = 1e9
)

// The messages of cmd/gramlayout that concern charts.
type (
	chartRequest struct {
		Width, Height, FontSize float64
		LogX, LogY              bool
		Series                  [][]position
	}
	chartLayout struct {
		Axes, Grid, Series [][]position
		Numerals           []numeral
	}
	numeral struct {
		Text, Sup string
		At        position
		OnY       bool
	}
)

func (c Chart) request() (*chartRequest, error) {
	if len(c.Series) > maxSeries {
		return nil, fmt.Errorf("there are %d series, and at most %d are drawn", len(c.Series), maxSeries)
	}
	within := func(v float64, log bool) bool {
		return math.Abs(v) <= maxLogarithm || !log && math.Abs(v) <= maxCoordinate
	}
	req := &chartRequest{chartWidth, chartHeight, numeralSize, c.LogX, c.LogY, make([][]position, len(c.Series))}
	total := 0
	for i, s := range c.Series {
		if total += len(s.Points); total > maxPoints {
			return nil, fmt.Errorf("at most %d points are drawn", maxPoints)
		}
		for _, p := range s.Points {
			if !within(p.X, c.LogX) || !within(p.Y, c.LogY) {
				return nil, errors.New("a value is too large for its axis")
			}
			req.Series[i] = append(req.Series[i], position{p.X, p.Y})
		}
	}
	return req, nil
}

func (p painter) drawChart(c Chart) (*picture, error) {
	plot, err := c.request()
	if err != nil {
		return nil, err
	}
	req := layoutRequest{Chart: plot}
	l, err := p(req)
	if err != nil {
		return nil, err
	}
	if !l.answers(req) {
		return nil, errors.New("the layout program, gramlayout, could not plot it")
	}
	pic := &picture{}
	frame := pic.axes(l.Chart)
	pic.write(clipped(c.XLabel, Variable), point{frame.centre().x, pic.bounds.max.y + edgeSize*leading/2}, edgeSize)
	for i, line := range l.Chart.Series {
		pic.series(i, points(line))
	}
	pic.legend(c.Series, frame)
	return pic, nil
}

func points(line []position) []point {
	out := make([]point, len(line))
	for i, q := range line {
		out[i] = q.point()
	}
	return out
}

// axes draws all but the data, and returns the area that the axes span.
func (p *picture) axes(l *chartLayout) rect {
	for _, line := range l.Grid {
		p.paint(polyline, gridHue, points(line)...)
	}
	for _, line := range l.Axes {
		p.draw(polyline, Unmarked, points(line)...)
	}
	frame := p.bounds
	for _, n := range l.Numerals {
		text := Text{{Text: n.Text, Sup: n.Sup, Face: Math}}
		offset := point{0, numeralSize*leading/2 + 2}
		if n.OnY {
			offset = point{-textWidth(text, numeralSize)/2 - 1, 0}
		}
		p.write(text, n.At.point().add(offset), numeralSize)
	}
	return frame
}

// series draws a line with a marker on each point or, where they would touch, on some.
func (p *picture) series(index int, line []point) {
	if len(line) > 1 {
		p.paint(polyline, seriesHue(index), line...)
	}
	last := point{math.Inf(-1), 0}
	for _, q := range line {
		if step := q.sub(last); step.length() >= markerSpacing && step.x >= markerSpacing/3 {
			p.marker(index, q)
			last = q
		}
	}
}

// legend stands above the axes, where it can cover no data, in as many rows as it needs.
func (p *picture) legend(series []Series, frame rect) {
	const sample, gap = 34, 26
	if !slices.ContainsFunc(series, func(s Series) bool { return s.Name != "" }) {
		return
	}
	keys := &picture{}
	var at point
	for i, s := range series {
		name := clipped(s.Name, Code)
		width := textWidth(name, numeralSize)
		if at.x > 0 && at.x+sample+8+width > frame.size().x {
			at = point{0, at.y + numeralSize*leading}
		}
		keys.paint(polyline, seriesHue(i), at, at.add(point{sample, 0}))
		keys.marker(i, at.add(point{sample / 2, 0}))
		keys.write(name, at.add(point{sample + 8 + width/2, 0}), numeralSize)
		at.x += sample + 8 + width + gap
	}
	p.paste(keys, point{frame.min.x, p.bounds.min.y - keys.bounds.size().y - 8})
}

// clipped cuts a name to about the width of a chart.
func clipped(name string, face Face) Text {
	const most = 70
	if runes := []rune(name); len(runes) > most {
		name = string(runes[:most-1]) + "…"
	}
	return Text{{Text: name, Face: face}}
}
