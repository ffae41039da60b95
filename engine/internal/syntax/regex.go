package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/fa"
)

type regexReader struct {
	budget *budget.Budget
	rest   text
	place  func(text) Pos
}

// ReadRegex reads a regular expression that was given at a place in a cell.
// + and | are union, as in the course; one or more is a^+.
func ReadRegex(b *budget.Budget, s string, at Pos) *fa.Regex {
	r := &regexReader{b, text{s, Pos{}}, func(text) Pos { return at }}
	if at.line != nil && strings.HasPrefix(at.line.clean[min(at.offset+1, len(at.line.clean)):], s) {
		r.place = func(t text) Pos { return Pos{at.line, at.offset + 1 + t.offset} }
	}
	if r.peek() == 0 {
		return fa.EmptyWord
	}
	e := r.sum(0)
	if r.rest.s != "" {
		r.fail(r.rest, "this `)` closes nothing; write `\\)` for the symbol")
	}
	return e
}

func (r *regexReader) fail(at text, format string, args ...any) {
	r.place(at).Fail("SyntaxError", format, args...)
}

// peek returns the next character that is not a space, or 0.
func (r *regexReader) peek() rune {
	blank := func(c rune) bool { return unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) }
	if r.rest = r.rest.from(len(r.rest.s) - len(strings.TrimLeftFunc(r.rest.s, blank))); r.rest.s == "" {
		return 0
	}
	return max(1, first(r.rest.s))
}

func (r *regexReader) accept(marks ...string) bool {
	r.peek()
	n := prefixLength(r.rest.s, marks)
	r.rest = r.rest.from(n)
	return n > 0
}

func (r *regexReader) sum(depth int) *fa.Regex {
	tooDeep(r.place(r.rest), depth)
	var terms []*fa.Regex
	for more := true; more; more = r.accept("+", "|", "∪", "∣", "｜") {
		var factors []*fa.Regex
		for c := r.peek(); c != 0 && !strings.ContainsRune("+|∪∣｜)", c); c = r.peek() {
			factors = append(factors, r.factor(depth))
			r.accept("·", "∘")
		}
		if factors == nil {
			r.fail(r.rest, "an expression is missing here; `+` is union, one or more is `a^+`, and the empty word is `ε`")
		}
		terms = append(terms, fa.Then(factors...))
	}
	return fa.Or(terms...).Within(r.budget)
}

func (r *regexReader) factor(depth int) *fa.Regex {
	for e := r.atom(depth); ; e.Within(r.budget) {
		r.budget.Alloc(100 + 16*len(e.Parts))
		switch {
		case r.accept("*", "^*", "∗", "^{*}"):
			e = e.Star()
		case r.accept("^+", "⁺", "^{+}"):
			e = fa.Then(e, e.Star())
		case r.accept("?"):
			e = fa.Or(e, fa.EmptyWord)
		case r.accept("^"):
			braced := r.accept("{")
			digits := r.rest.s[:len(r.rest.s)-len(strings.TrimLeftFunc(r.rest.s, isDigit))]
			n, err := strconv.Atoi(digits)
			if r.rest = r.rest.from(len(digits)); err != nil || braced && !r.accept("}") {
				r.fail(r.rest, "`^` takes a number, `*` or `+`, as in `a^3`; the empty word is `ε`")
			}
			r.budget.Need(budget.Word, min(n, 1<<20)*e.Size+n>>20)
			copies := make([]*fa.Regex, n)
			for i := range copies {
				copies[i] = e
			}
			e = fa.Then(copies...)
		default:
			return e
		}
	}
}

func (r *regexReader) atom(depth int) *fa.Regex {
	at := r.rest
	switch {
	case r.accept("("):
		e := r.sum(depth + 1)
		if !r.accept(")") {
			r.fail(at, "this `(` is never closed; add `)`, or write `\\(` for the symbol")
		}
		return e
	case r.accept("ε", "ϵ", "λ", "Λ", "𝜀", "𝜖", "𝜆", "ɛ", `\varepsilon`, `\epsilon`, `\lambda`):
		return fa.EmptyWord
	case r.accept("∅"):
		return fa.Nothing
	case r.accept("*", "?", "^"):
		r.fail(at, "`%c` must follow an expression; write `\\%[1]c` for the symbol", at.s[0])
	case len(at.s) >= 5 && at.s[0] == '[' && at.s[2] == '-' && isWordy(rune(at.s[1])):
		r.fail(at, "there are no character classes; write `(a+b+c)`, or `\\[` for the symbol")
	case r.accept("'"):
		end := 0
		for ; end < len(r.rest.s) && r.rest.s[end] != '\''; end++ {
			if r.rest.s[end] == '\\' {
				end++
			}
		}
		if end == 0 || end >= len(r.rest.s) {
			r.fail(at, "this quotation is never closed; write `\\'` for the symbol")
		}
		name := strings.NewReplacer(`\\`, `\`, `\'`, `'`).Replace(r.rest.s[:end])
		r.rest = r.rest.from(end + 1)
		return fa.Symbol(flatten(name))
	}
	escaped := len(at.s) > 1 && r.accept(`\`)
	c, size := utf8.DecodeRuneInString(r.rest.s)
	u := unit{name: r.rest.s[:size]}
	if plain, odd := unstyled(c); odd && !escaped && len(plain) == 1 {
		u.name = plain
	}
	if r.rest = r.rest.from(size); !escaped && unicode.IsLetter(c) {
		var sub string
		if sub, r.rest = u.subscript(c, r.rest); sub != "" {
			u.name = flatName(u.name + "_{" + sub + "}")
		}
	}
	return fa.Symbol(u.name)
}
