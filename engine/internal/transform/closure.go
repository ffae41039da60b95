package transform

import (
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/word"
)

// Union, Concat and Star are the closure constructions on context-free grammars.
// They put the grammars side by side, renamed apart, under a new start symbol.

// Union adds S₀ → S₁ | S₂.
func Union(b *budget.Budget, g, h *grammar.Grammar) *Working {
	return combine(b, "A word comes from one grammar or the other.", func(_ grammar.Symbol, s []grammar.Symbol) [][]grammar.Symbol {
		return [][]grammar.Symbol{s[:1], s[1:]}
	}, g, h)
}

// Concat adds S₀ → S₁S₂.
func Concat(b *budget.Budget, g, h *grammar.Grammar) *Working {
	return combine(b, "A word is one of the first grammar followed by one of the second.", func(_ grammar.Symbol, s []grammar.Symbol) [][]grammar.Symbol {
		return [][]grammar.Symbol{s}
	}, g, h)
}

// Star adds S₀ → S₁S₀ | ε.
func Star(b *budget.Budget, g *grammar.Grammar) *Working {
	return combine(b, "A word is any number of words of the grammar, one after another.", func(start grammar.Symbol, s []grammar.Symbol) [][]grammar.Symbol {
		return [][]grammar.Symbol{{s[0], start}, nil}
	}, g)
}

func combine(b *budget.Budget, says string, bodies func(start grammar.Symbol, starts []grammar.Symbol) [][]grammar.Symbol, parts ...*grammar.Grammar) *Working {
	taken, used := &word.Names{}, map[string]bool{}
	for _, g := range parts {
		for _, name := range slices.Concat(g.Variables, g.Terminals) {
			taken.ID(name)
		}
	}
	fresh := func(name string) string {
		id := taken.Fresh(name)
		return taken.List[id]
	}
	apart := grammar.NewBuilder(b)
	var starts []string
	for _, g := range parts {
		names := slices.Clone(g.Variables)
		for i, name := range names {
			if used[name] {
				names[i] = fresh(name)
			}
			used[name] = true
		}
		translate := func(side []grammar.Symbol) (out []grammar.Symbol) {
			for _, s := range side {
				if s.IsVariable() {
					out = append(out, apart.Variable(names[s]))
				} else {
					out = append(out, apart.Terminal(g.Name(s)))
				}
			}
			return out
		}
		for _, r := range g.Rules {
			apart.AddRule(translate(r.Left), translate(r.Right))
		}
		starts = append(starts, names[g.Start])
	}
	w := Begin(b, apart.Build(apart.Variable(starts[0])))
	if len(parts) > 1 {
		says = "The two grammars stand side by side, with no variable in common. " + says
	}
	e := w.edit("Add a new start symbol", says)
	e.start = e.Variable(fresh("S0"))
	var symbols []grammar.Symbol
	for _, name := range starts {
		symbols = append(symbols, e.Variable(name))
	}
	for _, body := range bodies(e.start, symbols) {
		e.add(Reason{Text: "the construction"}, e.start, body...)
	}
	for _, r := range w.Grammar.Rules {
		e.keep(r)
	}
	return e.done(nil)
}

// Reverse writes both sides of every rule backwards. It works on a grammar of any type.
func (w *Working) Reverse() *Working {
	e := w.edit("Reverse every rule", "A derivation with each form written backwards gives the word backwards.")
	e.step.Whole = true
	for _, r := range w.Grammar.Rules {
		left, right := slices.Clone(r.Left), slices.Clone(r.Right)
		slices.Reverse(left)
		slices.Reverse(right)
		e.AddRule(left, right)
	}
	return e.done(nil)
}
