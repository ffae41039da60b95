package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/language"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/render"
)

func accepts(c *call) *value.Value {
	name := c.name("X")
	if m, ok := c.arguments["X"].Of.(*pda.PDA); ok {
		r := m.Run(c.Budget, c.word("w", m.Input))
		v := runValue(name, r)
		v.Of = value.Verdict{Answer: value.Decided(r.Accepted)}
		return v
	}
	g := c.contextFree("X")
	w := c.word("w", g.Terminals)
	if r := parse.Parse(c.Budget, g, w, parse.NoTrees); !r.Accepted {
		return notDerived(name, g, w, r)
	}
	return yes(w, " is in ", view.LanguageOf(name), ".")
}

func words(c *call) *value.Value {
	upto, name := c.length("upto"), c.name("X")
	all := language.Words(c.Budget, language.ContextFree{Grammar: c.contextFree("X")}, upto)
	return &value.Value{Of: value.Words(all), Show: func(*budget.Budget) render.Doc {
		return view.Join(view.Para(view.LanguageOf(name), " has ", view.Count(len(all), "word"), " of at most ", view.Count(upto, "symbol"), "."), view.Words(all))
	}}
}

func shortest(c *call) *value.Value {
	l := view.LanguageOf(c.name("X"))
	w, ok := language.Shortest(c.Budget, c.contextFree("X"))
	if !ok {
		return shown(value.Words{}, view.Para(l, " is empty, so it has no shortest word."))
	}
	return shown(value.Words{w}, view.Para("The shortest word of ", l, " is ", w, ", of length ", len(w), "."))
}

func empty(c *call) *value.Value {
	g, l := c.contextFree("X"), view.LanguageOf(c.name("X"))
	set := transform.Generating(g)
	v := yes(l, " is empty: ", view.Spell(g).Symbol(g.Start), " is not generating.")
	if set.Variables()[g.Start] {
		v = no(l, " is not empty: ", view.Spell(g).Symbol(g.Start), " is generating.")
		// The answer stands even if the shortest word is too long to write down.
		_ = budget.Try(func() {
			w, _ := language.Shortest(c.Budget, g)
			v = shown(value.Verdict{Answer: value.No, Witness: w}, view.No(l, " is not empty: it has ", w, "."))
		})
	}
	v.Explain = func(*budget.Budget) render.Doc { return view.Fixpoint(set) }
	return v
}

func finite(c *call) *value.Value {
	l := view.LanguageOf(c.name("X"))
	r := language.Extent(c.Budget, c.contextFree("X"))
	s := view.Spell(r.Reduced)
	switch {
	case r.Pumps != grammar.None:
		return no(l, " is infinite: the useful variable ", s.Symbol(r.Reduced.Rules[r.Pumps].Head()),
			" comes back with terminals beside it, by way of ", s.RuleAt(r.Pumps), ".")
	case len(r.Reduced.Rules) == 0:
		return yes(l, " is finite: it is empty.")
	case r.Longest == language.Unbounded:
		return yes(l, " is finite: no useful variable comes back with terminals beside it.")
	}
	return yes(l, " is finite: its longest word has ", view.Count(r.Longest, "symbol"), ".")
}

func size(c *call) *value.Value {
	switch x := c.arguments["X"].Of.(type) {
	case *grammar.Grammar:
		return &value.Value{Of: value.Int(len(x.Rules))}
	case *pda.PDA:
		return &value.Value{Of: value.Int(len(x.States))}
	case value.Words:
		return &value.Value{Of: value.Int(len(x))}
	}
	c.wrongKind("X", "a grammar, a machine or a list of words", "")
	return nil
}
