package format

import (
	"regexp"
	"strings"
	"unicode"

	"gramkernel/engine/internal/grammar"
)

var (
	nltkMark  = regexp.MustCompile(`(?m)^\s*(%\s*start\s|Grammar with \d+ productions)|\s\[[01]?\.\d+\]\s*(\||$)`)
	nltkStart = regexp.MustCompile(`^(?:%\s*start\s+(\S+)|Grammar with \d+ productions \(start state = (\S+)\))$`)
	nltkHead  = regexp.MustCompile(`^([\pL\pN_/][\pL\pM\pN_/^<>-]*?)[\s\p{Zs}]*->`)
	nltkToken = regexp.MustCompile(`^(?:'[^']*'|"[^"]*"|\[[\d.e-]+\]|\||\\$|[\pL\pN_/][\pL\pM\pN_/^<>-]*)`)
	features  = regexp.MustCompile(`^[\pL\pN_/]*\[[^\]]*[=+-]`)
)

// isNLTK holds for text with a mark of NLTK's, or whose terminals are all in quotes.
func (s *source) isNLTK() bool {
	if nltkMark.MatchString(s.text) || s.Extension == ".fcfg" {
		return true
	}
	var g *grammar.Grammar
	trial := *s
	if !strings.ContainsAny(s.text, `'"`) || !attempt(func() { g = trial.nltk().(*grammar.Grammar) }) || len(g.Terminals) == 0 {
		return false
	}
	for a, rules := range g.ByHead() {
		if len(rules) == 0 && (s.Extension != ".cfg" || !unicode.IsUpper([]rune(g.Variables[a])[0])) {
			return false
		}
	}
	// In E' -> +TE' | aE' the primes would pair up as quotes.
	return !strings.Contains(strings.Join(g.Terminals, ""), "|") || s.Extension == ".cfg"
}

// nltk reads what CFG.fromstring and PCFG.fromstring do, and what printing their result gives.
func (s *source) nltk() any {
	nb := grammar.NewBuilder(s.budget)
	var head, start, first string
	var body []grammar.Symbol
	continued := false
	for at, line := range s.lines {
		end := at + len(line)
		if !continued {
			if line[0] == '#' {
				continue
			}
			if m := nltkStart.FindStringSubmatch(line); m != nil {
				start = visible(m[1] + m[2])
				continue
			}
			m := nltkHead.FindStringSubmatch(line)
			if m == nil {
				s.refuseFeatures(at, line)
				s.fail(at, "a rule of NLTK's is one variable, `->` and its bodies")
			}
			if head, line = m[1], line[len(m[0]):]; first == "" {
				first = head
			}
		}
		for continued = false; ; {
			if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
				break
			}
			token := nltkToken.FindString(line)
			switch s.budget.Step(50); {
			case token == "":
				s.refuseFeatures(end-len(line), line)
				s.fail(end-len(line), "`%s` is neither a variable nor a terminal in quotes", shown(line))
			case token == "|":
				nb.Add(nb.Variable(head), body...)
				body = nil
			case token == `\`:
				continued = true
			case token[0] == '[':
				s.note("The probabilities were left out.")
			case token[0] != '"' && token[0] != '\'':
				body = append(body, nb.Variable(token))
			case len(token) > 2:
				body = append(body, nb.Terminal(visible(token[1:len(token)-1])))
			}
			line = line[len(token):]
		}
		if !continued {
			nb.Add(nb.Variable(head), body...)
			body = nil
		}
	}
	if continued {
		s.fail(len(s.text), "the file ends after a `\\`, in the middle of a rule")
	}
	if first == "" {
		s.fail(0, "there are no rules here")
	}
	if start == "" {
		start = first
	}
	return nb.Build(nb.Variable(start))
}

func (s *source) refuseFeatures(at int, rest string) {
	if features.MatchString(rest) {
		s.refuse(at, "a feature grammar cannot be loaded; remove the features in `[…]`")
	}
}
