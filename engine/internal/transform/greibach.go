package transform

import (
	"slices"
	"strconv"

	"gramkernel/engine/internal/digraph"
	"gramkernel/engine/internal/grammar"
)

// Greibach brings the grammar to Greibach normal form, keeping the language.
func (w *Working) Greibach() *Working {
	if w.Grammar.NotGreibach() == grammar.None {
		return w
	}
	hasEmptyWord := HasEmptyWord(w.Grammar)
	if w.chomskyWithoutEmptyWord(); len(w.Grammar.Rules) > 0 && !w.attempt((*Working).greibachByLemmas) {
		w.leftCorners()
	}
	if hasEmptyWord {
		w.RestoreEmptyWord()
	}
	return w
}

// greibachByLemmas goes up from A₁, back down from Aₙ, and then into the Z rules.
func (w *Working) greibachByLemmas() bool {
	variables := w.rename().Grammar.Variables
	var zs []string
	w.ascend(variables, func(nb *grammar.Builder, i int) grammar.Symbol {
		z := nb.Fresh("Z" + strconv.Itoa(i+1))
		zs = append(zs, nb.Name(z))
		return z
	})
	order := slices.Clone(variables)
	slices.Reverse(order)
	for _, a := range append(order, zs...) {
		w.substituteFirst(a, func(string) bool { return true })
	}
	return true
}

func (w *Working) rename() *Working {
	g := w.Grammar
	e := &edit{grammar.NewBuilder(w.budget), w, Step{Title: "Rename the variables", Before: g}, g.Start}
	for i, old := range g.Variables {
		name := "A" + strconv.Itoa(i+1)
		if e.Variable(name); old != name && len(e.step.Names) < 60 {
			e.step.Says += ", {" + strconv.Itoa(len(e.step.Names)) + "} is {" + name + "}"
			e.step.Names = append(e.step.Names, old)
		}
	}
	if e.step.Says == "" {
		return w
	}
	e.step.Says, e.step.Whole = "From here on"+e.step.Says+".", true
	for _, t := range g.Terminals {
		e.Terminal(t)
	}
	for _, r := range g.Rules {
		e.keep(r)
	}
	return e.done(nil)
}

// leftCorners takes a grammar in Chomsky normal form, without ε, to Greibach normal form
// in polynomial size (Rosenkrantz, 1967). The variable [A,B] derives the w with A ⇒⁺ Bw.
func (w *Working) leftCorners() *Working {
	g := w.Grammar
	w.Notes = append(w.Notes, "The two lemmas would give thousands of rules, so this is the left-corner construction, which is polynomial.")
	e := w.edit("Build on left corners", "The new variable {[A,B]} derives what is left of an {A} once a {B} at its left corner has been read. Each body starts with the terminal at the bottom of such a corner.")
	e.step.Whole = true
	byHead := g.ByHead()
	pairs := func(add func(key, value int32), key func(grammar.Rule) grammar.Symbol, value func(int, grammar.Rule) int32) {
		for i, r := range g.Rules {
			if len(r.Right) == 2 {
				add(int32(key(r)), value(i, r))
			}
		}
	}
	firsts := grammar.Index(len(g.Variables), func(add func(key, value int32)) {
		pairs(add, grammar.Rule.Head, func(_ int, r grammar.Rule) int32 { return int32(r.Right[0]) })
	})
	startingWith := grammar.Index(len(g.Variables), func(add func(key, value int32)) {
		pairs(add, func(r grammar.Rule) grammar.Symbol { return r.Right[0] }, func(i int, _ grammar.Rule) int32 { return int32(i) })
	})
	corners := map[grammar.Symbol][]bool{}
	isCorner := func(a, b grammar.Symbol) bool {
		if corners[a] == nil {
			w.budget.Alloc(len(g.Variables))
			w.budget.Step(len(g.Rules))
			corners[a] = digraph.Reach(firsts, firsts[a]...)
		}
		return corners[a][b]
	}
	var todo [][2]grammar.Symbol
	rests := map[[2]grammar.Symbol]grammar.Symbol{}
	rest := func(a, b grammar.Symbol) grammar.Symbol {
		key := [2]grammar.Symbol{a, b}
		if _, ok := rests[key]; !ok {
			rests[key], todo = e.Fresh("["+g.Name(a)+","+g.Name(b)+"]"), append(todo, key)
		}
		return rests[key]
	}
	bodies := map[grammar.Symbol][][]grammar.Symbol{}
	expand := func(head, c grammar.Symbol, tail ...grammar.Symbol) {
		if bodies[c] == nil {
			for b := range grammar.Symbol(len(g.Variables)) {
				w.budget.Step(1 + len(byHead[b]))
				for _, i := range byHead[b] {
					if body := g.Rules[i].Right; len(body) == 1 {
						if b == c {
							bodies[c] = append(bodies[c], body)
						}
						if isCorner(c, b) {
							bodies[c] = append(bodies[c], []grammar.Symbol{body[0], rest(c, b)})
						}
					}
				}
			}
		}
		for _, body := range bodies[c] {
			e.add(Reason{}, head, slices.Concat(body, tail)...)
		}
	}
	expand(g.Start, g.Start)
	for i := 0; i < len(todo); i++ {
		a, b := todo[i][0], todo[i][1]
		w.budget.Step(len(startingWith[b]))
		for _, j := range startingWith[b] {
			r := g.Rules[j]
			if r.Head() == a {
				expand(rest(a, b), r.Right[1])
			}
			if isCorner(a, r.Head()) {
				expand(rest(a, b), r.Right[1], rest(a, r.Head()))
			}
		}
	}
	return e.done(nil)
}
