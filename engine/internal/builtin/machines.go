package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/render"
)

func run(c *call) *value.Value {
	m, ok := c.arguments["M"].Of.(*pda.PDA)
	if !ok {
		c.wrongKind("M", "a machine", "for a grammar, write `run(pda(G), w)` or `derive(G, w)`")
	}
	return runValue(c.name("M"), m.Run(c.Budget, c.word("w", m.Input)))
}

func runValue(name string, r *pda.Run) *value.Value {
	return &value.Value{Of: r, Show: func(b *budget.Budget) render.Doc { return view.PDARun(b, name, r) }}
}

func toPDA(c *call) *value.Value {
	g, hopcroft := c.contextFree("X"), c.choice("style") == "hopcroft"
	m := pda.FromGrammar(g, hopcroft)
	return &value.Value{Of: m, Explain: func(*budget.Budget) render.Doc { return view.FromGrammar(g, m, hopcroft) }}
}
