package render

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
)

// An image cannot inherit the theme's colours, so it brings its own ground.
const (
	paper     = "#fdfdfb"
	panelEdge = "#e2e2dc"
	ink       = "#1c2128"
	faintInk  = "#737a84"
	serifFont = "Times New Roman,Times,Liberation Serif,serif"
	monoFont  = "Menlo,DejaVu Sans Mono,Consolas,monospace"
)

func markColours(mark Mark) (line, fill string) {
	switch mark {
	case New:
		return "#1a7f45", "#c9efd5"
	case Gone:
		return faintInk, paper
	case Focus:
		return "#c26200", "#ffe3a3"
	case Wrong:
		return "#c9302c", "#fbd0cc"
	}
	return ink, paper
}

func escapeXML(s string) string { return html.EscapeString(printable(s)) }

// number writes v to a tenth of a pixel.
func number(v float64) string {
	return strconv.FormatFloat(float64(int64(math.Round(v*10)))/10, 'f', -1, 64)
}

type svgWriter struct{ strings.Builder }

func writeSVG(pic *picture, title string) string {
	var w svgWriter
	panel := pic.panel()
	size := panel.size()
	fmt.Fprintf(&w, `<svg xmlns="http://www.w3.org/2000/svg" width="%[3]s" height="%[4]s" viewBox="%[1]s %[2]s %[3]s %[4]s">`,
		number(panel.min.x), number(panel.min.y), number(size.x), number(size.y))
	if title != "" {
		w.WriteString("<title>" + escapeXML(title) + "</title>")
	}
	w.rect(panel.grown(-0.5), 6)
	w.WriteString(` fill="` + paper + `" stroke="` + panelEdge + `"/><g fill="none" stroke="` + ink + `" stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round">`)
	for _, s := range pic.shapes {
		w.shape(s)
	}
	w.WriteString(`</g><g fill="` + ink + `" font-family="` + serifFont + `" text-anchor="middle">`)
	for _, l := range pic.labels {
		w.label(l)
	}
	w.WriteString("</g></svg>")
	return w.String()
}

func (w *svgWriter) attr(name, value string) {
	for _, s := range [...]string{" ", name, `="`, value, `"`} {
		w.WriteString(s)
	}
}

func (w *svgWriter) pair(xName, yName string, p point) {
	w.attr(xName, number(p.x))
	w.attr(yName, number(p.y))
}

// rect starts a <rect>, and leaves it open for more attributes.
func (w *svgWriter) rect(r rect, radius float64) {
	w.WriteString("<rect")
	w.pair("x", "y", r.min)
	w.pair("width", "height", r.size())
	w.attr("rx", number(radius))
}

// path starts a <path>, and leaves it open for more attributes.
func (w *svgWriter) path(points []point, command, end string) {
	w.WriteString(`<path d="M`)
	for i, p := range points {
		if i == 1 {
			w.WriteString(command)
		} else if i > 1 {
			w.WriteByte(' ')
		}
		w.WriteString(number(p.x) + " " + number(p.y))
	}
	w.WriteString(end + `"`)
}

func (w *svgWriter) shape(s shape) {
	line, fill := markColours(s.mark)
	if s.hue != noHue {
		line = hueColours[s.hue]
	}
	outlined := true
	switch s.kind {
	case polyline:
		w.path(s.points, "L", "")
	case spline:
		w.path(s.points, "C", "")
	case arrowhead:
		w.path(s.points, "L", "Z")
		w.attr("fill", line)
	case ellipse:
		r := rect{s.points[0], s.points[1]}
		w.WriteString("<ellipse")
		w.pair("cx", "cy", r.centre())
		w.pair("rx", "ry", r.size().times(0.5))
		w.attr("fill", fill)
	case box, highlight:
		w.rect(rect{s.points[0], s.points[1]}, 4)
		w.attr("fill", fill)
		outlined = s.kind == box
	}
	switch {
	case !outlined:
		w.attr("stroke", "none")
	case s.hue == gridHue:
		w.attr("stroke", line)
		w.attr("stroke-width", "1")
	case s.hue != noHue:
		w.attr("stroke", line)
		w.attr("stroke-width", "1.8")
	case s.mark == Gone:
		w.attr("stroke", line)
		if s.kind != polyline && s.kind != arrowhead {
			w.attr("stroke-dasharray", "4 4")
		}
	case s.mark != Unmarked:
		w.attr("stroke", line)
		w.attr("stroke-width", "2.4")
	}
	w.WriteString("/>")
}

func (w *svgWriter) label(l label) {
	w.WriteString("<text")
	w.pair("x", "y", l.at)
	w.attr("font-size", number(l.size))
	if strings.Contains(l.text.String(), " ") {
		w.attr("xml:space", "preserve")
	}
	w.WriteString(">")
	level := 0.0 // dy is relative, so each piece undoes the shift of the last
	piece := func(s Span, text string, scale, shift float64) {
		if text != "" {
			w.tspan(s, text, l.size, scale, shift*l.size-level)
			level = shift * l.size
		}
	}
	for _, s := range l.text {
		piece(s, s.Text, 1, 0)
		piece(s, s.Sub, scriptScale, 0.2)
		piece(s, s.Sup, scriptScale, -0.35)
	}
	w.WriteString("</text>")
}

func (w *svgWriter) tspan(s Span, text string, size, scale, dy float64) {
	w.WriteString("<tspan")
	switch {
	case s.Face.typewriter():
		w.attr("font-family", monoFont)
		scale *= monoScale
	case s.Face == Variable && (scale == 1 || !allDigits(text)):
		w.attr("font-style", "italic")
	case s.Face == Strong:
		w.attr("font-weight", "bold")
	}
	if s.Face == Muted || s.Mark == Gone {
		w.attr("fill", faintInk)
	}
	if scale != 1 {
		w.attr("font-size", number(size*scale))
	}
	if dy != 0 {
		w.attr("dy", number(dy))
	}
	w.WriteString(">" + escapeXML(text) + "</tspan>")
}
