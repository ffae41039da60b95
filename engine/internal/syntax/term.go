package syntax

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gramkernel/engine/internal/setbuilder"
)

var countPattern = regexp.MustCompile(`^(#|[nN]_)`)

var conditionWords = []string{"and", "but", "or", "not", "mod", "in", "is", "are", "even", "odd"}

// chained builds left-leaning arithmetic, whose depth counts as nesting.
func (r *setReader) chained(operand func() *term, operator func() byte) *term {
	t := operand()
	for op, n := operator(), 0; op != 0; op, n = operator(), n+1 {
		tooDeep(r.rest.Pos, r.depth+n)
		t = &term{Operator: op, X: t, Y: operand()}
	}
	return t
}

func (r *setReader) sum() *term {
	defer r.nest()()
	return r.chained(r.product, func() byte {
		switch {
		case r.take("+"):
			return '+'
		case r.take("-", "−"):
			return '-'
		}
		return 0
	})
}

func (r *setReader) product() *term {
	return r.chained(r.power, func() byte {
		touching := first(r.rest.s)
		switch {
		case r.take("*", "·", "×"):
			return '*'
		case r.take("/"):
			return '/'
		case r.takeWord("mod") || r.take("%"):
			return '%'
		case r.atWord(conditionWords...) == 0 && (unicode.IsLetter(touching) || touching == '(' || r.peekRune() == '#'):
			return '*'
		}
		return 0
	})
}

func (r *setReader) power() *term {
	defer r.nest()()
	if r.take("-", "−") {
		return &term{Operator: '-', X: constant(0), Y: r.power()}
	}
	t := r.factor()
	if isRaised(first(r.rest.s)) {
		return &term{Operator: '^', X: t, Y: r.raisedTerm()}
	}
	if strings.HasPrefix(r.rest.s, "^") && r.take("^") {
		return &term{Operator: '^', X: t, Y: r.power()}
	}
	return t
}

func (r *setReader) numberVariable(name string, at text) *term {
	t := &term{Operator: 'v', N: r.variable(name, at)}
	r.numeric, r.bare[t] = append(r.numeric, reference{t.N, at}), true
	return t
}

func (r *setReader) count(symbol string, v int) *term {
	c := setbuilder.Count{Variable: v, Symbol: symbol}
	if !slices.Contains(r.Counts, c) {
		r.Counts = append(r.Counts, c)
	}
	return &term{Operator: '#', N: slices.Index(r.Counts, c)}
}

// countedSymbol reads the a of #a(w), n_{a}(w) or |w|_a.
func (r *setReader) countedSymbol() string {
	r.take("_")
	braced := r.take("{")
	defer func() { _ = braced && r.take("}") }()
	if c := r.peekRune(); c == '"' || c == '\'' {
		return strings.Join(r.quotedWord(), "")
	}
	return r.character()
}

func (r *setReader) factor() *term {
	c, at := r.peekRune(), r.rest
	letters := len(at.s) - len(strings.TrimLeftFunc(at.s, func(c rune) bool { return 'a' <= c && c <= 'z' }))
	switch {
	case isDigit(c):
		r.rest = at.from(len(at.s) - len(strings.TrimLeftFunc(at.s, isDigit)))
		n, err := strconv.ParseInt(at.s[:r.rest.offset-at.offset], 10, 50)
		if err != nil {
			at.Fail("LimitError", "this number passes the limit of 14 digits in a set")
		}
		return constant(int(n))
	case r.take("(", "{"):
		t := r.sum()
		r.expect(map[rune]string{'(': ")", '{': "}"}[c], "to close the arithmetic")
		return t
	case r.take("|"):
		v := r.wordVariable()
		if r.expect("|", "to close the length `|w|`"); strings.HasPrefix(r.rest.s, "_") {
			return r.count(r.countedSymbol(), v)
		}
		return &term{Operator: 'v', N: v}
	case countPattern.MatchString(at.s) && (c == '#' || strings.Contains(at.s[:min(len(at.s), 8)], "(")):
		r.rest = at.from(1)
		symbol := r.countedSymbol()
		r.expect("(", "as in `#a(w)`, which counts one symbol")
		v := r.wordVariable()
		r.expect(")", "as in `#a(w)`")
		return r.count(symbol, v)
	case unicode.IsLetter(c) && letters <= 2 && r.atWord(conditionWords...) == 0:
		return r.numberVariable(r.character(), at)
	}
	at.fail("expected a number, a one-letter variable, `|w|` or `#a(w)`, but found `%s`", Excerpt(at.s))
	return nil
}
