package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gramkernel/engine/internal/setbuilder"
	"gramkernel/engine/internal/word"
)

// A setReader reads { pattern | condition }, a character at a time, from where its scanner stands.
type setReader struct {
	*scanner
	setbuilder.Set
	brace      text
	source     []string
	lineStart  text
	names      word.Names
	depth      int
	bare       map[*setbuilder.Term]bool // terms that are just a name
	equalities []*setbuilder.Condition   // of two such, which may turn out to be words
	inPattern  map[string]bool
	ofWords    []reference // variables that must turn out to be words
	numeric    []reference // and those that must not
}

type reference struct {
	variable int
	at       text
}

// set reads a set whose { is the current token. A plain list of words gives a []word.Word.
func (s *scanner) set() any {
	r := &setReader{scanner: s, brace: s.token.text, lineStart: text{s.token.line.clean[s.token.offset:], s.token.Pos}, inPattern: map[string]bool{}, bare: map[*setbuilder.Term]bool{}}
	for more := r.peekRune() != '}'; more; more = r.take(",") {
		r.Patterns = append(r.Patterns, r.pattern(0))
	}
	var conditions []*setbuilder.Condition
	if at := r.rest; r.take("∈") || r.takeWord("in") {
		if len(r.Patterns) != 1 || len(r.Patterns[0]) != 1 || r.Patterns[0][0].Exponent != nil {
			at.fail("only a single variable can stand before `in`; declare the others after the `|`, as in `{ uv | u, v in {a,b}* }`")
		}
		conditions = append(conditions, r.declaration([]reference{{r.variable(r.Patterns[0][0].Terminal, at), at}}))
	}
	for more := r.take("|", ":"); more; more = r.take(",", ";") {
		r.takeWord("and")
		conditions = append(conditions, r.disjunction())
	}
	if !r.take("}") {
		r.rest.fail("expected `,`, `and`, `or` or `}`, but found `%s`", Excerpt(r.rest.s))
	}
	r.Source = strings.Join(append(r.source, r.lineStart.s[:r.rest.offset-r.lineStart.offset]), " ")
	r.Condition = &setbuilder.Condition{Operator: '&', Parts: conditions}
	s.token = token{text: text{"}", Pos{r.rest.line, r.rest.offset - 1}}, kind: markToken}
	s.advance()
	return r.resolve()
}

// peekRune returns the next character that is not a space, going on to further lines.
func (r *setReader) peekRune() rune {
	r.budget.Step(4)
	for r.rest = r.rest.trim(); r.rest.s == ""; r.next++ {
		if r.exponentOnly() {
			return 0
		}
		t, ok := r.peek()
		if !ok {
			r.brace.unfinished("this `{` is never closed; add `}`")
		}
		r.source = append(r.source, r.lineStart.s[:r.rest.offset-r.lineStart.offset])
		r.rest, r.lineStart = t, t
	}
	return first(r.rest.s)
}

// exponentOnly reports whether the reader is inside raised characters, which have no line of their own.
func (r *setReader) exponentOnly() bool { return r.rest.line != r.lineStart.line }

func (r *setReader) take(marks ...string) bool {
	r.peekRune()
	n := prefixLength(r.rest.s, marks)
	r.rest = r.rest.from(n)
	return n > 0
}

func (r *setReader) atWord(words ...string) int {
	r.peekRune()
	for _, w := range words {
		if strings.HasPrefix(r.rest.s, w) && !unicode.IsLetter(first(r.rest.s[len(w):])) {
			return len(w)
		}
	}
	return 0
}

func (r *setReader) takeWord(words ...string) bool {
	n := r.atWord(words...)
	r.rest = r.rest.from(n)
	return n > 0
}

func (r *setReader) expect(mark, why string) {
	if !r.take(mark) {
		r.rest.fail("expected `%s` %s", mark, why)
	}
}

func (r *setReader) nest() func() {
	r.depth++
	tooDeep(r.rest.Pos, r.depth)
	return func() { r.depth-- }
}

func (r *setReader) variable(name string, at text) int {
	v := int(r.names.ID(name))
	if v == len(r.Variables) {
		tooDeep(at.Pos, v)
		r.Variables = append(r.Variables, setbuilder.Variable{Name: name, Unbounded: func() {
			at.Fail("ValueError", "nothing bounds `%s`, so the set cannot be searched; add a condition such as `%[1]s <= 100`, or use it in the pattern", name)
		}})
	}
	return v
}

// character reads one character with its subscript.
func (r *setReader) character() string {
	c, size := utf8.DecodeRuneInString(r.rest.s)
	u := unit{name: r.rest.s[:size]}
	if r.rest = r.rest.from(size); unicode.IsLetter(c) {
		var sub string
		if sub, r.rest = u.subscript(c, r.rest); sub != "" {
			return flatName(u.name + "_{" + sub + "}")
		}
	}
	return u.name
}

// quotedWord reads 'if', which is one terminal, or "ab", which is a terminal for each character or spaced word.
func (r *setReader) quotedWord() word.Word {
	single := r.rest.s[0] == '\''
	s, rest := r.rest.quotation()
	switch r.rest = rest; {
	case s == "" || !single && utf8.RuneCountInString(s) == 1 && IsEmptyWord(s):
		return nil
	case single:
		return word.Word{s}
	case strings.Contains(strings.TrimSpace(s), " "):
		return strings.Fields(s)
	}
	return word.Alphabet{}.Split(s)
}

// pattern reads items up to a separator or, inside groups, a closing bracket.
func (r *setReader) pattern(groups int) []setbuilder.Item {
	defer r.nest()()
	items := []setbuilder.Item{}
	for start := r.rest; ; {
		c, at := r.peekRune(), r.rest
		if strings.ContainsRune("|:,}∈", c) || c == ')' && groups > 0 || len(items) > 0 && r.atWord("in") > 0 && strings.ContainsAny(at.from(2).trim().s[:min(1, len(at.from(2).trim().s))], "{(") {
			if at.offset <= start.trim().offset && at.line == start.line && groups == 0 {
				at.fail("a word is missing here; write `ε` for the empty word, and quote a terminal such as '%c'", c)
			}
			return items
		}
		r.budget.Alloc(100)
		it := setbuilder.Item{Group: []setbuilder.Item{}}
		switch {
		case strings.HasPrefix(at.s, "...") || c == '…':
			at.fail("a set cannot go on by dots; give its rule, as in `{ a^n b^n | n >= 1 }`")
		case c == '{' || c == '^' || isRaised(c):
			at.fail("`%c` cannot stand here; a pattern is like `a^n b^n` or `w c w^R`, and a terminal can be quoted: '%[1]c'", c)
		case c == '"' || c == '\'':
			for _, name := range r.quotedWord() {
				it.Group = append(it.Group, setbuilder.Item{Terminal: "'" + name})
			}
		case r.take("ε", "ϵ", "λ", "Λ") || r.takeWord("eps", "epsilon"):
		case r.atWord("id", "num") > 0 && !strings.HasPrefix(at.s[r.atWord("id", "num"):], "^"):
			r.takeWord("id", "num")
			it = setbuilder.Item{Terminal: "'" + at.s[:r.rest.offset-at.offset]}
		case c == '(' && !strings.HasPrefix(at.s, "(^") && !isRaised(first(at.s[1:])):
			r.take("(")
			it.Group = r.pattern(groups + 1)
			closed := r.take(")")
			if c := first(r.rest.s); c == '*' && slices.ContainsFunc(it.Group, func(it setbuilder.Item) bool { return it.Terminal == "+" }) {
				at.fail("a pattern has no unions; write `w` here, and `w in {a,b}*` after the `|`")
			} else if !closed || c != '^' && c != '*' && !isRaised(c) {
				it.Group = slices.Insert(it.Group, 0, setbuilder.Item{Terminal: "("})
				if closed {
					it.Group = append(it.Group, setbuilder.Item{Terminal: ")"})
				}
			}
		default:
			it = setbuilder.Item{Terminal: r.character()}
			r.inPattern[it.Terminal] = true
		}
		items = append(items, r.exponents(it))
	}
}

const raised, level = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵐⁱʲᵏˡᵖʳˢᵗˣʸᴿ", "0123456789+-()nmijklprstxyR"

func isRaised(c rune) bool { return strings.ContainsRune(raised, c) }

// exponents reads what is raised after an item: a term, R, * or +.
func (r *setReader) exponents(it setbuilder.Item) setbuilder.Item {
	for at := r.rest; ; at = r.rest {
		if it.Exponent != nil && (strings.HasPrefix(at.s, "^") || strings.HasPrefix(at.s, "*")) {
			at.fail("this item has an exponent already; put it in brackets, or write `a^(2^n)`")
		}
		anyNumber := func(least int) *setbuilder.Term {
			v := r.variable("*"+string(rune('0'+len(r.Variables))), at)
			return &setbuilder.Term{Operator: '+', X: &setbuilder.Term{Operator: 'v', N: v}, Y: constant(least)}
		}
		mark := func(marks ...string) bool { return prefixLength(at.s, marks) > 0 && r.take(marks...) }
		switch {
		case mark("^R", "^{R}", "ᴿ"):
			it.Reversed = !it.Reversed
		case mark("^*", "^{*}", "*"):
			it.Exponent = anyNumber(0)
		case !isRaised(first(strings.TrimPrefix(at.s, "⁺"))) && mark("^+", "^{+}", "⁺"):
			it.Exponent = anyNumber(1)
		case isRaised(first(at.s)):
			it.Exponent = r.raisedTerm()
		case mark("^"):
			it.Exponent = r.exponent()
		default:
			return it
		}
	}
}

// raisedTerm reads a term in raised characters, such as ²ⁿ⁺¹.
func (r *setReader) raisedTerm() *setbuilder.Term {
	at := r.rest
	n := len(at.s) - len(strings.TrimLeftFunc(at.s, isRaised))
	r.rest = at.respelled(strings.Map(func(c rune) rune { return rune(level[slices.Index([]rune(raised), c)]) }, at.s[:n]))
	t := r.sum()
	if r.rest.s != "" {
		at.fail("this exponent is not arithmetic")
	}
	r.rest = at.from(n)
	return t
}

// exponent reads what follows ^: a letter, a number, the likes of 2n, or anything in brackets.
func (r *setReader) exponent() *setbuilder.Term {
	c, at := r.peekRune(), r.rest
	if unicode.IsLetter(c) {
		return r.numberVariable(r.character(), at)
	}
	t := r.factor()
	if rest := r.rest.s; isDigit(c) && strings.ContainsRune("ijkmn", first(rest)) && !strings.HasPrefix(rest[1:], "^") {
		return &setbuilder.Term{Operator: '*', X: t, Y: r.numberVariable(r.character(), at)}
	}
	return t
}

// resolve tells the word variables from the terminals and the numbers, now that all are declared.
func (r *setReader) resolve() any {
	isWord := func(v int) bool { return r.Variables[v].Letters != nil }
	for _, c := range r.equalities {
		if u, v := c.X.N, c.Y.N; isWord(u) && isWord(v) {
			r.numeric = slices.DeleteFunc(r.numeric, func(n reference) bool { return n.variable == u || n.variable == v })
			*c = *r.fact(setbuilder.Fact{Relation: setbuilder.Equals, Variable: u, Other: v})
		}
	}
	for _, ref := range r.ofWords {
		if name := r.Variables[ref.variable].Name; !isWord(ref.variable) {
			ref.at.fail("`%s` is used as a word, but has no alphabet; add `%[1]s in {a,b}*`", name)
		} else if !r.inPattern[name] {
			ref.at.fail("the word `%s` is not in the pattern before the `|`; put it there", name)
		}
	}
	for _, ref := range r.numeric {
		if name := r.Variables[ref.variable].Name; isWord(ref.variable) {
			ref.at.fail("`%s` is a word, not a number; its length is `|%[1]s|`", name)
		} else if r.inPattern[name] {
			ref.at.fail("`%s` is both a terminal of the pattern and a number; rename the number, or quote the terminal: '%[1]s'", name)
		}
	}
	var terminals []string
	var visit func(items []setbuilder.Item)
	visit = func(items []setbuilder.Item) {
		for i := range items {
			switch it := &items[i]; {
			case it.Group != nil:
				visit(it.Group)
			case r.names.Has(it.Terminal):
				it.Terminal, it.Variable = "", int(r.names.ID(it.Terminal))
			case it.Reversed || len(r.Variables) == 0 && len(r.Patterns) == 1 && it.Terminal == "w" && len(items) == 1:
				r.brace.fail("`%s` looks like a word, but has no alphabet; add `%[1]s in {a,b}*`", it.Terminal)
			default:
				it.Terminal = strings.TrimPrefix(it.Terminal, "'")
				terminals = append(terminals, it.Terminal)
			}
		}
	}
	for _, pattern := range r.Patterns {
		visit(pattern)
	}
	for _, v := range r.Variables {
		terminals = append(terminals, v.Letters...)
	}
	r.Terminals = word.NewAlphabet(terminals)
	if len(r.Variables) > 0 || len(r.Condition.Parts) > 0 {
		return &r.Set
	}
	return r.Listed(r.budget)
}
