package check

import (
	"maps"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/word"
)

// formReader returns a function that splits a typed form, or names the symbol that the grammar lacks.
func formReader(g *grammar.Grammar) func(string) ([]grammar.Symbol, string) {
	symbols := map[string]grammar.Symbol{}
	for a, name := range g.Variables {
		symbols[name], symbols["<"+name+">"] = grammar.Symbol(a), grammar.Symbol(a)
	}
	for t, name := range g.Terminals {
		symbols[name], symbols["'"+name+"'"] = grammar.Terminal(int32(t)), grammar.Terminal(int32(t))
	}
	names := word.NewAlphabet(slices.Collect(maps.Keys(symbols)))
	return func(typed string) (form []grammar.Symbol, stranger string) {
		for _, name := range names.Split(typed) {
			s, ok := symbols[name]
			if !ok {
				return nil, name
			}
			form = append(form, s)
		}
		return form, ""
	}
}

// Against checks a derivation in an order. It must end in a word, and in target if that is not nil.
func (d Derivation) Against(b *budget.Budget, g *grammar.Grammar, order grammar.Order, target word.Word) Fault {
	read := formReader(g)
	var form []grammar.Symbol
	for i, typed := range d {
		b.Step(40 * (len(g.Variables) + len(g.Terminals) + len(typed)))
		next, stranger := read(typed)
		switch {
		case stranger != "":
			return fault(max(i, 1), "`%s` is not a symbol of the grammar.", stranger)
		case i == 0 && !slices.Equal(next, []grammar.Symbol{g.Start}):
			return fault(1, "A derivation starts from the start symbol, `%s`.", spell([]string{g.Name(g.Start)}))
		case i > 0:
			if f := step(b, g, form, next, order); f.Why != "" {
				return Fault{i, f.Why}
			}
		}
		form = next
	}
	if at := slices.IndexFunc(form, grammar.Symbol.IsVariable); at >= 0 {
		return fault(len(d), "The derivation stops too soon: `%s` still has the variable `%s`.", spell(g.Names(form)), spell(g.Names(form[at:at+1])))
	}
	if target != nil && !slices.Equal(g.Names(form), target) {
		return fault(len(d)-1, "Every step follows a rule, but they lead to `%s`, not `%s`.", spell(g.Names(form)), spell(target))
	}
	return Fault{}
}

func step(b *budget.Budget, g *grammar.Grammar, before, after []grammar.Symbol, order grammar.Order) Fault {
	prefix, suffix := 0, 0
	for prefix < min(len(before), len(after)) && before[prefix] == after[prefix] {
		prefix++
	}
	for suffix < min(len(before), len(after)) && before[len(before)-1-suffix] == after[len(after)-1-suffix] {
		suffix++
	}
	var variables []int
	for at, s := range before {
		if s.IsVariable() {
			variables = append(variables, at)
		}
	}
	if variables == nil {
		return fault(0, "`%s` has no variable left to rewrite.", spell(g.Names(before)))
	}
	due := map[grammar.Order]int{grammar.Leftmost: variables[0], grammar.Rightmost: variables[len(variables)-1]}[order]
	outOfOrder := grammar.None
	for i, r := range g.Rules {
		if len(after)-len(r.Right) != len(before)-len(r.Left) {
			continue
		}
		for at := max(0, len(before)-suffix-len(r.Left)); at <= min(prefix, len(before)-len(r.Left)); at++ {
			b.Step(2)
			if slices.Equal(before[at:at+len(r.Left)], r.Left) && slices.Equal(after[at:at+len(r.Right)], r.Right) {
				if outOfOrder = i; order == grammar.AnyOrder || at <= due && due < at+len(r.Left) {
					return Fault{}
				}
			}
		}
	}
	if outOfOrder != grammar.None {
		return fault(0, "It uses `%s`, but the %s variable of `%s` is the `%s` at place %d.",
			rule(g, g.Rules[outOfOrder]), order, spell(g.Names(before)), spell(g.Names(before[due:due+1])), due+1)
	}
	if g.NotContextFree() == grammar.None {
		for _, at := range variables {
			if rest := len(before) - at - 1; at <= prefix && rest <= suffix && at+rest <= len(after) {
				return fault(0, "It needs the rule `%s`, which the grammar does not have.", rule(g, grammar.Rule{Left: before[at : at+1], Right: after[at : len(after)-rest]}))
			}
		}
	}
	return fault(0, "No single rule turns `%s` into `%s`: a step rewrites one left side, and leaves the rest as it is.", spell(g.Names(before)), spell(g.Names(after)))
}
