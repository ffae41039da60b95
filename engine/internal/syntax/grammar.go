package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/word"
)

// A reader turns a draft into a grammar, by deciding how each side splits into symbols.
type reader struct {
	*draft
	budget *budget.Budget
	rules  []unitRule

	variables, terminals lexicon // bare names: left sides, and whatever is declared
	bracketedLefts       map[string]bool
	anyAngled, anyTriple bool
	indexed              map[string]bool // letters that are left sides only with digits after them
	customary            map[string]bool
	wordy                bool // the grammar spaces out its symbols, or names them by words

	whole word.Names // longer tokens taken as one terminal
}

type unitRule struct {
	left   []unit
	bodies [][]unit
}

// grammar reads the draft. Its notes say how doubts were settled.
func (d *draft) grammar(b *budget.Budget) (*grammar.Grammar, []string) {
	r := &reader{draft: d, budget: b, bracketedLefts: map[string]bool{}, indexed: map[string]bool{}}
	nb := grammar.NewBuilder(b)
	nb.Expect(len(d.rules), false)
	r.declare(nb)
	r.lex()
	r.findVariables()
	for name := range r.variables.names {
		if stem, sub, _ := word.Parts(name); sub != "" && isDigit(first(sub)) && isCapital(first(stem)) && !r.variables.names[stem] {
			r.indexed[stem] = true
		}
	}
	r.findCustomary()
	var known map[string]bool
	isWhole := func(u []unit) bool {
		if r.wordy && known == nil {
			known = r.knownLetters() // a second reading of every rule, so it waits for the first doubt
		}
		return !r.madeOfSymbols(u, known) && r.noteWhole(joinUnits(u))
	}
	var buffer []symbol
	side := func(out []grammar.Symbol, units []unit) []grammar.Symbol {
		buffer = r.symbols(buffer[:0], units, isWhole)
		for _, s := range buffer {
			if s.variable {
				out = append(out, nb.Variable(s.name))
			} else {
				out = append(out, nb.Terminal(s.name))
			}
		}
		return out
	}
	var start, left, right []grammar.Symbol
	for i, rule := range r.rules {
		at := d.rules[i].left
		if left = side(left[:0], rule.left); !slices.ContainsFunc(left, grammar.Symbol.IsVariable) {
			at.fail("the left side `%s` has no variable; a variable is a capital, a word or a <name>", Excerpt(at.s))
		}
		if i == 0 && d.start.s == "" {
			if start = slices.Clone(left); len(start) > 1 {
				at.fail("the first left side must be the start symbol alone; move its rule up, or add a line `start: S`")
			}
		}
		for j, body := range rule.bodies {
			if d.rules[i].bodies[j].s != "∅" {
				right = side(right[:0], body)
				nb.AddRule(left, right)
			}
		}
	}
	if d.start.s != "" {
		start = []grammar.Symbol{nb.Variable(d.start.name())}
	}
	g := nb.Build(start[0])
	if d.start.s != "" && len(g.Rules) > 0 && !r.variables.names[g.Name(g.Start)] && !r.bracketedLefts[g.Name(g.Start)] && !isCapital(first(d.start.s)) && d.start.s[0] != '<' {
		d.start.fail("the start symbol `%s` is not a variable of this grammar; its first left side is `%s`", Excerpt(d.start.s), Excerpt(d.rules[0].left.s))
	}
	if r.loneE() {
		r.notes = append(r.notes, "`e` is read as a terminal; write `ε` or `eps` for the empty word.")
	}
	return g, r.allNotes()
}

// loneE reports whether e only ever stands alone, as it does in books where it is the empty word.
func (r *reader) loneE() (alone bool) {
	for _, rule := range r.draft.rules {
		for _, body := range rule.bodies {
			if alone = alone || body.s == "e"; body.s != "e" && strings.ContainsAny(body.s, "deεϵλ") {
				return false
			}
		}
	}
	return alone && !r.terminals.names["e"]
}

// name reads a text that is one name, however it is spelled.
func (t text) name() string {
	if t.s == "" {
		t.fail("a name is missing here")
	}
	if t.s[0] == '"' || t.s[0] == '\'' {
		if s, rest := t.quotation(); rest.s == "" && s != "" {
			return s
		}
	}
	if name, rest, ok := t.bracketed(func(byte, string) bool { return true }); ok && rest.s == "" {
		return name
	}
	if strings.ContainsFunc(t.s, unicode.IsSpace) {
		t.fail("`%s` is not one name; put it in <angle brackets> if it is meant to be", Excerpt(t.s))
	}
	return flatName(t.s)
}

func (r *reader) declare(nb *grammar.Builder) {
	for _, t := range r.draft.terminals {
		if name := t.name(); t.s == "∅" || IsEmptyWord(t.s) && t.s != "^" && t.s != "∧" {
			continue
		} else if nb.Declare(name); t.s[0] != '"' && t.s[0] != '\'' {
			r.terminals.add(name)
		}
	}
	for _, t := range r.draft.variables {
		if name := t.name(); t.s[0] == '<' || t.s[0] == '[' {
			r.bracketedLefts[name] = true
		} else if r.variables.add(name); r.terminals.names[name] {
			t.fail("`%s` is declared both a terminal and a variable; write the variable as <%[1]s>", Excerpt(t.s))
		}
	}
	if s := r.start.s; s != "" && s[0] != '<' && s[0] != '[' && isCapital(first(s)) {
		r.variables.add(r.start.name())
	}
}

// lex cuts every side into units: the left sides first, since they say what brackets mean.
func (r *reader) lex() {
	r.rules = make([]unitRule, len(r.draft.rules))
	var arena []unit
	units := func(t text, named func(byte, string) bool) []unit {
		r.budget.Alloc(64 + 24*len(t.s))
		if cap(arena) < len(t.s) {
			arena = make([]unit, 0, max(len(t.s), min(1<<12, 8*len(r.rules))))
		}
		units := t.units(arena, named)
		arena = units[len(units):]
		return units
	}
	bare := map[string]bool{}
	for i, rule := range r.draft.rules {
		left := units(rule.left, func(bracket byte, name string) bool {
			return bracket == '<' || len(name) >= 3 && rule.left.s[0] == '[' && strings.HasSuffix(rule.left.s, "]") || strings.Count(name, ",") == 2
		})
		if len(left) == 0 || isEpsilon(first(rule.left.s)) && len(left) == 1 {
			rule.left.fail("the left side of a rule cannot be empty; put a variable before the arrow")
		}
		for _, u := range left {
			if u.kind == angled {
				r.bracketedLefts[u.name] = true
				r.anyTriple = r.anyTriple || u.name[0] == '['
				r.anyAngled = r.anyAngled || u.name[0] != '['
				r.wordy = r.wordy || len(u.name) > 2 && u.name[0] != '['
			}
		}
		if r.rules[i].left = left; strings.Contains(rule.left.s, " ") || left[0].kind == plain {
			bare[joinUnits(left)] = true
		}
	}
	named := func(bracket byte, name string) bool {
		if bracket == '[' {
			return r.bracketedLefts[name] || r.anyTriple && strings.Count(name, ",") == 2
		}
		// In S → <S>S | ε the angles are terminals.
		literal := !r.anyAngled && !r.bracketedLefts[name] && (bare[name] || strings.IndexFunc(name, unicode.IsLower) < 0 && bare[name[:1]])
		if literal && !slices.Contains(r.notes, anglesNote) {
			r.notes = append(r.notes, anglesNote)
		}
		return !literal
	}
	for i, rule := range r.draft.rules {
		r.rules[i].bodies = make([][]unit, len(rule.bodies))
		for j, body := range rule.bodies {
			if body.s == "∅" || (IsEmptyWord(body.s) || body.s == "∈") && !r.terminals.names[body.s] && !bare[body.s] {
				continue
			}
			r.rules[i].bodies[j] = units(body, named)
			r.wordy = r.wordy || slices.ContainsFunc(r.rules[i].bodies[j], func(u unit) bool { return u.spaced })
		}
	}
}

const anglesNote = "`<` and `>` are read as terminals, since no left side has them."

// noteWhole records that a longer token was taken as one terminal.
func (r *reader) noteWhole(name string) bool {
	// Ordinary words, in a grammar of words, need no remark.
	if r.customary[name] && !r.wordy || r.wordy && (len(name) <= 2 || strings.ContainsFunc(name, isCapital)) && isWordy(first(name)) && !r.hasWordNames() {
		r.whole.ID(name)
	}
	return true
}

func (r *reader) hasWordNames() bool {
	return slices.ContainsFunc(r.rules[:min(len(r.rules), 8)], func(rule unitRule) bool {
		return len(rule.left) > 1 && !isIndexed(rule.left) || rule.left[0].kind == angled
	})
}

func (r *reader) allNotes() []string {
	notes := r.notes
	if names := r.whole.List; len(names) > 0 {
		spaced := strings.Join(strings.Split(names[0], ""), " ")
		verb := "is read as one terminal"
		if len(names) > 1 {
			verb = "are each read as one terminal"
		}
		notes = append(notes, fmt.Sprintf("%s %s; write `%s` for separate symbols.", List(names, "and"), verb, Excerpt(spaced)))
	}
	return notes
}

// List spells a few names for a message: `a`, `b` and `c`.
func List(names []string, conjunction string) string {
	const most = 8
	var parts []string
	for _, name := range names[:min(len(names), most)] {
		parts = append(parts, "`"+Excerpt(name)+"`")
	}
	if len(names) > most {
		parts = append(parts, fmt.Sprintf("%d more", len(names)-most))
	}
	if n := len(parts) - 1; n > 0 {
		return strings.Join(parts[:n], ", ") + " " + conjunction + " " + parts[n]
	}
	return strings.Join(parts, "")
}
