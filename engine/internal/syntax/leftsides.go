package syntax

import (
	"slices"
	"strings"
	"unicode"
)

// A candidate is a left side that could be one name, like Expr, or several symbols, like CB.
type candidate struct {
	name  string
	units []unit
	rule  int
}

// isName reports whether some units could spell one name.
func isName(units []unit) bool {
	part := func(r rune) bool { return isWordy(r) || r == '-' || r == '_' || r == '.' }
	return units[0].is(unicode.IsLetter) && run(units, part) == len(units) && units[len(units)-1].is(isWordy)
}

// isIndexed reports whether some units are a letter and digits, like A12.
func isIndexed(units []unit) bool { return run(units[1:], isDigit) == len(units)-1 }

// findVariables decides which left sides are the names of variables.
func (r *reader) findVariables() {
	var candidates []candidate
	seen := map[string]bool{}
	for i, rule := range r.rules {
		if units := rule.left; units[0].kind == plain && isName(units) {
			name := joinUnits(units)
			if len(units) == 1 || i == 0 && r.start.s == "" || name == flatName(r.start.s) || r.variables.names[name] {
				r.addVariable(name, units)
			} else if !seen[name] {
				seen[name], candidates = true, append(candidates, candidate{name, units, i})
			}
		}
	}
	sequences := r.sequencesAmong(candidates)
	for _, c := range candidates {
		if !sequences[c.name] {
			r.addVariable(c.name, c.units)
		}
	}
}

func (r *reader) addVariable(name string, units []unit) {
	if r.terminals.names[name] {
		return
	}
	r.variables.add(name)
	r.wordy = r.wordy || !isIndexed(units)
}

// sequencesAmong picks out the candidates that are several symbols: those whose
// letters are all symbols elsewhere, in a grammar that does not space out its words.
func (r *reader) sequencesAmong(candidates []candidate) map[string]bool {
	if !slices.ContainsFunc(candidates, func(c candidate) bool { return !isIndexed(c.units) || r.swaps(c) }) {
		return nil
	}
	var names lexicon
	for name := range r.variables.names {
		names.add(name)
	}
	for _, c := range candidates {
		names.add(c.name)
	}
	// elsewhere holds what stands in bodies apart from the candidates; anywhere, what stands in them too.
	elsewhere, anywhere, used := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for name := range r.variables.names {
		elsewhere[name] = true
	}
	for _, rule := range r.rules {
		for _, body := range rule.bodies {
			spaced := len(body) > 0 && chunk(body) < len(body)
			for rest := body; len(rest) > 0; {
				name, n := names.longest(rest)
				startsChunk := len(rest) == len(body) || rest[0].spaced
				if n > 1 && spaced && startsChunk && n == chunk(rest) && !isIndexed(rest[:n]) {
					return nil
				}
				if n == 0 {
					name, n = rest[0].name, 1
					elsewhere[name] = true
				}
				for _, u := range rest[:n] {
					anywhere[u.name] = true
				}
				used[name], rest = true, rest[n:]
			}
		}
	}
	sequences := map[string]bool{}
	for changed := true; changed; {
		changed = false
		for _, c := range candidates {
			r.budget.Step(len(c.units))
			known := func(u unit) bool { return elsewhere[u.name] || !used[c.name] && anywhere[u.name] }
			hasVariable := slices.ContainsFunc(c.units, func(u unit) bool { return u.is(isCapital) || r.variables.names[u.name] })
			likely := hasVariable && !slices.ContainsFunc(c.units, func(u unit) bool { return !known(u) })
			if isIndexed(c.units) {
				likely = likely && (r.swaps(c) || len(sequences) > 0 && !used[c.name])
			}
			if !sequences[c.name] && (likely || len(c.units) == 2 && c.units[0].is(unicode.IsLower) && c.units[1].is(isCapital)) {
				sequences[c.name], changed = true, true
				for _, u := range c.units {
					elsewhere[u.name] = true
				}
			}
		}
	}
	return sequences
}

// swaps reports whether a candidate's rule is like A0 → 0A, and not like the A1 of A1 → 1A2.
func (r *reader) swaps(c candidate) bool {
	bodies := r.rules[c.rule].bodies
	if len(c.units) != 2 || len(bodies) != 1 || len(bodies[0]) < 2 {
		return false
	}
	body := bodies[0]
	return body[len(body)-1].name == c.units[0].name && strings.HasPrefix(joinUnits(body), c.units[1].name)
}
