package format

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"gramkernel/engine/internal/budget"
)

// mostWords bounds a name with spaces in it.
const mostWords = 8

var (
	ebnfNumber = regexp.MustCompile(`^\[\d+\w?\][\s\p{Zs}]*[\w-]+[\s\p{Zs}]*::=`)
	ebnfAngled = regexp.MustCompile(`^[<⟨][\pL\pN_][^<>⟨⟩\n|"]*[>⟩]`)
	ebnfCode   = regexp.MustCompile(`^#x[0-9a-fA-F]+`)
	ebnfMarks  = []string{"...", "..", "<=", ">=", "!=", "::=", ":=", "->"}
	classRange = regexp.MustCompile(`^\^|#x[0-9a-fA-F]|^[^\s"'<]*(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)`)
	postfix    = regexp.MustCompile(`[\pL\pN)\]'"][*+?]`)
)

func spaced(name string) string { return strings.Join(strings.Fields(name), " ") }

func isWordRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

func isInlineSpace(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

// wordLength measures the name that s starts with. It may have hyphens inside.
func wordLength(s string) int {
	for i, r := range s {
		if !isWordRune(r) {
			if after, _ := utf8.DecodeRuneInString(s[i+1:]); i == 0 || r != '-' || !isWordRune(after) {
				return i
			}
		}
	}
	return len(s)
}

// leftSides finds the bare names before each arrow, and every beginning of those with several words.
func (s *source) leftSides() (heads, beginnings map[string]bool) {
	heads, beginnings = map[string]bool{}, map[string]bool{}
	for rest := s.text; ; {
		at := strings.IndexAny(rest, ":=>→")
		if at < 0 {
			return heads, beginnings
		}
		before := strings.TrimRightFunc(strings.TrimSuffix(rest[:at], "-"), unicode.IsSpace)
		others := strings.TrimRightFunc(before, func(r rune) bool { return isWordRune(r) || r == '-' || isInlineSpace(r) })
		if words := strings.Fields(before[len(others):]); len(words) > 0 && len(words) <= mostWords {
			s.budget.Alloc(100 * len(words))
			heads[strings.Join(words, " ")] = true
			for n := 1; n < len(words); n++ {
				beginnings[strings.Join(words[:n], " ")] = true
			}
		}
		rest = rest[at+1:]
	}
}

// scanEBNF returns the tokens of a file, with two ends after them.
func (s *source) scanEBNF() (tokens []token) {
	s.budget.Step(10 * len(s.text))
	// A name may have spaces, and [a-z] may be an option or a class: the left sides tell.
	heads, beginnings := s.leftSides()
	likeW3C := strings.Contains(s.text, "::=") && postfix.MatchString(s.text)
	isClass := func(inner string) bool {
		listed := likeW3C && (!strings.ContainsAny(inner, ` <"'`) || inner[0] == ' ' && strings.HasPrefix(inner[1:], `\`))
		return !heads[inner] && (listed || classRange.MatchString(inner))
	}
	for c, startsLine := (&scanner{source: s}), true; ; {
		from := c.at
		c.skipBlanks()
		startsLine = startsLine || strings.Contains(s.text[max(0, from-1):c.at], "\n")
		if !strings.HasPrefix(c.rest(), "(*)") && c.skipBetween("(*", "*)") ||
			startsLine && !strings.HasPrefix(c.rest(), "#x") && c.skipBetween("#", "\n") {
			continue
		}
		s.budget.Step(30)
		t := token{kind: mark, at: c.at}
		switch tokens = budget.Grow(s.budget, tokens, 2, tokenSize); {
		case c.rest() == "":
			return append(tokens, token{at: c.at}, token{at: c.at})
		case c.atLoneBackslash("'") || c.atLoneBackslash(`"`): // the standards have no escapes
			t.kind, t.text, c.at = literal, `\`, c.at+3
		case c.atQuote():
			t.kind, t.text = literal, c.quotation()
		case c.text[c.at] == '[':
			inner, _, closed := strings.Cut(c.ahead()[1:], "]")
			if s.budget.Step(200); startsLine && ebnfNumber.MatchString(c.ahead()) {
				c.at += strings.IndexByte(c.rest(), ']') + 1
				continue
			}
			if closed && inner != "" && !strings.Contains(inner, "\n") && isClass(inner) {
				t.kind, t.text, t.brackets, c.at = literal, inner, true, c.at+len(inner)+len("[]")
			} else {
				t.text = c.character()
			}
		default:
			t.kind, t.text = c.ebnfSymbol(heads, beginnings)
		}
		t.end, startsLine = c.at, false
		tokens = append(tokens, t)
	}
}

func (c *scanner) atLoneBackslash(quote string) bool {
	after, ok := strings.CutPrefix(c.rest(), quote+`\`+quote)
	return ok && !strings.HasPrefix(after, quote)
}

func (c *scanner) ebnfSymbol(heads, beginnings map[string]bool) (tokenKind, string) {
	if n := wordLength(c.rest()); n > 0 {
		name, rest := c.rest()[:n], c.rest()[n:]
		c.at += n
		for longer := name; beginnings[longer]; {
			rest = strings.TrimLeftFunc(rest, isInlineSpace)
			n = wordLength(rest)
			if longer, rest = longer+" "+rest[:n], rest[n:]; heads[longer] {
				name, c.at = longer, len(c.text)-len(rest)
			}
		}
		return bareName, name
	}
	if strings.HasPrefix(c.rest(), "<") || strings.HasPrefix(c.rest(), "⟨") {
		if name := []rune(c.match(ebnfAngled)); len(name) > 0 {
			return angledName, visible(spaced(string(name[1 : len(name)-1])))
		}
	}
	if c.text[c.at] == '#' {
		if code := c.match(ebnfCode); code != "" {
			return mark, code
		}
	}
	for _, m := range ebnfMarks {
		if strings.HasPrefix(c.rest(), m) {
			c.at += len(m)
			return mark, m
		}
	}
	return mark, c.character()
}

func (t token) isName() bool  { return t.kind == bareName || t.kind == angledName }
func (t token) isArrow() bool { return t.is("::=", ":=", "->", "→", "=", ":") }
