package render

import "strconv"

const (
	maxTeXNodes = 2000 // a picture is one box, which must fit in TeX's memory
	texPixel    = 0.5  // in points, so that labels are about the size of the text

	// Smaller than in SVG, because the face is wider than the one we measured.
	labelScale = 0.95 / texEm

	texFitted = `\adjustbox{max size={\linewidth}{.9\textheight},valign=t}{`
)

// pgfMacros keep a stored notebook small. They are local to their picture,
// but must not take a name that texRune writes.
const pgfMacros = `\def\P#1,#2;{\pgfqpoint{#1pt}{#2pt}}` +
	`\def\M#1;{\pgfpathmoveto{\P#1;}}\def\N#1;{\pgfpathlineto{\P#1;}}` +
	`\def\C#1;#2;#3;{\pgfpathcurveto{\P#1;}{\P#2;}{\P#3;}}\def\D{\pgfusepath{stroke}}\def\F{\pgfusepath{fill,stroke}}` +
	`\def\T#1;#2;#3{\pgftext[base,at={\P#1;}]{\scalebox{#2}{#3}}}\pgfsetroundcap\pgfsetroundjoin`

// A pen is how a shape is drawn.
type pen struct {
	line, fill string
	width      float64
	dashed     bool
}

func (s shape) pen() pen {
	p := pen{width: 1.2}
	if p.line, p.fill = markColours(s.mark); p.fill == paper {
		p.fill = "#ffffff"
	}
	switch {
	case s.hue != noHue:
		p.line = hueColours[s.hue]
	case s.mark == Gone:
		p.dashed = s.kind != polyline && s.kind != arrowhead
	case s.kind == highlight:
		p.line = p.fill
	case s.mark != Unmarked:
		p.width = 2.2
	}
	if s.kind == arrowhead {
		p.fill = p.line
	}
	return p
}

// pageScale is the size of a pixel, in points, at which a picture fits the page.
func pageScale(size point) float64 {
	return min(texPixel, texWidth*texEm/size.x, texHeight*texEm/size.y)
}

// A pgfWriter draws a picture. It scales the coordinates itself, since no length in TeX may pass 5.7 m.
type pgfWriter struct {
	*texWriter
	origin point
	scale  float64
	pen    pen
}

func (w *texWriter) picture(pic *picture) {
	area := pic.bounds.grown(4)
	p := pgfWriter{texWriter: w, origin: point{area.min.x, area.max.y}, scale: pageScale(area.size())}
	size := area.size().times(p.scale)
	w.put(texFitted, `\begin{pgfpicture}`, "\n")
	w.put(`\pgfpathrectangle{\pgfpointorigin}{\pgfqpoint{`, number(size.x), "pt}{", number(size.y), `pt}}\pgfusepath{use as bounding box}`, "\n")
	w.put(pgfMacros, "\n")
	for _, s := range pic.shapes {
		p.shape(s)
	}
	w.put(`\color{black}`, "\n")
	for _, l := range pic.labels {
		p.label(l)
	}
	w.put(`\end{pgfpicture}}`)
	w.end(size.times(1.0 / texEm))
}

func thousandths(v float64) string { return strconv.FormatFloat(max(v, 0.001), 'f', 3, 64) }

func (p *pgfWriter) at(q point) string {
	return number((q.x-p.origin.x)*p.scale) + "," + number((p.origin.y-q.y)*p.scale) + ";"
}

func (p *pgfWriter) take(next pen) {
	if next.line != p.pen.line {
		p.put(`\definecolor{line}{HTML}`, texColour(next.line)[len("[HTML]"):], `\pgfsetstrokecolor{line}`)
	}
	if next.fill != p.pen.fill {
		p.put(`\definecolor{fill}{HTML}`, texColour(next.fill)[len("[HTML]"):], `\pgfsetfillcolor{fill}`)
	}
	if next.width != p.pen.width {
		p.put(`\pgfsetlinewidth{`, thousandths(next.width*p.scale), "pt}")
	}
	if next.dashed && !p.pen.dashed {
		p.put(`\pgfsetdash{{2pt}{2pt}}{0pt}`)
	} else if p.pen.dashed && !next.dashed {
		p.put(`\pgfsetdash{}{0pt}`)
	}
	p.pen = next
}

func (p *pgfWriter) shape(s shape) {
	p.take(s.pen())
	switch s.kind {
	case polyline, arrowhead:
		p.put(`\M`, p.at(s.points[0]))
		for i, q := range s.points[1:] {
			if p.put(`\N`, p.at(q)); i%50 == 49 {
				p.put("\n")
			}
		}
	case spline:
		p.put(`\M`, p.at(s.points[0]))
		for q := s.points[1:]; len(q) >= 3; q = q[3:] {
			p.put(`\C`, p.at(q[0]), p.at(q[1]), p.at(q[2]))
		}
	case ellipse:
		r := rect{s.points[0], s.points[1]}
		radius := r.size().times(p.scale / 2)
		p.put(`\pgfpathellipse{\P`, p.at(r.centre()), `}{\P`, number(radius.x), `,0;}{\P0,`, number(radius.y), ";}")
	case box, highlight:
		p.put(`\pgfpathrectanglecorners{\P`, p.at(s.points[0]), `}{\P`, p.at(s.points[1]), "}")
	}
	switch s.kind {
	case polyline, spline:
		p.put("\\D\n")
	case arrowhead:
		p.put("\\pgfpathclose\\F\n")
	default:
		p.put("\\F\n")
	}
}

// maxLabelEms keeps the box of a label within TeX's lengths.
const maxLabelEms = 1000

func (p *pgfWriter) label(l label) {
	if texEms(l.text) > maxLabelEms {
		l.text = prose(string([]rune(l.text.String())[:maxLabelEms/10]) + "…")
	}
	p.put(`\T`, p.at(l.at), thousandths(l.size*p.scale*labelScale), ";{")
	p.faces(l.text) // its marks are among the shapes
	p.put("}\n")
}
