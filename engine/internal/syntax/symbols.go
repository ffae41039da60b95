package syntax

import (
	"slices"
	"strings"
	"unicode"
)

// A symbol is a name and its kind.
type symbol struct {
	name     string
	variable bool
}

const operators = "+-*/=<>!&:.%?~"

// symbols appends the symbols of one side of a rule. A stretch that may be a word of
// its own, or several symbols, goes to doubtful, which says whether to keep it whole.
func (r *reader) symbols(out []symbol, units []unit, doubtful func([]unit) bool) []symbol {
	for rest := units; len(rest) > 0; {
		u := rest[0]
		if u.kind != plain {
			out, rest = append(out, symbol{u.name, u.kind == angled}), rest[1:]
			continue
		}
		n := 0
		if r.wordy {
			n = r.wordLength(units, len(units)-len(rest))
		}
		if n > 1 && doubtful(rest[:n]) {
			out = append(out, symbol{joinUnits(rest[:n]), false})
			rest = rest[n:]
			continue
		}
		// The whole of a doubtful stretch is cut, or else its tail would be doubted again.
		stop := len(rest) - max(n, 1)
		for len(rest) > stop {
			s, n := r.next(units, len(units)-len(rest))
			if !isEpsilon(first(s.name)) || n > 1 || r.terminals.names[s.name] {
				out = append(out, s)
			}
			rest = rest[n:]
		}
	}
	return out
}

// next returns the symbol at units[i], and its length: the longest name, or else one character.
func (r *reader) next(units []unit, i int) (symbol, int) {
	rest := units[i:]
	variable, n := r.variables.longest(rest)
	terminal, m := r.terminals.longest(rest)
	if n <= 1 && m <= 1 && rest[0].is(unicode.IsLower) && (i == 0 || rest[0].spaced || !units[i-1].is(unicode.IsLower)) {
		if k := run(rest[:min(len(rest), 4)], unicode.IsLower); k > 1 && r.customary[joinUnits(rest[:k])] {
			r.noteWhole(joinUnits(rest[:k]))
			return symbol{joinUnits(rest[:k]), false}, k
		}
	}
	switch {
	case m > 0 && m >= n:
		return symbol{terminal, false}, m
	case n > 0:
		return symbol{variable, true}, n
	}
	name, n := single(rest)
	// Where A1 and A2 have rules and A is no symbol, A3 is a variable that lacks them.
	if r.indexed[name] {
		n = 1 + run(rest[1:], isDigit)
		if n > 1 && rest[1].spaced {
			n = 1
		}
		name = joinUnits(rest[:n])
	}
	return symbol{name, isCapital(first(name))}, n
}

// wordLength returns the length of the word or the operator at units[i], or 0 if that is a known name.
func (r *reader) wordLength(units []unit, i int) int {
	rest := units[i:]
	n := run(rest, func(c rune) bool { return isWordy(c) && !isEpsilon(c) })
	if n == 0 && (i == 0 || rest[0].spaced) {
		if n = run(rest, func(c rune) bool { return strings.ContainsRune(operators, c) }); n < len(rest) && !rest[n].spaced {
			return 0
		}
	}
	if n < 2 {
		return 0
	}
	_, v := r.variables.longest(rest)
	_, t := r.terminals.longest(rest)
	_, s := single(rest)
	if max(v, t, s) >= n {
		return 0
	}
	return n
}

// madeOfSymbols reports whether a doubtful stretch is better read as several symbols.
func (r *reader) madeOfSymbols(units []unit, known map[string]bool) bool {
	if !units[0].is(isWordy) {
		return false
	}
	name := joinUnits(units)
	if strings.Trim(name, "ab") == "" || strings.Trim(name, "01") == "" || strings.Trim(name, strings.ToLower(name[:1])) == "" {
		return true
	}
	// Beside a variable, a lone letter or the first few of the alphabet are terminals: aSb, Sab. Not so Sam.
	variables, strangers, odd, stretch := 0, 0, false, 0
	for rest := units; len(rest) > 0; {
		_, v := r.variables.longest(rest)
		_, t := r.terminals.longest(rest)
		n := max(v, t, 1)
		switch u := rest[0]; {
		case v > 0 && v >= t:
			variables, stretch = variables+1, 0
		case t > 0 || known[u.name] || u.closed:
			stretch++
		default:
			strangers, stretch = strangers+1, stretch+1
			odd = odd || u.is(isCapital) && !r.indexed[u.name] || stretch > 1 && !strings.Contains("abcd0123456789", u.name)
		}
		rest = rest[n:]
	}
	return strangers == 0 || variables > 0 && !odd
}

// knownLetters finds the characters that are symbols for certain, and then those that follow from them.
func (r *reader) knownLetters() map[string]bool {
	known := map[string]bool{}
	var doubts [][]unit
	var side []symbol
	for _, rule := range r.rules {
		for _, units := range rule.bodies {
			side = r.symbols(side[:0], units, func(u []unit) bool { doubts = append(doubts, u); return true })
			for _, s := range side {
				known[s.name] = true
			}
		}
	}
	for range 2 {
		doubts = slices.DeleteFunc(doubts, func(units []unit) bool {
			if !r.madeOfSymbols(units, known) {
				return false
			}
			for _, s := range r.symbols(side[:0], units, func([]unit) bool { return false }) {
				known[s.name] = true
			}
			return true
		})
	}
	return known
}

// findCustomary takes id and num as terminals, unless their letters are symbols elsewhere.
func (r *reader) findCustomary() {
	r.customary = map[string]bool{"id": true, "num": true}
	letters := map[rune]bool{}
	for _, rule := range r.rules {
		for _, rest := range rule.bodies {
			for len(rest) > 0 {
				n := max(1, run(rest, unicode.IsLower))
				if n == 1 || !r.wordy && !r.customary[joinUnits(rest[:n])] {
					for _, u := range rest[:n] {
						if u.is(unicode.IsLower) {
							letters[first(u.name)] = true
						}
					}
				}
				rest = rest[n:]
			}
		}
	}
	for name := range r.customary {
		r.customary[name] = strings.ContainsFunc(name, func(c rune) bool { return !letters[c] })
	}
}
