package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/rewrite"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/render"
)

// unrestricted returns an argument that is a grammar of type 0 or 1, and otherwise nil.
func (c *call) unrestricted(parameter string) *grammar.Grammar {
	if g, ok := c.arguments[parameter].Of.(*grammar.Grammar); ok && g.NotContextFree() != grammar.None {
		return g
	}
	return nil
}

func howFar(o rewrite.Outcome) render.Text {
	return view.Say("The search met ", view.Count(o.Forms, "sentential form"), ", and rewrote those of up to ", view.Count(o.Longest, "symbol"), ", before it ran out of ", string(o.Stopped.Limit), ".")
}

// searchDerivation gives a derivation of w in a grammar of type 0 or 1, or the verdict no or unknown.
func (c *call) searchDerivation(parameter string) *value.Value {
	g, l := c.unrestricted(parameter), c.languageName(parameter)
	w := c.word("w", g.Terminals)
	d, outcome := rewrite.Derive(c.Budget, g, w)
	switch {
	case d != nil:
		return &value.Value{Of: d}
	case outcome.Stopped != nil:
		return shown(value.Verdict{Answer: value.Unknown}, view.Unknown("No derivation of ", w, " was found, but there may be a longer one."), view.Para(howFar(outcome)))
	}
	why := view.Foreign(w, g.Terminals)
	if why == nil && g.Contracting() == grammar.None {
		why = render.Doc{view.Para("No rule makes a form shorter, so the search could try every form that is short enough. It ended after ", view.Count(outcome.Forms, "form"), ".")}
	} else if why == nil {
		why = render.Doc{view.Para("The search tried every form whose terminals fit it, and ended after ", view.Count(outcome.Forms, "form"), ".")}
	}
	return shown(value.Verdict{Answer: value.No}, view.No(w, " is not in ", l, "."), why)
}

// searchWords lists the words of a grammar of type 0 or 1. A list that may lack some is an unknown.
func (c *call) searchWords(g *grammar.Grammar, upto int) *value.Value {
	found, outcome := rewrite.Words(c.Budget, g, upto)
	if outcome.Stopped == nil {
		return c.wordList(found, upto)
	}
	return &value.Value{Of: value.Verdict{Answer: value.Unknown}, Show: func(*budget.Budget) render.Doc {
		return view.Join(view.Unknown(c.languageName("X"), " has ", view.Count(len(found), "word"), " of at most ", view.Count(upto, "symbol"), " for certain, and may have more."),
			view.Para(howFar(outcome)), view.Words(found))
	}}
}
