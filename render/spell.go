package render

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// String spells t in plain text, on one line.
func (t Text) String() string {
	var b strings.Builder
	for _, s := range t {
		if s.isBreak() {
			b.WriteByte(' ')
			continue
		}
		b.WriteString(printable(s.Text))
		b.WriteString(spellSub(printable(s.Sub)))
		b.WriteString(spellSup(printable(s.Sup)))
	}
	return b.String()
}

func (s Span) isBreak() bool { return s.Text == "\n" }

// lines splits t at its line breaks. There is always at least one line.
func (t Text) lines() []Text {
	var lines []Text
	start := 0
	for i, s := range t {
		if s.isBreak() {
			lines = append(lines, t[start:i])
			start = i + 1
		}
	}
	return append(lines, t[start:])
}

func spellSub(sub string) string {
	if allDigits(sub) {
		return strings.Map(func(r rune) rune { return '₀' + r - '0' }, sub)
	}
	before, after := scriptBrackets("_", sub)
	return before + sub + after
}

func spellSup(sup string) string {
	switch {
	case allDigits(sup):
		return strings.Map(func(r rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[r-'0'] }, sup)
	case sup == "+":
		return "⁺"
	case sup == "*":
		return sup
	}
	before, after := scriptBrackets("^", sup)
	return before + sup + after
}

// scriptBrackets gives what is typed around a script: _a, but _{abc}.
func scriptBrackets(sign, script string) (before, after string) {
	if utf8.RuneCountInString(script) == 1 {
		return sign, ""
	}
	return sign + "{", "}"
}

func allDigits(s string) bool { return strings.TrimLeft(s, "0123456789") == "" }

// printable replaces whatever would command a terminal, break XML or reorder
// the text around it. Invalid UTF-8 becomes U+FFFD.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < ' ':
			return '␀' + r
		case r < 0x7f:
			return r
		case r == 0x7f:
			return '␡'
		case r < 0xa0, r == 0xfffe, r == 0xffff,
			r >= 0x2028 && r <= 0x202e, r >= 0x2066 && r <= 0x2069:
			return utf8.RuneError
		}
		return r
	}, s)
}

// lines gives the printable lines of v, which keep their tabs.
func (v Verbatim) lines() []string {
	var lines []string
	for line := range strings.Lines(string(v)) {
		parts := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		for i, part := range parts {
			parts[i] = printable(part)
		}
		lines = append(lines, strings.Join(parts, "\t"))
	}
	return lines
}

// columns is the width of s in a terminal.
func columns(s string) int {
	n := 0
	for _, r := range s {
		n += runeColumns(r)
	}
	return n
}

func runeColumns(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

func prose(s string) Text { return Text{{Text: s}} }

func note(s string) Para { return Para{Text: prose(s), Role: Note} }
