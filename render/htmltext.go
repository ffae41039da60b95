package render

import (
	"iter"
	"strings"
)

// Times is small for its size and typewriter faces are large; these even them out.
const (
	formulaTag  = `<span style="font:1.18em/1 Times,serif">`
	terminalTag = `<tt style="font-size:.85em">`
)

// text writes a line. Neighbours share their tags: first those with one mark,
// then those that make a formula, then those of one face.
func (w *htmlWriter) text(t Text) {
	for marked := range runs(t, stretch{0, len(t)}, func(s Span) Mark { return s.Mark }) {
		style := markStyle(t[marked.from].Mark)
		if style != "" {
			w.put(`<span style="`, style, `">`)
		}
		w.phrases(t, marked)
		if style != "" {
			w.put("</span>")
		}
	}
}

// A stretch is the spans from ≤ i < to of a line.
type stretch struct{ from, to int }

// runs yields the longest stretches within in on which key does not change.
func runs[K comparable](t Text, in stretch, key func(Span) K) iter.Seq[stretch] {
	return func(yield func(stretch) bool) {
		for from := in.from; from < in.to; {
			to := from + 1
			for to < in.to && key(t[to]) == key(t[from]) {
				to++
			}
			if !yield(stretch{from, to}) {
				return
			}
			from = to
		}
	}
}

func inFormula(s Span) bool { return s.Face == Variable || s.Face == Terminal || s.Face == Math }

func (w *htmlWriter) phrases(t Text, in stretch) {
	for phrase := range runs(t, in, inFormula) {
		formula := inFormula(t[phrase.from])
		if formula {
			w.put(formulaTag)
		}
		for run := range runs(t, phrase, func(s Span) Face { return s.Face }) {
			if w.full() {
				return
			}
			start, end := faceTags(t[run.from].Face)
			w.put(start)
			for i := run.from; i < run.to; i++ {
				w.span(t[i], t[i+1:])
			}
			w.put(end)
		}
		if formula {
			w.put("</span>")
		}
	}
}

func faceTags(face Face) (start, end string) {
	switch face {
	case Variable:
		return "<i>", "</i>"
	case Terminal:
		return terminalTag, "</tt>"
	case Strong:
		return "<b>", "</b>"
	case Muted:
		return `<span style="opacity:.7">`, "</span>"
	case Code:
		return `<code style="font-size:.9em;background:#8882">`, "</code>"
	}
	return "", ""
}

// markStyle tells marks apart by a line as well as by colour.
func markStyle(mark Mark) string {
	switch mark {
	case New:
		return "background:#3b64;padding-bottom:.1em;border-bottom:2px solid #3a6"
	case Gone:
		return "text-decoration:line-through;opacity:.6"
	case Focus:
		return "background:#fb25;border-radius:3px"
	case Wrong:
		return "background:#e434;border-bottom:2px dotted #e43"
	}
	return ""
}

func (w *htmlWriter) span(s Span, rest Text) {
	if s.isBreak() {
		w.put("<br>")
		return
	}
	w.escaped(printable(s.Text))
	if s.Sub != "" {
		before, after := scriptBrackets("_", s.Sub)
		if allDigits(s.Sub) {
			// A1 reads back as A₁, but a1 is two terminals and A10 is not A₁0.
			before, after = "", ""
			if s.Face == Terminal || startsWithDigit(rest) {
				before, after = "_{", "}"
			}
		}
		w.script("sub", before, s.Sub, after)
	}
	if s.Sup != "" {
		before, after := scriptBrackets("^", s.Sup)
		if s.Sup == "*" {
			before = ""
		}
		w.script("sup", before, s.Sup, after)
	}
}

func startsWithDigit(t Text) bool {
	return len(t) > 0 && t[0].Text != "" && allDigits(t[0].Text[:1])
}

// script writes a subscript or superscript, between characters that only a copy shows.
func (w *htmlWriter) script(tag, before, script, after string) {
	w.invisible(before)
	w.put("<", tag, ` style="font-size:.72em;line-height:0`)
	if allDigits(script) {
		w.put(";font-style:normal")
	}
	w.put(`">`)
	w.escaped(printable(script))
	w.put("</", tag, ">")
	w.invisible(after)
}

func (w *htmlWriter) invisible(s string) {
	if s != "" {
		w.put(`<span style="font-size:0">`, s, "</span>")
	}
}

// escaped writes printable text. MathJax does not read across elements, so a
// delimiter in an element of its own is safe even where mathjax_ignore is not honoured.
func (w *htmlWriter) escaped(s string) {
	for {
		i := strings.IndexAny(s, `&<>$\`)
		if i < 0 {
			w.put(s)
			return
		}
		if c := s[i : i+1]; c == "$" || c == `\` {
			w.put(s[:i], "<span>", c, "</span>")
		} else {
			w.put(s[:i], escapeXML(c))
		}
		if s = s[i+1:]; w.full() {
			return
		}
	}
}
