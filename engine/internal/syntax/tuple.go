package syntax

import (
	"regexp"
	"slices"
	"strings"
)

var (
	tuplePattern   = regexp.MustCompile(`^(?:[Ll]et\s+)?(` + namePattern + `)\s*=\s*[(<](.*,.*,.*,.*)[)>][\s,.]*(?:where|with)?\s*(?:P\s*(?:is|=|consists of))?:?$`)
	fillerPattern  = regexp.MustCompile(`^(?:where|with|and|(?:where\s+)?[PR]\s*(?::|=|is:?|consists of:?))$`)
	partPattern    = regexp.MustCompile(`^(?:where\s+|and\s+)?(` + namePattern + `)\s*=\s*(\{.*\})[\s,.;]*$`)
	customaryParts = []string{"V", "N", "V_N", "VN", "Σ", "T", "V_T", "VT", "P", "R"}
)

func isTuple(t text) bool { return strings.Count(t.s, ",") >= 3 && tuplePattern.MatchString(t.s) }

// elements splits the inside of a tuple at the commas outside braces.
func (t text) elements() (elements []text) {
	depth, from := 0, 0
	for rest := t; ; rest = rest.from(1) {
		at, _ := rest.find("{", "}", ",")
		if at < 0 {
			return append(elements, t.from(from).trim())
		}
		rest = rest.from(at)
		if depth += map[byte]int{'{': 1, '}': -1}[rest.s[0]]; depth == 0 && rest.s[0] == ',' {
			elements, from = append(elements, t.upto(rest.offset-t.offset).from(from).trim()), rest.offset-t.offset+1
		}
	}
}

// tuple reads a line such as G = ({S, A}, {a, b}, P, S), with its parts in any order, and any lines
// such as V = {S, A} after it. It returns the name, and the settings and rules that they amount to.
func (p *Parser) tuple(t text) (name string, lines []text) {
	m := tuplePattern.FindStringSubmatchIndex(t.s)
	elements := t.upto(m[5]).from(m[4]).elements()
	if len(elements) != 4 {
		t.fail("a grammar is a tuple of four, as in `G = ({S}, {a, b}, P, S)`; a machine is a block such as `pda M:` with its moves below")
	}
	p.next++
	p.takeWhile(func(next text) bool {
		part := partPattern.FindStringSubmatchIndex(next.s)
		if part == nil || hasArrow(next) {
			return fillerPattern.MatchString(next.s)
		}
		i := slices.IndexFunc(elements, func(e text) bool { return e.s == next.s[part[2]:part[3]] })
		if i >= 0 {
			elements[i] = next.upto(part[5]).from(part[4])
		}
		return i >= 0
	})
	var sets [][]text
	var names []text
	for _, e := range elements {
		if inner, isSet := e.inside("{", "}"); isSet && hasArrow(inner) {
			lines = append(lines, inner)
		} else if isSet || e.s == "∅" {
			sets = append(sets, e.members())
		} else {
			names = append(names, e)
		}
	}
	has := func(set []text, name text) bool {
		return slices.ContainsFunc(set, func(t text) bool { return flatName(t.s) == flatName(name.s) })
	}
	names = slices.DeleteFunc(names, func(name text) bool {
		return slices.Contains(customaryParts, flatName(name.s)) && (name.s != elements[3].s || name.s == "P" && len(names) > 1 && names[0].s != "P" || !slices.ContainsFunc(sets, func(set []text) bool { return has(set, name) }))
	})
	if len(names) != 1 {
		t.fail("this tuple does not show its start symbol; write it as `G = ({S}, {a, b}, P, S)`")
	}
	setting := func(key string, value text) { lines = append(lines, value.respelled(key+": "+value.s)) }
	setting("start", names[0])
	for i, set := range sets {
		for _, member := range set {
			// Some books count the terminals among V.
			if !has(set, names[0]) && member.s != "∅" {
				setting("terminals", member)
			} else if has(set, names[0]) && (len(sets) < 2 || !has(sets[1-min(i, 1)], member)) {
				setting("variables", member)
			}
		}
	}
	return flatName(t.s[m[2]:m[3]]), lines
}

// bareGrammar reads rules that stand in no block. A tuple above them, or else below them, names them.
func (p *Parser) bareGrammar(t text) Statement {
	isRule := func(t text) bool { return !isTuple(t) && belongsToGrammar(t) }
	if isTuple(t) {
		name, lines := p.tuple(t)
		if lines = append(p.ruleLines(isRule), lines...); !slices.ContainsFunc(lines, hasArrow) {
			t.unfinished("the grammar %s has no rules; list them on the lines below", name)
		}
		return p.grammar(t, name, lines)
	}
	lines := p.ruleLines(isRule)
	if below, ok := p.peek(); ok && isTuple(below) && !hasArrow(below) {
		here := p.next
		name, settings := p.tuple(below)
		if after, ok := p.peek(); !ok || !isRule(after) && !p.startsBraces(after) {
			return p.grammar(t, name, append(lines, settings...))
		}
		p.next = here
	}
	return p.grammar(t, "G", lines)
}
