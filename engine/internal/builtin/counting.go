package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/language"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/render"
)

func count(c *call) *value.Value {
	n := c.length("n")
	return &value.Value{Of: value.Big(language.Counts(c.Budget, c.language("X"), n)(n))}
}

func sample(c *call) *value.Value {
	n := c.length("n")
	drawn, total := language.Sample(c.Budget, c.language("X"), n, c.natural("size"), uint64(c.natural("seed")))
	return &value.Value{Of: value.Words(drawn), Show: func(*budget.Budget) render.Doc {
		return view.Join(view.Para("Of the words of length ", n, " in ", c.languageName("X"), ", which number ", total, ", here are ", len(drawn), "."), view.Words(drawn))
	}}
}

func ambiguous(c *call) *value.Value {
	g, name := c.contextFree("G"), view.Name(c.name("G"))
	if proved, mirrored := language.IsLR(c.Budget, g); mirrored {
		return no(name, " is not ambiguous: read from right to left it is LR(1), so every word has one tree.")
	} else if proved {
		return no(name, " is not ambiguous: it is LR(1), so every word has one tree.")
	}
	upto, allowance := c.searchBounds()
	r := language.FindAmbiguity(c.Budget, g, upto, allowance)
	switch claim := view.Say(name, " has one tree for each word"); {
	case r.Witness != nil:
		return &value.Value{Of: value.Verdict{Answer: value.Yes, Witness: r.Witness}, Show: func(b *budget.Budget) render.Doc {
			two := parse.Parse(b, g, r.Witness, parse.AllTrees).Forest.Trees(2)
			return render.Doc{view.Yes(name, " is ambiguous: ", r.Witness, " is the first word with two trees."), view.SideBySide(two)}
		}}
	case r.Whole:
		return no(claim, ": there are finitely many, and each was looked at.")
	case r.Stopped == nil && c.has("upto"):
		return checked(value.No, upto, view.No(claim, " of at most ", view.Count(upto, "symbol"), "."))
	default:
		return c.unknown(claim, r.Checked, r.Stopped)
	}
}
