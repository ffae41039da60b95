package format

import (
	"regexp"
	"slices"
	"strings"
)

const (
	ebnfWord  = `[\pL\pN_][\pL\pM\pN_]*(?:-[\pL\pM\pN_]+)*`
	ebnfAngle = `[<⟨][\pL\pN_][^<>⟨⟩\n|"]{0,99}[>⟩]`
	ebnfArrow = `(?:::=|:=|->|→|=|:)`
)

var (
	ebnfHead   = regexp.MustCompile(`(?m)(?:^|[;.)/])[\t\p{Zs}]*(?:\[\d+\w?\][\t\p{Zs}]*)?(` + ebnfAngle + `|` + ebnfWord + `(?:[\t\p{Zs}]+` + ebnfWord + `){0,7})[\s\p{Zs}]*` + ebnfArrow)
	ebnfNumber = regexp.MustCompile(`^\[\d+\w?\][\t\p{Zs}]*` + ebnfWord + `\s*::=`)
	ebnfWords  = regexp.MustCompile(`^` + ebnfWord + `(?:[\t\p{Zs}]+` + ebnfWord + `){0,7}`)
	ebnfName   = regexp.MustCompile(`^` + ebnfWord)
	ebnfAngled = regexp.MustCompile(`^` + ebnfAngle)
	ebnfMarks  = regexp.MustCompile(`^(?:\.\.\.?|#x[0-9a-fA-F]+|[<>!=]=|` + ebnfArrow + `)`)
	ebnfClass  = regexp.MustCompile(`^\[[^\]\n]{1,200}\]`)
	classRange = regexp.MustCompile(`^\^|#x[0-9a-fA-F]|^[^\s"'<]*(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)`)
	postfix    = regexp.MustCompile(`[\pL\pN)\]'"][*+?]`)
	backslash  = regexp.MustCompile(`^(?:'\\'(?:[^']|$)|"\\"(?:[^"]|$))`)
)

func spaced(name string) string { return strings.Join(strings.Fields(name), " ") }

// scanEBNF returns the tokens of a file, with two ends after them.
func (s *source) scanEBNF() (tokens []token) {
	s.budget.Step(40 * len(s.text))
	// A name may have spaces, and [a-z] may be an option or a class: the left sides tell.
	heads := map[string]bool{}
	for _, m := range ebnfHead.FindAllStringSubmatch(s.text, -1) {
		heads[spaced(m[1])] = true
	}
	likeW3C := postfix.MatchString(s.text) && strings.Contains(s.text, "::=")
	isClass := func(inner string) bool {
		listed := likeW3C && (!strings.ContainsAny(inner, ` <"'`) || inner[0] == ' ' && strings.HasPrefix(inner[1:], `\`))
		return !heads[inner] && (listed || classRange.MatchString(inner))
	}
	for c := (&scanner{source: s}); ; {
		c.skipBlanks()
		startsLine := len(tokens) == 0 || strings.Contains(s.text[tokens[len(tokens)-1].end:c.at], "\n")
		if !strings.HasPrefix(c.rest(), "(*)") && c.skipBetween("(*", "*)") ||
			startsLine && !strings.HasPrefix(c.rest(), "#x") && c.skipBetween("#", "\n") {
			continue
		}
		t := token{kind: mark, at: c.at}
		switch s.budget.Alloc(100); {
		case c.rest() == "":
			return append(tokens, token{at: c.at}, token{at: c.at})
		case backslash.MatchString(c.rest()): // the standards have no escapes
			t.kind, t.text, c.at = literal, `\`, c.at+3
		case c.atQuote():
			t.kind, t.text = literal, c.quotation()
		case c.text[c.at] == '[':
			class := ebnfClass.FindString(c.rest())
			if s.budget.Step(500); startsLine && ebnfNumber.MatchString(c.rest()) {
				c.at += strings.IndexByte(c.rest(), ']') + 1
				continue
			}
			if class != "" && isClass(class[1:len(class)-1]) {
				t.kind, t.text, t.brackets, c.at = literal, class[1:len(class)-1], true, c.at+len(class)
			} else {
				t.text = c.character()
			}
		default:
			t.kind, t.text = c.ebnfSymbol(heads)
		}
		t.end = c.at
		tokens = append(tokens, t)
	}
}

func (c *scanner) ebnfSymbol(heads map[string]bool) (tokenKind, string) {
	if name := []rune(c.match(ebnfAngled)); len(name) > 0 {
		return angledName, visible(spaced(string(name[1 : len(name)-1])))
	}
	if run := ebnfWords.FindString(c.rest()); run != "" {
		c.budget.Step(10 * len(run))
		words := strings.Fields(run)
		for len(words) > 1 && !heads[strings.Join(words, " ")] {
			words = words[:len(words)-1]
		}
		for range words {
			c.skipBlanks()
			c.match(ebnfName)
		}
		return bareName, strings.Join(words, " ")
	}
	if m := c.match(ebnfMarks); m != "" {
		return mark, m
	}
	return mark, c.character()
}

func (t token) isName() bool  { return t.kind == bareName || t.kind == angledName }
func (t token) isArrow() bool { return t.is("::=", ":=", "->", "→", "=", ":") }

// isEBNF tells operators from the bare terminals of BNF, in which ( E ) and E + T mean themselves.
func (s *source) isEBNF() bool {
	if s.Extension == ".ebnf" {
		return true
	}
	var tokens []token
	if !attempt(func() { tokens = s.scanEBNF() }) {
		return strings.HasPrefix(strings.TrimSpace(s.text), "(*")
	}
	if !tokens[0].isName() || !tokens[1].isArrow() {
		return false
	}
	has := func(marks ...string) bool {
		return slices.ContainsFunc(tokens, func(t token) bool { return t.is(marks...) })
	}
	quoted := slices.ContainsFunc(tokens, func(t token) bool { return t.kind == literal })
	if tokens[1].is("=", ":=", ":") {
		return !has("->", "→", "::=") // else it is a line such as start: S, above rules
	}
	operators := has("[", "{", "(", "*", "+", "?")
	sure, bare := evidence(tokens)
	if tokens[1].is("->", "→") && (!quoted || !operators || bare) || !sure && (!quoted || bare) {
		if has("[", "{") && tokens[1].is("::=") {
			s.note("Brackets were read as terminals, as in BNF; `format=\"ebnf\"` makes them options and repetitions.")
		}
		return false
	}
	if operators && (bare || !quoted || !tokens[1].is("::=")) {
		s.note("Brackets, `*`, `+` and `?` were read as EBNF's operators; `format=\"bnf\"` makes them terminals.")
	}
	return true
}

// evidence looks for what only EBNF would write, and for signs that only make sense as terminals.
func evidence(tokens []token) (sure, bare bool) {
	depth := 0
	for i := 2; tokens[i].kind != endOfFile; i++ {
		before, t, after := tokens[i-1], tokens[i], tokens[i+1]
		switch {
		case t.is("(", "[", "{"):
			depth++
			bare = bare || t.is("(") && after.isName() && tokens[i+2].is(")") && !tokens[i+3].is("*", "+", "?")
		case t.is(")", "]", "}") || t.is("::="):
			depth = max(0, depth-1)
		case t.is("|"):
			sure = sure || depth > 0 && !before.is("(", "[", "{")
		case t.is("*", "+", "?"):
			hugsLeft, hugsRight := before.end == t.at, t.end == after.at && (after.isName() || after.is("("))
			sure = sure || hugsLeft && !hugsRight && !before.is("|", "::=")
			bare = bare || hugsLeft == hugsRight && after.isName() && !tokens[i+2].isArrow()
		case t.brackets:
			sure = true
		}
	}
	return sure, bare
}
