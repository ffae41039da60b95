package format

import (
	"regexp"
	"slices"
	"strings"

	"gramkernel/engine/internal/grammar"
)

var (
	pyformlangMark = regexp.MustCompile(`"(VAR|TER):\S+"|#CNF#`)
	loneDollar     = regexp.MustCompile(`(?m)(->|\|)\s*\$\s*(\||$)`)
	glued          = regexp.MustCompile(`(^|\s)[a-z0-9()+*]\S*[A-Z]|'\S+'`) // aSb and 'a' are not how pyformlang is written
)

// isPlainRules reports whether every line is one name, -> and symbols with spaces between them.
func (s *source) isPlainRules() bool {
	for _, line := range s.lines {
		if head, body, ok := strings.Cut(line, "->"); !ok || len(strings.Fields(head)) != 1 || glued.MatchString(body) {
			return false
		}
	}
	return true
}

func (s *source) isPyformlang() bool {
	if pyformlangMark.MatchString(s.text) {
		return true
	}
	if n := strings.Count(s.text, "$"); n == 0 || len(loneDollar.FindAllStringIndex(s.text, -1)) < n || !s.isPlainRules() {
		return false
	}
	s.note("This was read as pyformlang's text, where `$` is ε; `format=\"gram\"` makes it a terminal.")
	return true
}

// pyformlang reads what CFG.to_text writes and CFG.from_text reads. The start symbol is S, as it is there.
func (s *source) pyformlang() any {
	nb := grammar.NewBuilder(s.budget)
	marked := func(token string) (kind, name string) {
		if len(token) > len(`"VAR:"`) && strings.HasSuffix(token, `"`) && (strings.HasPrefix(token, `"VAR:`) || strings.HasPrefix(token, `"TER:`)) {
			return token[1:4], visible(token[5 : len(token)-1])
		}
		return "", visible(token)
	}
	start := ""
	for at, line := range s.lines {
		head, bodies, ok := strings.Cut(line, "->")
		if !ok || len(strings.Fields(head)) != 1 {
			s.fail(at, "a line of pyformlang's text is one variable, `->` and its bodies")
		}
		_, name := marked(strings.TrimSpace(head))
		if start == "" || name == "S" {
			start = name
		}
		for alternative := range strings.SplitSeq(bodies, "|") {
			var body []grammar.Symbol
			for token := range strings.FieldsSeq(alternative) {
				switch kind, name := marked(token); {
				case kind == "VAR", kind == "" && 'A' <= name[0] && name[0] <= 'Z':
					body = append(body, nb.Variable(name))
				case kind == "TER", !slices.Contains([]string{"$", "epsilon", "ε", "ϵ", "Є"}, name):
					body = append(body, nb.Terminal(name))
				}
			}
			nb.Add(nb.Variable(name), body...)
		}
	}
	if start == "" {
		s.fail(0, "there are no rules here")
	}
	if start != "S" {
		s.note("pyformlang's text does not name the start symbol, and `S` has no rules; it is `%s`, the first left side.", shown(start))
	}
	return nb.Build(nb.Variable(start))
}
