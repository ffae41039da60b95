// Package syntax reads the cell language: text in, statements with positions out.
//
// One rule decides every doubt: what a person copies from their notes works as
// they meant it. Where two readings are plausible the reader takes the likelier
// and leaves a note.
package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gramkernel/engine/internal/budget"
)

// A line is one line of a cell.
type line struct {
	number  int
	typed   string
	clean   string  // what the reader sees
	problem *Error  // to report when the reader comes to this line
	origin  []int32 // the offset in typed of each byte of clean, the last for all the rest; nil if they are equal
}

// A Pos is a place in a cell. The zero Pos is nowhere.
type Pos struct {
	line   *line
	offset int
}

// Place returns the line and the column, in characters from 1, and the text of that line.
func (p Pos) Place() (line, column int, text string) {
	if p.line == nil {
		return 0, 0, ""
	}
	return p.line.number, 1 + utf8.RuneCountInString(p.line.typed[:p.typedOffset()]), p.line.typed
}

func (p Pos) typedOffset() int {
	if origin := p.line.origin; origin != nil {
		return int(origin[min(p.offset, len(origin)-1)])
	}
	return min(p.offset, len(p.line.typed))
}

// An Error is bad input, with its place.
type Error struct {
	Name    string
	Pos     Pos
	Message string
	Open    bool // more lines could put it right
}

func (e *Error) Error() string { return e.Message }

// Fail abandons the current statement. The session reports the error.
func (p Pos) Fail(name, format string, args ...any) {
	panic(&Error{Name: name, Pos: p, Message: fmt.Sprintf(format, args...)})
}

// A text is a piece of a line that knows where it came from.
type text struct {
	s string
	Pos
}

func (t text) fail(format string, args ...any) { t.Fail("SyntaxError", format, args...) }

// unfinished fails on something that more lines could complete.
func (t text) unfinished(format string, args ...any) {
	panic(&Error{Name: "SyntaxError", Pos: t.Pos, Message: fmt.Sprintf(format, args...), Open: true})
}

func (t text) from(i int) text { return text{t.s[i:], Pos{t.line, t.offset + i}} }
func (t text) upto(i int) text { return text{t.s[:i], t.Pos} }
func (t text) end() text       { return t.from(len(t.s)) }

func (t text) trim() text {
	t = t.from(len(t.s) - len(strings.TrimLeftFunc(t.s, unicode.IsSpace)))
	return t.upto(len(strings.TrimRightFunc(t.s, unicode.IsSpace)))
}

// cutPrefix removes the first of the prefixes that t starts with, and the spaces after it.
func (t text) cutPrefix(prefixes ...string) (text, bool) {
	if n := prefixLength(t.s, prefixes); n > 0 {
		return t.from(n).trim(), true
	}
	return t, false
}

func prefixLength(s string, prefixes []string) int {
	for _, p := range prefixes {
		if strings.HasPrefix(s, p) {
			return len(p)
		}
	}
	return 0
}

// inside returns what stands between an opening and a closing bracket at the two ends of t.
func (t text) inside(open, shut string) (text, bool) {
	if len(t.s) >= len(open)+len(shut) && strings.HasPrefix(t.s, open) && strings.HasSuffix(t.s, shut) {
		return t.upto(len(t.s) - len(shut)).from(len(open)).trim(), true
	}
	return t, false
}

// find returns the place and the length of the first of the marks that stands outside quotes, or -1.
func (t text) find(marks ...string) (at, length int) {
	for i := 0; i < len(t.s); i++ {
		c := t.s[i]
		for _, m := range marks {
			if m[0] == c && strings.HasPrefix(t.s[i:], m) {
				return i, len(m)
			}
		}
		if c == '"' || c == '\'' {
			i += max(0, quotedLength(t.s, i)-1)
		}
	}
	return -1, 0
}

// cut splits t at the first of the marks outside quotes, and trims both parts.
func (t text) cut(marks ...string) (before, after text, found bool) {
	at, n := t.find(marks...)
	if at < 0 {
		return t.trim(), t.end(), false
	}
	return t.upto(at).trim(), t.from(at + n).trim(), true
}

// split cuts t at every one of the marks outside quotes.
func (t text) split(marks ...string) (parts []text) {
	for more := true; more; {
		var part text
		part, t, more = t.cut(marks...)
		parts = append(parts, part)
	}
	return parts
}

// fields splits a list at commas and spaces. The list may stand in braces.
func (t text) fields() (fields []text) {
	if inner, ok := t.inside("{", "}"); ok {
		t = inner
	}
	for t.s != "" {
		var field text
		if field, t, _ = t.cut(",", " ", "\t"); field.s != "" {
			fields = append(fields, field)
		}
	}
	return fields
}

// quotedLength returns the length of the quotation that opens at s[i]: 0 if the
// character there is a prime, and -1 if the quotation is never closed.
func quotedLength(s string, i int) int {
	if s[i] == '"' {
		for j := i + 1; j < len(s); j++ {
			if s[j] == '"' {
				return j + 1 - i
			}
			if s[j] == '\\' && j+1 < len(s) && (s[j+1] == '"' || s[j+1] == '\\') {
				j++
			}
		}
		return -1
	}
	n := strings.IndexByte(s[i+1:], '\'')
	// After a name it is a prime, except in the likes of expr'+'term.
	if isNameEnd(s[:i]) && (n <= 0 || strings.Trim(s[i+1:i+1+n], "+-*/=()[]{}.!&^%") != "") {
		return 0
	}
	if n < 0 {
		return -1
	}
	return n + 2
}

// isNameEnd reports whether s ends in a name, perhaps with primes.
func isNameEnd(s string) bool {
	const mostPrimes = 8
	for range mostPrimes {
		s = strings.TrimSuffix(s, "'")
	}
	r, _ := utf8.DecodeLastRuneInString(s)
	if r == '}' {
		at := strings.LastIndexByte(s[max(0, len(s)-maxName):], '{') + max(0, len(s)-maxName)
		return at > 0 && s[at-1] == '_'
	}
	return unicode.IsLetter(r) || unicode.IsNumber(r)
}

// maxName bounds how far the reader looks for the end of a bracketed name.
const maxName = 200

// quotation returns the contents of the quotation that t starts with, and the rest of t.
func (t text) quotation() (string, text) {
	n := quotedLength(t.s, 0)
	if n < 0 {
		other := map[byte]string{'"': `'"'`, '\'': `"'"`}[t.s[0]]
		t.fail("this quotation is never closed; add the closing %c, or write %s for the character itself", t.s[0], other)
	}
	s := t.s[1 : n-1]
	if t.s[0] == '"' && strings.Contains(s, `\`) {
		s = strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(s)
	}
	return s, t.from(n)
}

// Quote spells any text so that the reader takes it as it is.
func Quote(s string) string {
	return `"` + strings.NewReplacer(`"`, `\"`, `\`, `\\`).Replace(s) + `"`
}

func first(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

// Excerpt shortens the user's text for a message.
func Excerpt(s string) string { return Shorten(s, 40) }

// Shorten cuts text after about so many bytes.
func Shorten(s string, most int) string {
	for i := range s {
		if i >= most {
			return s[:i] + "…"
		}
	}
	return s
}

func splitLines(b *budget.Budget, code string) []*line {
	for _, end := range []string{"\r\n", "\r", "\u2028", "\u2029", "\u0085", "\v", "\f"} {
		code = strings.ReplaceAll(code, end, "\n")
	}
	typed := strings.Split(strings.ReplaceAll(strings.ToValidUTF8(code, "\uFFFD"), "\x00", "\uFFFD"), "\n")
	p := &paste{dollarSymbol: slices.ContainsFunc(typed, func(s string) bool {
		return strings.Contains(s, "$") && !strings.Contains(s, `\`) && !strings.HasPrefix(strings.TrimSpace(s), "$")
	})}
	lines := make([]*line, 0, len(typed))
	for i, s := range typed {
		if s != "" || i == len(typed)-1 {
			b.Step(4 + len(s))
			lines = p.clean(lines, &line{number: i + 1, typed: s, clean: s})
		}
	}
	return lines
}

// content returns a line without its indentation and its // comment. A comment line is empty.
func (l *line) content() text {
	if l.problem != nil {
		panic(l.problem)
	}
	t := text{l.clean, Pos{l, 0}}.trim()
	if strings.HasPrefix(t.s, "#") || strings.HasPrefix(t.s, "//") {
		return t.upto(0)
	}
	if strings.Contains(t.s, "//") {
		t, _, _ = t.cut(" //", "\t//")
	}
	return t
}

// uncommented removes a # comment, which rules cannot have. After or before a
// separator # is a symbol, as in "a, # -> ε".
func (t text) uncommented() text {
	for rest := t; ; {
		at, n := rest.find(" # ", "\t# ")
		if at < 0 {
			return t
		}
		before, after := t.upto(rest.offset-t.offset+at).trim(), rest.from(at+n).trim()
		last, _ := utf8.DecodeLastRuneInString(before.s)
		if !strings.ContainsRune(",:;/(>→", last) && prefixLength(after.s, []string{",", ";", "/", ")", "->", "→"}) == 0 {
			return before
		}
		rest = rest.from(at + 2)
	}
}

func (l *line) indent() int {
	n := 0
	for _, r := range l.clean {
		if r == '\t' {
			n += 8 - n%8
		} else if unicode.IsSpace(r) {
			n++
		} else {
			break
		}
	}
	return n
}
