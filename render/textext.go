package render

import "strings"

const (
	texWord   = 40   // characters after which a word may break, as it might be wider than the page
	texLine   = 2000 // bytes after which a line of source ends, as TeX's buffer is fixed
	markedEms = 14   // a longer marked run is coloured, since a box cannot break
)

// text writes a line, with its marks.
func (w *texWriter) text(t Text) {
	for run := range runs(t, stretch{0, len(t)}, func(s Span) Mark { return s.Mark }) {
		part := t[run.from:run.to]
		line, fill := markColours(part[0].Mark)
		switch short := textWidth(part, 1) < markedEms; {
		case part[0].Mark == Unmarked:
			w.faces(part)
			continue
		case part[0].Mark == Gone && short:
			w.put(`\textcolor`, texColour(line), `{\sout{\mbox{`)
			w.faces(part)
			w.put("}}")
		case part[0].Mark == Gone:
			w.put(`\textcolor`, texColour(line), "{")
			w.faces(part)
			w.put(" (removed)")
		case short:
			w.put(`\colorbox`, texColour(fill), "{")
			w.faces(part)
		default:
			w.put(`\textcolor`, texColour(line), "{")
			w.faces(part)
		}
		w.put("}")
	}
}

// faces writes a line without its marks.
func (w *texWriter) faces(t Text) {
	for run := range runs(t, stretch{0, len(t)}, func(s Span) Face { return s.Face }) {
		command := texFace(t[run.from].Face)
		w.put(command)
		for _, s := range t[run.from:run.to] {
			if s.isBreak() {
				s.Text = " "
			}
			w.escaped(s.Text)
			w.script(`\textsubscript{`, s.Sub, s.Face)
			w.script(`\textsuperscript{`, s.Sup, s.Face)
		}
		if command != "" {
			w.put("}")
		}
	}
}

func texFace(face Face) string {
	switch face {
	case Variable:
		return `\textit{`
	case Terminal, Code:
		return `\texttt{`
	case Strong:
		return `\textbf{`
	case Muted:
		return `\textcolor{black!65}{`
	}
	return ""
}

// texColour turns #rrggbb into the arguments of an xcolor command.
func texColour(colour string) string { return "[HTML]{" + strings.ToUpper(colour[1:]) + "}" }

func (w *texWriter) script(command, script string, face Face) {
	if script == "" {
		return
	}
	w.put(command)
	if face == Variable && allDigits(script) {
		w.put(`\upshape `)
	}
	w.escaped(script)
	w.put("}")
}

// escaped writes the user's text, all of which passes through here.
func (w *texWriter) escaped(s string) {
	for _, r := range printable(s) {
		if w.full() {
			return
		}
		if w.word++; r == ' ' {
			w.word = 0
		} else if w.word > texWord {
			w.put(`\allowbreak{}`)
			w.word = texWord - 8
		}
		if w.Len()-w.lineStart > texLine {
			w.put("%\n")
		}
		switch last := w.last(); {
		case r == ' ' && (last == ' ' || last == '\n' || last == '{'): // TeX or \color would skip it
			w.put(`\ `)
		case (r == '-' || r == ',') && last == r: // -- and ,, are ligatures
			w.put("{}", string(r))
		case r < 0x80 && texReserved[r] == "":
			w.WriteByte(byte(r))
		default:
			w.put(texRune(r))
		}
	}
}

func (w *texWriter) last() rune {
	if w.Len() == 0 {
		return '\n'
	}
	return rune(w.String()[w.Len()-1])
}

// stack writes lines one under another, with the baseline of the first.
func (w *texWriter) stack(lines []Text, align Align) {
	if len(lines) == 1 {
		w.text(lines[0])
		return
	}
	w.put(`\begin{tabular}[t]{@{}`, align.css()[:1], `@{}}`)
	for i, line := range lines {
		if i > 0 {
			w.put(`\\ `)
		}
		w.word = 0
		w.text(line)
	}
	w.put(`\end{tabular}`)
}
