package syntax

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gramkernel/engine/internal/setbuilder"
	"gramkernel/engine/internal/word"
)

type (
	condition = setbuilder.Condition
	term      = setbuilder.Term
)

func constant(n int) *term { return &term{Operator: 'c', N: n} }

func not(c *condition) *condition { return &condition{Operator: '!', Parts: []*condition{c}} }

func allOf(parts ...*condition) *condition { return &condition{Operator: '&', Parts: parts} }

func (r *setReader) fact(f setbuilder.Fact) *condition {
	r.Facts = append(r.Facts, f)
	return &condition{Operator: 'f', N: len(r.Facts) - 1}
}

func (r *setReader) disjunction() *condition {
	defer r.nest()()
	c := &condition{Operator: '|'}
	for more := true; more; more = r.takeWord("or") || r.take("∨", "||") {
		conjunction := allOf()
		for more := true; more; more = r.takeWord("and", "but") || r.take("∧", "&&", "&") {
			conjunction.Parts = append(conjunction.Parts, r.negation())
		}
		c.Parts = append(c.Parts, conjunction)
	}
	return c
}

var (
	claimPattern = regexp.MustCompile(`[=<>≠≤≥∈]|\b(with|contains?|even|odd|in)\b`)
	wordClaim    = regexp.MustCompile(`^\pL[\pN_]*\s*(\^R|\^\{R\}|ᴿ|(starts?|begins?|ends?|contains?|does|doesn't)\b|(==?|!=|≠)\s*(["'εϵλ]|\pL[\pN_]*(\^R|\^\{R\}|ᴿ)))`)
)

func (r *setReader) negation() *condition {
	if r.takeWord("not") || r.take("¬") {
		defer r.nest()()
		return not(r.negation())
	}
	if r.peekRune() == '(' {
		end, depth := 1, 1
		for ; end < min(len(r.rest.s), 10*maxName) && depth > 0; end++ {
			depth += strings.Count(r.rest.s[end:end+1], "(") - strings.Count(r.rest.s[end:end+1], ")")
		}
		r.budget.Step(end)
		if claimPattern.MatchString(r.rest.s[:end]) {
			c := allOf()
			for more := r.take("("); more; more = r.take(",") {
				c.Parts = append(c.Parts, r.disjunction())
			}
			r.expect(")", "to close the condition")
			return c
		}
	}
	if wordClaim.MatchString(r.rest.s[:min(len(r.rest.s), maxName)]) {
		return r.wordClaim()
	}
	return r.comparison()
}

func (r *setReader) wordVariable() int {
	c, at := r.peekRune(), r.rest
	if !unicode.IsLetter(c) {
		at.fail("expected the name of a word, such as `w`")
	}
	v := r.variable(r.character(), at)
	r.ofWords = append(r.ofWords, reference{v, at})
	return v
}

// text reads a word that a claim is about: in quotes, or bare up to a space.
func (r *setReader) text() word.Word {
	if c := r.peekRune(); c == '"' || c == '\'' {
		return r.quotedWord()
	}
	var w word.Word
	for !r.take("ε", "ϵ", "λ") && isWordy(first(r.rest.s)) {
		if w = append(w, r.character()); !isWordy(first(r.rest.s)) {
			break
		}
	}
	return w
}

func (r *setReader) wordClaim() *condition {
	f := setbuilder.Fact{Variable: r.wordVariable()}
	mirrored := r.take("^R", "^{R}", "ᴿ")
	negated := r.takeWord("does not", "doesn't")
	c := allOf()
	switch at := r.rest; {
	case r.takeWord("starts with", "start with", "begins with", "begin with"):
		f.Relation, f.Text = setbuilder.StartsWith, r.text()
	case r.takeWord("ends with", "end with", "ends in", "end in"):
		f.Relation, f.Text = setbuilder.EndsWith, r.text()
	case r.takeWord("contains", "contain"):
		f.Relation, f.Text = setbuilder.Contains, r.text()
	default:
		if negated = r.take("!=", "≠"); !negated && !r.take("==", "=") {
			at.fail("expected `starts with`, `ends with`, `contains`, `=` or `!=` after a word")
		}
		if strings.ContainsRune(`"'εϵλ`, r.peekRune()) {
			f.Relation, f.Text = setbuilder.StartsWith, r.text()
			c.Parts = append(c.Parts, &condition{Operator: '=', X: &term{Operator: 'v', N: f.Variable}, Y: constant(len(f.Text))})
		} else if f.Relation, f.Other = setbuilder.Equals, r.wordVariable(); r.take("^R", "^{R}", "ᴿ") != mirrored {
			f.Relation = setbuilder.Mirrors
		}
	}
	if mirrored && f.Relation <= setbuilder.Contains {
		slices.Reverse(f.Text)
		f.Relation = [...]setbuilder.Relation{setbuilder.EndsWith, setbuilder.StartsWith, setbuilder.Contains}[f.Relation]
	}
	if c.Parts = append(c.Parts, r.fact(f)); negated {
		return not(c)
	}
	return c
}

// comparison reads the likes of 0 <= n <= 5; m, n >= 1; n is even; and u, v in {a,b}*.
func (r *setReader) comparison() *condition {
	numeric := len(r.numeric)
	terms := []*term{r.sum()}
	for r.take(",") {
		terms = append(terms, r.sum())
	}
	if at := r.rest; r.take("∈") || r.takeWord("in") {
		named := slices.Clone(r.numeric[numeric:])
		if r.numeric = r.numeric[:numeric]; len(named) != len(terms) || slices.ContainsFunc(terms, func(t *term) bool { return t.Operator != 'v' }) {
			at.fail("only names can stand before `in`")
		}
		return r.declaration(named)
	}
	c := allOf()
	if r.takeWord("is", "are"); r.atWord("even", "odd") > 0 {
		remainder := 4 - r.atWord("even", "odd")
		r.takeWord("even", "odd")
		for _, t := range terms {
			c.Parts = append(c.Parts, &condition{Operator: '=', X: &term{Operator: '%', X: t, Y: constant(2)}, Y: constant(remainder)})
		}
		return c
	}
	for r.peekRune() != 0 {
		at := r.rest
		if !r.take("<=", ">=", "==", "!=", "<>", "≤", "≥", "≠", "⩽", "⩾", "<", ">", "=") {
			if len(c.Parts) == 0 {
				at.fail("expected a comparison such as `n >= 1` or `#a(w) = #b(w)`, but found `%s`", Excerpt(at.s))
			}
			break
		}
		operator, right := at.s[:r.rest.offset-at.offset], r.sum()
		for _, left := range terms {
			c.Parts = append(c.Parts, r.compare(left, operator, right))
		}
		terms = []*term{right}
	}
	return c
}

func (r *setReader) compare(x *term, operator string, y *term) *condition {
	switch operator {
	case "<":
		return &condition{Operator: '<', X: x, Y: y}
	case ">":
		return r.compare(y, "<", x)
	case "<=", "≤", "⩽":
		return not(r.compare(y, "<", x))
	case ">=", "≥", "⩾":
		return not(r.compare(x, "<", y))
	case "!=", "<>", "≠":
		return not(r.compare(x, "=", y))
	}
	c := &condition{Operator: '=', X: x, Y: y}
	if r.bare[x] && r.bare[y] {
		r.equalities = append(r.equalities, c)
	}
	return c
}

// declaration reads what follows "in": {a,b}*, {a,b}^+, {a,b}, {1,2,3} or N.
func (r *setReader) declaration(named []reference) *condition {
	c := allOf()
	if r.takeWord("N", "ℕ") {
		return c
	}
	shut := map[rune]string{'{': "}", '(': ")"}[r.peekRune()]
	if !r.take("{", "(") {
		r.rest.fail("expected an alphabet such as `{a,b}*` after `in`")
	}
	var members []string
	for more := true; more; more = r.take(",") || shut == ")" && r.take("+", "|") {
		if c := r.peekRune(); c == '"' || c == '\'' {
			members = append(members, strings.Join(r.quotedWord(), ""))
		} else if n := len(r.rest.s) - len(strings.TrimLeftFunc(r.rest.s, isWordy)); n > 1 {
			members, r.rest = append(members, flatName(r.rest.s[:n])), r.rest.from(n)
		} else {
			members = append(members, r.character())
		}
	}
	if at := r.rest; !r.take(shut) || slices.Contains(members, "") {
		at.fail("expected `%s` to close the alphabet, after symbols separated by commas", shut)
	}
	var length func(v *term) *condition
	switch at := r.rest; {
	case r.take("*", "^*", "^{*}", "∗"):
		length = func(*term) *condition { return allOf() }
	case r.take("^+", "^{+}", "⁺", "+"):
		length = func(v *term) *condition { return r.compare(v, ">", constant(0)) }
	case strings.HasPrefix(at.s, "^") && r.take("^"):
		n := r.exponent()
		length = func(v *term) *condition { return r.compare(v, "=", n) }
	case !r.inPattern[r.Variables[named[0].variable].Name]:
		return r.amongNumbers(named, members)
	default:
		length = func(v *term) *condition { return r.compare(v, "=", constant(1)) }
	}
	for _, ref := range named {
		v := &r.Variables[ref.variable]
		if v.Letters != nil {
			ref.at.fail("`%s` has an alphabet already; give it one, and say the rest with `contains` or `#a(%[1]s)`", v.Name)
		}
		v.Letters, r.ofWords = word.NewAlphabet(members), append(r.ofWords, ref)
		c.Parts = append(c.Parts, length(&term{Operator: 'v', N: ref.variable}))
	}
	return c
}

func (r *setReader) amongNumbers(named []reference, members []string) *condition {
	c := allOf()
	for _, ref := range named {
		among := &condition{Operator: '|'}
		for _, member := range members {
			n, err := strconv.Atoi(member)
			if err != nil {
				ref.at.fail("`%s` is not in the pattern, so it is a number, but `%s` is not", r.Variables[ref.variable].Name, Excerpt(member))
			}
			among.Parts = append(among.Parts, r.compare(&term{Operator: 'v', N: ref.variable}, "=", constant(n)))
		}
		c.Parts = append(c.Parts, among)
	}
	return c
}
