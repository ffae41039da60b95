package builtin

import (
	"math/big"
	"strconv"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/language"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

func growth(c *call) *value.Value {
	l, of := c.language("X"), c.arguments["X"].Of
	// Rounding to the digits that are sure also keeps the last bits of a float, which vary by processor, out of displays.
	rate := func(x float64, estimated bool, how ...any) *value.Value {
		n := value.Number{Rounded: true, Estimated: estimated}
		n.Rat, _ = new(big.Rat).SetString(strconv.FormatFloat(x, 'g', map[bool]int{false: 10, true: 4}[estimated], 64))
		kind := map[bool]string{false: "Exact, to the digits shown: ", true: "An estimate: "}[estimated]
		return shown(n, view.Para(n.String()), view.Note(kind, view.Say(how...)))
	}
	if m, _ := automaton(c.Budget, of); m != nil {
		radius, settled := language.SpectralRadius(c.Budget, m)
		return rate(radius, !settled, "the spectral radius of the minimal DFA.")
	}
	g, contextFree := l.(language.ContextFree)
	if contextFree && language.Extent(c.Budget, g.Grammar).Pumps == grammar.None || !contextFree && language.KnownFinite(c.Budget, l) {
		return rate(0, false, "the language is finite.")
	}
	if contextFree {
		if proved, _ := language.IsLR(c.Budget, g.Grammar); proved {
			if x, ok := language.Singularity(c.Budget, g.Grammar); ok {
				return rate(x, false, "the grammar is unambiguous, and this is one over the singularity of its generating functions.")
			}
		}
	}
	x, upto := language.EstimateGrowth(c.Budget, l)
	if upto == 0 {
		return shown(value.Verdict{Answer: value.Unknown}, view.Unknown("Too few words of ", c.languageName("X"), " could be counted to estimate their growth."))
	}
	return rate(x, true, "fitted to the exact counts up to length ", upto, ".")
}

func cut(w word.Word, cuts ...int) (parts value.Split) {
	from := 0
	for _, to := range append(cuts, len(w)) {
		parts, from = append(parts, w[from:to]), to
	}
	return parts
}

func pump(c *call) *value.Value {
	of := c.arguments["X"].Of
	_, isGrammar := of.(*grammar.Grammar)
	if m, _ := automaton(c.Budget, of); m != nil && !isGrammar {
		var notes []string
		if m.Clash() != nil {
			m, notes = m.Minimize(c.Budget).Minimal, []string{"This is the minimal DFA of `" + c.name("X") + "`."}
		}
		r := m.Run(c.Budget, c.word("w", m.Alphabet))
		if !r.Accepted {
			return no(r.Word, " is not in ", c.languageName("X"), ", so the lemma says nothing of it.")
		}
		trace := r.Trace(c.Budget)
		from, to, found := trace.Loop(m.Start)
		if !found {
			return no("The run on ", r.Word, " repeats no state. One on a word of ", view.Count(len(m.States), "symbol"), " or more must.")
		}
		parts := cut(r.Word, from, to)
		return &value.Value{Of: parts, Notes: notes, Show: func(*budget.Budget) render.Doc { return view.PumpRun(m, trace.Moves, from, to, parts) }}
	}
	g := c.anyContextFree("X")
	w := c.word("w", g.Terminals)
	r := parse.Parse(c.Budget, g, w, parse.OneTree)
	if !r.Accepted {
		return notDerived(c.name("X"), g, w, r)
	}
	t := r.Forest.Tree()
	repeat, found := t.Repeat()
	if !found {
		return shown(value.Verdict{Answer: value.No}, view.No("No variable stands below itself, with terminals beside it, in this tree of ", w, ". In that of a long enough word one must."), view.Tree(t))
	}
	parts := cut(w, repeat.Cuts[:]...)
	return &value.Value{Of: parts, Show: func(*budget.Budget) render.Doc { return view.PumpTree(t, repeat, parts) }}
}
