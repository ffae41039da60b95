package language

import (
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/lookahead"
	"gramkernel/engine/internal/lr"
	"gramkernel/engine/internal/word"
)

// An Example is the input that a parser reads before it meets a conflict.
type Example struct {
	Prefix word.Word // nil if no input leads there
	Exact  bool      // the cell's lookahead can come next in a word; otherwise the prefix only leads to its row
}

// cheapest finds the path from vertex 0 to a goal whose forms have the shortest words, and returns that word.
func (t *shortestTable) cheapest(vertices int, goal func(v int32) bool, edges func(v int32, add func(to int32, form []grammar.Symbol))) word.Word {
	type arrival struct {
		from int32
		form []grammar.Symbol
	}
	lengths, by, queue := slices.Repeat([]int{Unbounded}, vertices), make([]arrival, vertices), newLengthQueue()
	lengths[0] = 0
	for queue.push(0, 0); queue.Len() > 0; {
		length, v := queue.pop()
		if goal(v) {
			var forms [][]grammar.Symbol
			for ; v != 0; v = by[v].from {
				forms = append(forms, by[v].form)
			}
			slices.Reverse(forms)
			return t.g.Terminals.Decode(t.spell(slices.Concat(forms...)))
		}
		if length > lengths[v] {
			continue
		}
		edges(v, func(to int32, form []grammar.Symbol) {
			t.budget.Step(4 + len(form))
			if n := length + bodyLength(form, t.lengths); n < lengths[to] {
				lengths[to], by[to] = n, arrival{v, form}
				queue.push(n, to)
			}
		})
	}
	return nil
}

// LRExamples finds a shortest input for each of some cells. SLR and LALR states stand
// for several contexts, so the LR(1) automaton says in which the lookahead can come.
func LRExamples(b *budget.Budget, a *lr.Automaton, cells []lr.Cell) (examples []Example) {
	t, exact := newShortestTable(b, a.Grammar, false), a
	search := func(in *lr.Automaton, goal func(q int32) bool) word.Word {
		return t.cheapest(len(in.States), goal, func(q int32, add func(int32, []grammar.Symbol)) {
			for _, e := range in.States[q].Edges {
				add(e.To, []grammar.Symbol{e.Symbol})
			}
		})
	}
	for _, c := range cells {
		e := Example{search(a, func(q int32) bool { return q == c.State }), a.Style == lr.LR1 || a.Actions(c)[0].Shift}
		if !e.Exact && exact == a {
			exact = nil
			_ = b.Within(budget.Defaults.Steps/100, func() { exact = lr.Build(b, a.Original, lr.LR1) })
		}
		if !e.Exact && exact != nil {
			if w := search(exact, func(q int32) bool {
				return exact.Actions(lr.Cell{State: q, Look: c.Look}) != nil && exact.SameCore(q, a, c.State)
			}); w != nil {
				e = Example{w, true}
			}
		}
		examples = append(examples, e)
	}
	return examples
}

// LLExamples finds a shortest input for each of some cells. The search is over
// variables, each with whether the lookahead can follow it there.
func LLExamples(b *budget.Budget, table *lookahead.LL1, cells []lookahead.Cell) (examples []Example) {
	g := table.Grammar
	t, byHead, starts := newShortestTable(b, g, false), g.ByHead(), lookahead.NewSet(b, g)
	for _, c := range cells {
		// Vertex 0 is the start symbol with the end of the input after it.
		vertex := func(a grammar.Symbol, follows bool) int32 {
			if follows != (c.Look == lookahead.End(g)) {
				return 2*int32(a) + 1
			}
			return 2 * int32(a)
		}
		search := func(mustFollow bool) word.Word {
			goal := func(v int32) bool {
				return v == vertex(c.Variable, true) || !mustFollow && v == vertex(c.Variable, false)
			}
			return t.cheapest(2*len(g.Variables), goal, func(v int32, add func(int32, []grammar.Symbol)) {
				a := grammar.Symbol(v / 2)
				for _, i := range byHead[a] {
					body := g.Rules[i].Right
					for k, x := range body {
						if x.IsVariable() {
							clear(starts)
							nullable := table.First.Starts(starts, body[k+1:])
							add(vertex(x, starts.Has(c.Look) || nullable && v == vertex(a, true)), body[:k])
						}
					}
				}
			})
		}
		w := search(true)
		if table.First.Of[c.Variable].Has(c.Look) && (w == nil || !table.First.Nullable[c.Variable]) {
			w = search(false)
		}
		examples = append(examples, Example{w, true})
	}
	return examples
}
