package render

import (
	"fmt"
	"math"
)

// The x unit is the larger, because the face is wider than the one we measured.
const tikzStart = `\begin{tikzpicture}[x=.56pt, y=-.5pt, >={Stealth[round]}, semithick, initial text=,
  every state/.style={inner sep=1pt}, every loop/.style={distance=7mm}, every edge/.append style={->, font=\small}]
`

// tikzLoopHeight is how far a loop of that style rises, in pixels.
const tikzLoopHeight = 29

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
	size.x *= texWider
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
		w.put(`, ellipse, inner xsep=-`, number(size.x/16), "pt, minimum height=", number(size.y), "pt")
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
	style, middle, simple := edgeStyle(e, a, from, to)
	if simple {
		w.put(`  \path `, start, " edge[", style, tikzMark(e.Mark), "]")
		// Our layout has kept this place clear; TikZ's own choice may lie on a loop.
		labels("[anchor=center, shift={" + tikzPoint(a.labels.centre().sub(middle)) + "}]")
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

// edgeStyle gives the options of a TikZ edge that runs about where a does, if there is one, and its middle.
func edgeStyle(e GraphEdge, a arrow, from, to rect) (style string, middle point, ok bool) {
	if e.From == e.To {
		reach := point{0, from.size().y/2 + tikzLoopHeight}
		if a.tip.y > from.centre().y {
			return "loop below", from.centre().add(reach), true
		}
		return "loop above", from.centre().sub(reach), true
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
	middle = from.centre().towards(to.centre(), length/2+(from.size().x-to.size().x)/4)
	if math.Abs(bulge) <= straightEdge {
		return "solid", middle, true
	}
	// TikZ leaves a state at the angle of the bend, with controls at 0.39 of the gap.
	radius := from.size().y / 2
	sine := bulge / (radius + 0.29*(length-2*radius))
	if !(math.Abs(sine) < 0.8) || math.Abs(bulge) > bentEdge || length > shortEdge {
		return "", point{}, false
	}
	side := "left"
	if bulge < 0 {
		side = "right"
	}
	middle = middle.add(point{chord.y, -chord.x}.times(bulge / length))
	return fmt.Sprintf("bend %s=%.0f", side, math.Abs(math.Asin(sine))*180/math.Pi), middle, true
}
