package render

import (
	"fmt"
	"math"
)

const tikzStart = `\begin{tikzpicture}[x=.5pt, y=-.5pt, >={Stealth[round]}, semithick, auto, initial text=,
  every state/.style={inner sep=1pt}, every loop/.style={distance=7mm}, every edge/.append style={->, font=\small}]
`

// An edge within these, in pixels, is a plain or bent TikZ edge, which follows
// its states when they are moved. Any other keeps the route that avoids other states.
const (
	straightEdge = 4
	bentEdge     = 50
	shortEdge    = 320
)

// automaton writes g for TikZ's automata library, if it can, at the places of our layout.
func (w *texWriter) automaton(g Graph, size point) bool {
	d, err := measure(g)
	if err != nil || max(size.x, size.y) > maxTikZPixels {
		return false
	}
	l, err := w.painter(d.request())
	if err != nil || !l.answers(d.request()) {
		return false
	}
	w.put(texFitted, "%\n", tikzStart)
	states := make([]rect, len(d.nodes))
	for i, n := range d.nodes {
		states[i] = around(l.Nodes[i].point(), d.sizes[i])
		w.state(i, n, states[i])
	}
	for i, a := range d.arrows(l, states) {
		e := d.edges[i]
		w.edge(e, a, states[e.From], states[e.To])
	}
	w.put(`\end{tikzpicture}}`)
	w.end(size.times(pageScale(size) / texEm))
	return true
}

func tikzPoint(p point) string {
	return fmt.Sprintf("(%d,%d)", int(math.Round(p.x)), int(math.Round(p.y)))
}

func tikzMark(mark Mark) string {
	return map[Mark]string{
		New: ", draw=green!50!black, very thick", Gone: ", draw=gray, dashed",
		Focus: ", draw=orange, very thick", Wrong: ", draw=red, very thick",
	}[mark]
}

func (w *texWriter) state(i int, n GraphNode, area rect) {
	size := area.size().times(texPixel)
	w.put(`  \node[state`)
	if n.Start {
		w.put(", initial")
	}
	if n.Accept {
		w.put(", accepting")
	}
	switch {
	case len(n.Lines) > 0:
		w.put(`, rectangle, rounded corners=2pt, inner sep=3pt, font=\small`)
	case size.x != size.y: // no inner sep, as TikZ fits an ellipse around the corners of its text
		w.put(`, ellipse, inner xsep=-`, number(size.x/10), "pt, minimum height=", number(size.y), "pt")
	default:
		w.put(", minimum size=", number(size.x), "pt")
	}
	w.put(tikzMark(n.Mark), fmt.Sprintf("] (s%d) at ", i), tikzPoint(area.centre()), " {")
	w.stack(append([]Text{n.Label}, n.Lines...), Left)
	w.put("};\n")
}

func (w *texWriter) edge(e GraphEdge, a arrow, from, to rect) {
	labels := func(options string) {
		if len(e.Labels) > 0 {
			w.put(" node", options, " {")
			w.stack(e.Labels, Center)
			w.put("}")
		}
	}
	start, end := fmt.Sprintf("(s%d)", e.From), fmt.Sprintf("(s%d)", e.To)
	style, simple := edgeStyle(e, a, from, to)
	if simple {
		w.put(`  \path `, start, " edge[", style, tikzMark(e.Mark), "]")
		labels("")
		w.put(" ", end, ";\n")
		return
	}
	w.put(`  \draw[->`, tikzMark(e.Mark), "] ", start)
	for q := a.curve[1:]; len(q) >= 3; q = q[3:] {
		next := tikzPoint(q[2])
		if len(q) == 3 {
			next = end
		}
		w.put(" .. controls ", tikzPoint(q[0]), " and ", tikzPoint(q[1]), " .. ", next)
	}
	labels(`[font=\small] at ` + tikzPoint(a.labels.centre()))
	w.put(";\n")
}

// edgeStyle gives the options of a TikZ edge that runs about where a does, if there is one.
func edgeStyle(e GraphEdge, a arrow, from, to rect) (style string, ok bool) {
	if e.From == e.To {
		if a.tip.y > from.centre().y {
			return "loop below", true
		}
		return "loop above", true
	}
	chord := to.centre().sub(from.centre())
	length := chord.length()
	left := func(p point) float64 { // how far p lies to the left of the chord
		v := p.sub(from.centre())
		return (v.x*chord.y - v.y*chord.x) / length
	}
	bulge := 0.0
	for _, p := range flatten(a.curve, 12) {
		if math.Abs(left(p)) > math.Abs(bulge) {
			bulge = left(p)
		}
	}
	style = "auto=left"
	if left(a.labels.centre()) < bulge {
		style = "auto=right"
	}
	if math.Abs(bulge) <= straightEdge {
		return style, true
	}
	// TikZ leaves a state at the angle of the bend, with controls at 0.39 of the gap.
	radius := from.size().y / 2
	sine := bulge / (radius + 0.29*(length-2*radius))
	if !(math.Abs(sine) < 0.8) || math.Abs(bulge) > bentEdge || length > shortEdge {
		return "", false
	}
	side := "left"
	if bulge < 0 {
		side = "right"
	}
	return fmt.Sprintf("bend %s=%.0f, %s", side, math.Abs(math.Asin(sine))*180/math.Pi, style), true
}
