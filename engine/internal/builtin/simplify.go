package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/render"
)

func generating(c *call) *value.Value {
	return &value.Value{Of: transform.Generating(c.contextFree("G"))}
}

func reachable(c *call) *value.Value {
	return &value.Value{Of: transform.Reachable(c.contextFree("G"))}
}

func nullable(c *call) *value.Value { return &value.Value{Of: transform.Nullable(c.contextFree("G"))} }

func unitClosure(c *call) *value.Value {
	g := c.contextFree("G")
	closure := transform.UnitClosures(g)
	if c.has("A") {
		return &value.Value{Of: closure(c.variable("A", g))}
	}
	all := make(value.Closures, len(g.Variables))
	for a := range all {
		all[a] = closure(grammar.Symbol(a))
		c.Budget.Alloc(32 * (len(all[a].Members) + len(all[a].Ends)))
	}
	return &value.Value{Of: all}
}

func (c *call) begin() *transform.Working { return transform.Begin(c.Budget, c.contextFree("G")) }

// worked is a grammar that remembers its steps.
func worked(w *transform.Working) *value.Value {
	steps := w.Steps
	return &value.Value{Of: w.Grammar, Notes: w.Notes, Explain: func(b *budget.Budget) render.Doc { return view.Working(b, steps) }}
}

func reduce(c *call) *value.Value     { return worked(c.begin().Reduce()) }
func removeUnit(c *call) *value.Value { return worked(c.begin().RemoveUnit()) }
func removeNull(c *call) *value.Value { return c.losingEmptyWord(c.begin().RemoveNull()) }
func simplify(c *call) *value.Value   { return c.losingEmptyWord(c.begin().Simplify()) }

func (c *call) losingEmptyWord(w *transform.Working) *value.Value {
	keep := c.flag("keep_empty")
	switch {
	case !transform.HasEmptyWord(c.grammar("G")):
	case keep:
		w.RestoreEmptyWord()
	default:
		w.Notes = append(w.Notes, "The language of `"+c.name("G")+"` has ε, and this one does not; `keep_empty=true` keeps it.")
	}
	return worked(w)
}

func classify(c *call) *value.Value {
	g := c.grammar("G")
	class := g.Classify()
	return &value.Value{Of: value.Class{Type: class.Type}, Show: func(*budget.Budget) render.Doc { return view.Class(g, class) }}
}
