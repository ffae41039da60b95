package syntax

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lookalikes are what PDFs, word processors and symbol fonts make of the characters that we read.
var lookalikes = map[rune]string{
	'“': `"`, '”': `"`, '„': `"`, '‘': "'", '’': "'", 'ʹ': "'",
	'∣': "|", '│': "|", '¦': "|", '❘': "|", '⏐': "|", 'ǀ': "|", '⎪': "|",
	'‐': "-", '‑': "-", '‒': "-", '–': "-", '—': "-", '−': "-", '∗': "*", '∷': "::", '≔': ":=",
	'➝': "→", '➔': "→", '➜': "→", '⭢': "→", '⇾': "→", '↦': "→", '🡪': "→", '￫': "→", '\uF0AE': "→", '\uF0E0': "→",
	'ɛ': "ε", 'Є': "ε", 'є': "ε", 'Ɛ': "ε", 'ℇ': "ε", '\uF065': "ε", '\uF06C': "λ", '\uF064': "δ", '\uF0B7': "•",
	'⟨': "<", '⟩': ">", '〈': "<", '〉': ">", '\u2329': "<", '\u232A': ">",
	'ₐ': "_a", 'ₑ': "_e", 'ᵢ': "_i", 'ⱼ': "_j", 'ₖ': "_k", 'ₘ': "_m", 'ₙ': "_n", 'ₓ': "_x",
}

// unstyled returns what a character stands for, and whether that is anything else.
func unstyled(r rune) (string, bool) {
	switch {
	case r < utf8.RuneSelf || r == '→' || r == 'ε':
		return "", false
	case unicode.IsSpace(r):
		return " ", true
	case unicode.Is(unicode.Cf, r) || unicode.Is(unicode.Variation_Selector, r):
		return "", true
	case 0x1D400 <= r && r <= 0x1D7FF || 0xFF01 <= r && r <= 0xFF5E || 0xFB00 <= r && r <= 0xFB06 || r == 'ℎ':
		return norm.NFKC.String(string(r)), true
	}
	s, ok := lookalikes[r]
	return s, ok
}

// Unstyled replaces italic letters, odd spaces and other lookalikes by the plain characters.
func Unstyled(s string) string {
	var out strings.Builder
	for _, r := range s {
		if plain, ok := unstyled(r); ok {
			out.WriteString(plain)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// A cleaner rewrites one typed line, remembering where each byte came from.
type cleaner struct {
	*line
	out    []byte
	places []int32
}

func (c *cleaner) emit(s string, at int) {
	c.out = append(c.out, s...)
	for range len(s) {
		c.places = append(c.places, int32(at))
	}
}

func (c *cleaner) keep(from, to int) {
	c.out = append(c.out, c.typed[from:to]...)
	for at := from; at < to; at++ {
		c.places = append(c.places, int32(at))
	}
}

// finish ends a line at a place in the typed one.
func (c *cleaner) finish(at int) *line {
	l := *c.line
	l.clean, l.origin = string(c.out), append(c.places, int32(at))
	c.out, c.places, c.problem = nil, nil, nil
	return &l
}

// A paste is what the lines of a cell say about each other.
type paste struct {
	environments int  // of LaTeX that are open
	dollarSymbol bool // some line has $ other than as the opening of mathematics
}

func isPlainLine(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool {
		_, odd := unstyled(r)
		return odd || r == '\\' || r == '$'
	}) && !strings.Contains(s, "-→")
}

// clean appends the lines that the reader sees for a typed one. Text in straight quotes, and comments, stay as they are.
func (p *paste) clean(lines []*line, l *line) []*line {
	s := l.typed
	if trimmed := strings.TrimSpace(s); p.environments == 0 && isPlainLine(s) || strings.HasPrefix(trimmed, "#") {
		return append(lines, l.unlisted())
	}
	c, latex := &cleaner{line: l}, newLatexLine(p, s)
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		if r == '"' || r == '\'' {
			// A quote after a lookalike or a brace may well be a prime.
			if n := quotedLength(s, i); n > 0 && (r == '"' || !isNameEnd(string(c.out[max(0, len(c.out)-maxName):])) && (i == 0 || s[i-1] != '{')) {
				c.keep(i, i+n)
				i += n
				continue
			}
		}
		if strings.HasPrefix(s[i:], "//") && (i == 0 || s[i-1] == ' ') || r == '%' && p.environments > 0 {
			break
		}
		if latex.on && strings.HasPrefix(s[i:], `\\`) {
			lines = append(lines, c.finish(i).unlisted())
			c.emit(s[:len(s)-len(strings.TrimLeft(s, " \t"))], i)
			i += len(lineEnd.FindString(s[i:]))
			continue
		}
		plain, odd := unstyled(r)
		if spelled, n := latex.read(c, i); n > 0 {
			plain, odd, size = spelled, true, n
		}
		if !odd {
			plain = s[i : i+size]
		}
		// A PDF has a long arrow as a dash and an arrow.
		if n := len(c.out) - 1; n >= 0 && (plain == "→" && c.out[n] == '-' || plain == "⇒" && c.out[n] == '=') {
			c.out, c.places = c.out[:n], c.places[:n]
		}
		c.emit(plain, i)
		i += size
	}
	return append(lines, c.finish(len(s)).unlisted())
}

var listMark = regexp.MustCompile(`^([ \t]*)(?:[•◦▪‣●○■·]\s*|[-*]\s+|\(\d{1,4}\)\s+|(?:\([a-z]\)|\([ivx]+\)|[a-z]\)|[ivx]+[.)]|(?:[PRpr]|[Rr]ule )\d{1,4}[:.)])\s+|\d{1,4}(?:[.):]\s+|[.)]([A-Z<])))`)

// unlisted removes the number or the bullet before a rule or a move.
func (l *line) unlisted() *line {
	trimmed := strings.TrimLeft(l.clean, " \t")
	if c := first(trimmed); trimmed == "" || isCapital(c) && c != 'P' && c != 'R' {
		return l
	}
	m := listMark.FindStringSubmatchIndex(l.clean[:min(len(l.clean), maxName)])
	if m == nil {
		return l
	}
	indent, end := m[3], m[1]
	if m[4] >= 0 {
		end = m[4]
	}
	rest := text{s: l.clean[end:]}
	if at, _ := rest.find(arrows...); at <= 0 && !isMove(rest) {
		return l
	}
	shorter := *l
	shorter.clean, shorter.origin = l.clean[:indent]+rest.s, nil
	for i := range len(l.clean) + 1 {
		if i < indent || i >= end {
			shorter.origin = append(shorter.origin, int32(Pos{l, i}.typedOffset()))
		}
	}
	return &shorter
}
