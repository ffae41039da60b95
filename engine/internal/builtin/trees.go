package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/language"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

// parsed hands the forest of w to found, or gives the verdict no.
func (c *call) parsed(keep parse.Keep, found func(*parse.Forest, word.Word) *value.Value) *value.Value {
	g := c.contextFree("G")
	w := c.word("w", g.Terminals)
	r := parse.Parse(c.Budget, g, w, keep)
	if !r.Accepted {
		return notDerived(c.name("G"), g, w, r)
	}
	return found(r.Forest, w)
}

func notDerived(name string, g *grammar.Grammar, w word.Word, r parse.Result) *value.Value {
	return &value.Value{Of: value.Verdict{Answer: value.No}, Show: func(*budget.Budget) render.Doc {
		return view.Join(view.No(w, " is not in ", view.LanguageOf(name), "."), view.NotDerived(g, w, r))
	}}
}

func tree(c *call) *value.Value {
	return c.parsed(parse.OneTree, func(f *parse.Forest, _ word.Word) *value.Value {
		t := f.Tree()
		return &value.Value{Of: t, Explain: func(b *budget.Budget) render.Doc { return view.Derivation(b, t.Derivation(grammar.Leftmost)) }}
	})
}

func trees(c *call) *value.Value {
	n := c.natural("size")
	if n < 1 || n > 100 {
		c.arguments["size"].Fail("ValueError", "`size` must be from 1 to the limit of 100 trees; `count_trees` counts them all")
	}
	return c.parsed(parse.AllTrees, func(f *parse.Forest, w word.Word) *value.Value {
		all := value.Trees{First: f.Trees(n), Total: f.Count()}
		return &value.Value{Of: all, Show: func(*budget.Budget) render.Doc { return view.Trees(w, all.First, all.Total) }}
	})
}

func countTrees(c *call) *value.Value {
	g := c.contextFree("G")
	return &value.Value{Of: value.Big(language.CountTrees(c.Budget, g, c.word("w", g.Terminals)))}
}

func leftmost(c *call) *value.Value  { return c.derivation(grammar.Leftmost) }
func rightmost(c *call) *value.Value { return c.derivation(grammar.Rightmost) }

func derive(c *call) *value.Value {
	if c.unrestricted("G") != nil {
		return c.searchDerivation("G")
	}
	return leftmost(c)
}

func (c *call) derivation(order grammar.Order) *value.Value {
	return c.parsed(parse.OneTree, func(f *parse.Forest, _ word.Word) *value.Value {
		return &value.Value{Of: f.Tree().Derivation(order)}
	})
}
