package render

import (
	"math"
	"strings"
	"testing"
)

func sampled(name string, n int, f func(x float64) float64) Series {
	s := Series{Name: name}
	for x := 1.0; x <= float64(n); x++ {
		s.Points = append(s.Points, Point{x, f(x)})
	}
	return s
}

func sampleCharts() map[string]Chart {
	var many []Series
	for k := range 9 {
		many = append(many, sampled(strings.Repeat("count ", k+1), 12, func(x float64) float64 { return x * float64(k) / 3 }))
	}
	return map[string]Chart{
		"no series":    {},
		"empty series": {XLabel: "k", Series: []Series{{Name: "none"}}},
		"one point":    {XLabel: "k", Series: []Series{sampled("one", 1, math.Sqrt)}},
		"equal values": {XLabel: "k", LogY: true, Series: []Series{sampled("a", 5, math.Cos), sampled("b", 5, math.Cos)}},
		"constant":     {XLabel: "k", Series: []Series{sampled("zero", 5, func(float64) float64 { return 0 })}},
		"many series":  {XLabel: "n", LogY: true, Series: many},
		"many points":  {XLabel: "n", Series: []Series{sampled("root", maxPoints, math.Sqrt)}},
		"huge":         {XLabel: "n", Series: []Series{sampled("exp", 600, math.Exp)}},
		"log and log":  {XLabel: "n", LogX: true, LogY: true, Series: []Series{sampled("exp", 4, math.Exp)}},
	}
}

func TestChartTextTouchesNothing(t *testing.T) {
	paint := newRenderer(t).painter(t.Context())
	for name, c := range sampleCharts() {
		pic, err := paint.drawChart(c)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if len(pic.labels) < 4 {
			t.Errorf("%s: only %d labels", name, len(pic.labels))
		}
		var taken []rect
		for _, s := range pic.shapes {
			for _, q := range s.points {
				taken = append(taken, rect{q, q})
			}
		}
		for _, l := range pic.labels {
			area := around(l.at.sub(point{0, baseline * l.size}), point{textWidth(l.text, l.size), l.size})
			for _, other := range taken {
				if area.overlaps(other) {
					t.Errorf("%s: %q touches something at %v", name, l.text, other)
					break
				}
			}
			taken = append(taken, area)
		}
	}
}

func TestChartIsAPicture(t *testing.T) {
	c := Chart{XLabel: "<k>", Series: []Series{sampled("</text>$x^2$", 3, math.Exp)}, LogY: true, Fallback: Doc{Verbatim("the table")}}
	bundle := newRenderer(t).MIME(t.Context(), Doc{c})
	svg := bundle["image/svg+xml"]
	if bundle["text/plain"] != "the table" || len(images(t, bundle["text/html"])) != 1 {
		t.Errorf("got %q", bundle)
	}
	for _, want := range []string{"&lt;k&gt;", "&lt;/text&gt;$x^2$", `>10</tspan><tspan font-size`} {
		if !strings.Contains(svg, want) {
			t.Errorf("no %q in %s", want, svg)
		}
	}
}

func TestChartThatCannotBeDrawnFallsBack(t *testing.T) {
	for want, series := range map[string][]Series{
		"too large":        {{Points: []Point{{1, math.MaxFloat64}}}},
		"points are drawn": {sampled("", maxPoints+1, math.Sqrt)},
		"25 series":        make([]Series, maxSeries+1),
	} {
		text := copied(htmlOf(t, Chart{Series: series, Fallback: Doc{Verbatim("the table")}}))
		if !strings.Contains(text, "the table") || !strings.Contains(text, want) {
			t.Errorf("got %q, want %q in it", text, want)
		}
	}
}
