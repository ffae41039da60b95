package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	stringToken
	markToken
)

type token struct {
	text  // as typed
	kind  tokenKind
	value string
}

// marks maps each spelling of an operator to the one that the parser knows. Longer ones come first.
var marks = [][2]string{
	{"==", "=="}, {"!=", "!="}, {"<=", "<="}, {">=", ">="}, {"..", ".."}, {"**", "^"},
	{"≠", "!="}, {"≤", "<="}, {"≥", ">="}, {"−", "-"}, {"×", "*"}, {"·", "*"}, {"%", "mod"}, {"…", ".."},
}

// A scanner reads the tokens of one statement, which goes on past a line while a bracket is open.
type scanner struct {
	*Parser
	rest     text
	token    token
	previous token
	open     []text
}

func (s *scanner) advance() {
	s.previous = s.token
	s.budget.Step(10)
	if s.rest = s.rest.trim(); strings.HasPrefix(s.rest.s, "#") {
		s.rest = s.rest.upto(0)
	}
	if s.rest.s == "" && len(s.open) > 0 {
		if t, ok := s.peek(); ok {
			s.rest = t
			s.next++
		}
	}
	t := s.rest
	r, size := utf8.DecodeRuneInString(t.s)
	take := func(kind tokenKind, n int, value string) { s.token, s.rest = token{t.upto(n), kind, value}, t.from(n) }
	switch {
	case t.s == "":
		take(endToken, 0, "")
	case r == '"' || r == '\'':
		value, rest := t.quotation()
		take(stringToken, len(t.s)-len(rest.s), value)
	case isDigit(r):
		n := len(t.s) - len(strings.TrimLeftFunc(t.s, isDigit))
		for n+1 < len(t.s) && (t.s[n] == '.' || t.s[n] == '_') && isDigit(rune(t.s[n+1])) {
			n = len(t.s) - len(strings.TrimLeftFunc(t.s[n+1:], isDigit))
		}
		take(numberToken, n, strings.ReplaceAll(t.s[:n], "_", ""))
	case unicode.IsLetter(r) || r == '_':
		n := len(t.s) - len(strings.TrimLeftFunc(t.s, isNameRune))
		take(nameToken, n, flatName(t.s[:n]))
	default:
		for _, m := range marks {
			if strings.HasPrefix(t.s, m[0]) {
				take(markToken, len(m[0]), m[1])
				return
			}
		}
		take(markToken, size, t.s[:size])
	}
}

func isNameRune(r rune) bool {
	return isWordy(r) || isSubscript(r) || r == '_' || r == '\'' || r == '′'
}

// at reports whether the token is one of these operators or keywords.
func (s *scanner) at(values ...string) bool {
	for _, v := range values {
		if s.token.value == v && (s.token.kind == markToken || s.token.kind == nameToken) {
			return true
		}
	}
	return false
}

func (s *scanner) accept(value string) bool {
	found := s.at(value)
	if found {
		s.advance()
	}
	return found
}

// atAssignment reports whether a name and a single = come next.
func (s *scanner) atAssignment() bool {
	rest := s.rest.trim().s
	return s.token.kind == nameToken && strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, "==") && !strings.HasPrefix(rest, "=>")
}

func (s *scanner) unexpected(wanted string) {
	if s.token.kind != endToken {
		s.token.fail("expected %s, but found `%s`", wanted, Excerpt(s.token.s))
	}
	if n := len(s.open); n > 0 {
		s.open[n-1].unfinished("this `(` is never closed; add `)`")
	}
	s.token.fail("expected %s, but the line ends here", wanted)
}
