package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A unit is the least that a symbol can be: a character with the subscript and the
// primes written on it, a quotation, or a name in brackets.
type unit struct {
	name   string // flat: A₁′ is A1'
	kind   unitKind
	spaced bool // a space stands before it
	open   bool // written A_1, so that more digits may belong to it
	closed bool // written A₁ or A_{1}, so that they do not
}

type unitKind uint8

const (
	plain unitKind = iota
	quoted
	angled
)

func (u unit) is(class func(rune) bool) bool { return u.kind == plain && class(first(u.name)) }

func isDigit(r rune) bool     { return '0' <= r && r <= '9' }
func isWordy(r rune) bool     { return unicode.IsLetter(r) || isDigit(r) }
func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }
func isCapital(r rune) bool   { return unicode.IsUpper(r) }
func isEpsilon(r rune) bool   { return r == 'ε' || r == 'ϵ' }

// IsEmptyWord reports whether s, standing alone, is a spelling of ε.
func IsEmptyWord(s string) bool {
	if len(s) >= 3 && len(s) <= 7 && slices.Contains([]string{"eps", "epsilon", "lambda"}, strings.ToLower(s)) {
		return true
	}
	return slices.Contains([]string{"", "ε", "ϵ", "λ", "Λ", "∧", "^", `""`, "''"}, s)
}

// units appends the units of t. The function named says whether <…> or […] is a name.
func (t text) units(units []unit, named func(bracket byte, name string) bool) []unit {
	spaced := false
	for t.s != "" {
		r, size := utf8.DecodeRuneInString(t.s)
		u := unit{spaced: spaced}
		if spaced = unicode.IsSpace(r); spaced {
			t = t.from(size)
			continue
		}
		if name, rest, ok := t.bracketed(named); ok {
			u.name, u.kind, t = name, angled, rest
		} else if r == '"' || r == '\'' {
			u.name, t = t.quotation()
			u.kind = quoted
		} else {
			u.name, t = t.s[:size], t.from(size)
			t = u.decorate(r, t)
		}
		if u.name != "" {
			units = append(units, u)
		}
	}
	return units
}

// decorate takes a subscript and primes, in either order, from the text after the character r.
func (u *unit) decorate(r rune, t text) text {
	if !isWordy(r) {
		return t
	}
	primes := ""
	takePrimes := func() {
		for t.s != "" {
			if n := prefixLength(t.s, []string{"′", "’"}); n > 0 {
				primes, t = primes+"'", t.from(n)
			} else if strings.HasPrefix(t.s, "″") {
				primes, t = primes+"''", t.from(len("″"))
			} else if t.s[0] == '\'' && quotedLength("A"+t.s[:min(len(t.s), 8)], 1) == 0 {
				primes, t = primes+"'", t.from(1)
			} else {
				return
			}
		}
	}
	takePrimes()
	if unicode.IsLetter(r) {
		var sub string
		sub, t = u.subscript(r, t)
		if sub = strings.ReplaceAll(sub, " ", ""); strings.Trim(sub, "0123456789") != "" {
			sub = "_" + sub
		}
		u.name += sub
		takePrimes()
	}
	u.name += primes
	return t
}

func (u *unit) subscript(letter rune, t text) (string, text) {
	if n := len(t.s) - len(strings.TrimLeftFunc(t.s, isSubscript)); n > 0 {
		u.closed = true
		return flatten(t.s[:n]), t.from(n)
	}
	if len(t.s) < 2 || t.s[0] != '_' {
		return "", t
	}
	if n := strings.IndexByte(t.s[:min(len(t.s), maxName)], '}'); t.s[1] == '{' && n > 2 {
		u.closed = true
		return flatten(t.s[2:n]), t.from(n + 1)
	}
	r, size := utf8.DecodeRuneInString(t.s[1:])
	if isWordy(r) || isCapital(letter) && !unicode.IsSpace(r) && r != '"' && r != '\'' {
		u.open = isDigit(r)
		return t.s[1 : 1+size], t.from(1 + size)
	}
	return "", t
}

// flatten spells subscript digits and primes plainly.
func flatten(s string) string {
	return strings.Map(func(r rune) rune {
		if isSubscript(r) {
			return r - '₀' + '0'
		}
		if r == '′' || r == '’' {
			return '\''
		}
		return r
	}, s)
}

// flatName spells a whole name flat: q_0, q_{0} and q₀ are all q0.
func flatName(s string) string {
	if s = flatten(s); !strings.Contains(s, "_") {
		return s
	}
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		if s[i] != '_' || i == 0 || i+1 == len(s) {
			b.WriteByte(s[i])
			continue
		}
		sub := s[i+1 : i+2]
		if n := strings.IndexByte(s[i:min(len(s), i+maxName)], '}'); sub == "{" && n > 2 {
			sub, i = s[i+2:i+n], i+n
		} else {
			i++
		}
		if strings.Trim(sub, "0123456789") != "" {
			b.WriteByte('_')
		}
		b.WriteString(sub)
	}
	return b.String()
}

// bracketed reads <noun phrase>, <"any text"> or [q0,Z,q1] at the start of t.
func (t text) bracketed(named func(bracket byte, name string) bool) (name string, rest text, ok bool) {
	if t.s[0] != '<' && t.s[0] != '[' {
		return "", t, false
	}
	if strings.HasPrefix(t.s, `<"`) {
		if n := quotedLength(t.s, 1); n > 2 && strings.HasPrefix(t.s[1+n:], ">") {
			name, rest = t.from(1).quotation()
			return name, rest.from(1), true
		}
	}
	near := t.s[1:min(len(t.s), maxName)]
	if t.s[0] == '[' {
		n := strings.IndexAny(near, "[]")
		if n <= 0 || near[n] != ']' {
			return "", t, false
		}
		name = "[" + flatName(strings.ReplaceAll(near[:n], " ", "")) + "]"
		return name, t.from(n + 2), named('[', name)
	}
	n := strings.IndexAny(near, "<>")
	if n <= 0 || near[n] != '>' || !isWordy(first(near)) || near[n-1] == ' ' {
		return "", t, false
	}
	name = flatName(strings.Join(strings.Fields(near[:n]), " "))
	return name, t.from(n + 2), named('<', name)
}

func joinUnits(units []unit) string {
	if len(units) == 1 {
		return units[0].name
	}
	var b strings.Builder
	for _, u := range units {
		b.WriteString(u.name)
	}
	return b.String()
}

// run returns how many units at the start are of a class, with no space among them.
func run(units []unit, class func(rune) bool) int {
	n := 0
	for n < len(units) && units[n].is(class) && (n == 0 || !units[n].spaced) {
		n++
	}
	return n
}

// chunk returns how many units stand before the next space.
func chunk(units []unit) int {
	n := 1
	for n < len(units) && !units[n].spaced {
		n++
	}
	return n
}

// A lexicon finds the longest of its names at the start of some units.
type lexicon struct {
	names    map[string]bool
	prefixes map[string]bool
}

func (x *lexicon) add(name string) {
	if x.names == nil {
		x.names, x.prefixes = map[string]bool{}, map[string]bool{}
	}
	x.names[name] = true
	for i := len(name) - 1; i > 0 && !x.prefixes[name[:i]]; i-- {
		x.prefixes[name[:i]] = true
	}
}

// longest returns the name and the number of units that it takes, or 0.
func (x *lexicon) longest(units []unit) (name string, n int) {
	var buffer [32]byte
	sofar := buffer[:0]
	ends := func(i int) bool {
		return i == len(units) || units[i].kind != plain || i > 0 && (units[i].spaced || units[i-1].closed && units[i].is(isDigit))
	}
	// Where symbols are spaced out, all up to the space is usually one name, and one look-up finds it.
	whole := 0
	for ; whole < 12 && !ends(whole); whole++ {
		sofar = append(sofar, units[whole].name...)
	}
	if whole > 1 && ends(whole) && x.names[string(sofar)] {
		return string(sofar), whole
	}
	sofar = sofar[:0]
	for i, u := range units {
		if ends(i) {
			break
		}
		if sofar = append(sofar, u.name...); x.names[string(sofar)] {
			n = i + 1
		}
		if !x.prefixes[string(sofar)] {
			break
		}
	}
	if n > 0 {
		name = joinUnits(units[:n])
	}
	return name, n
}

// single returns the first symbol of some units that match no name: A_12 is one, A12 is three.
func single(units []unit) (name string, n int) {
	n = 1
	if units[0].open && len(units) > 1 && !units[1].spaced {
		n += run(units[1:], isDigit)
	}
	return joinUnits(units[:n]), n
}
