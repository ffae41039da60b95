package format

import (
	"regexp"
	"strings"
)

var (
	xmlStart  = regexp.MustCompile(`^\s*(<\?xml|<!--|<!DOCTYPE|<structure(\s+\w+=|\s*>\s*<))`)
	jsonStart = regexp.MustCompile(`^\s*\{\s*"[^"]*"\s*:`)
	yaccMark  = regexp.MustCompile(`(?m)^[\s\p{Zs}]*(%%|%token\b)`)
	// What only a script has: a block, a move, or a call.
	scriptMark = regexp.MustCompile(`(?mi)^\s*((grammar|pda|dfa|nfa|tm|lba)\b[^:=\n"']*:\s*$|(δ|delta)\s*\(|(\S+\s*=\s*)?regex\(")`)
)

// detect names the format by the content. Where two readings are plausible, it leaves a note.
func (s *source) detect() string {
	s.budget.Step(20 * len(s.text))
	switch {
	case xmlStart.MatchString(s.text):
		return "jflap"
	case jsonStart.MatchString(s.text):
		return "json"
	case yaccMark.MatchString(s.text):
		return "yacc"
	case s.Extension == ".gram" || scriptMark.MatchString(s.text):
		return "gram"
	case s.isPyformlang():
		return "pyformlang"
	case s.isNLTK():
		return "nltk"
	case s.isEBNF():
		return "ebnf"
	}
	return "gram"
}

// attempt reports whether f gets through without finding a fault in the file.
func attempt(f func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil {
			if _, bad := r.(*Error); !bad {
				panic(r)
			}
		}
	}()
	f()
	return true
}

// lines yields each line that is not blank, trimmed, with its offset.
func (s *source) lines(yield func(int, string) bool) {
	at := 0
	for line := range strings.Lines(s.text) {
		s.budget.Step(1 + len(line))
		if t := strings.TrimSpace(line); t != "" && !yield(at+strings.Index(line, t), t) {
			return
		}
		at += len(line)
	}
}
