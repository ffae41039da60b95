package builtin

import (
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/lookahead"
	"gramkernel/engine/internal/lr"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

func first(c *call) *value.Value {
	return &value.Value{Of: lookahead.First(c.Budget, c.contextFree("G"))}
}

func follow(c *call) *value.Value {
	return &value.Value{Of: lookahead.Follow(c.Budget, lookahead.First(c.Budget, c.contextFree("G")))}
}

const whole = 1 << 30

func ll1(c *call) *value.Value {
	t := lookahead.NewLL1(c.Budget, c.contextFree("G"))
	return &value.Value{
		Of:   value.Table{Answer: value.Decided(t.Conflicts == nil), Parser: t, Cells: func(b *budget.Budget) render.Table { return view.LL1Table(b, t, whole, whole) }},
		Show: func(b *budget.Budget) render.Doc { return view.LL1(b, c.name("G"), t) },
		Explain: func(b *budget.Budget) render.Doc {
			return view.Join(view.Heading("FIRST"), view.LookaheadSets(t.First), view.Heading("FOLLOW"), view.LookaheadSets(t.Follow), view.Heading("The table"),
				view.Para(view.Template("{A} → α stands under each terminal of FIRST(α), and under each of FOLLOW({A}) if α is nullable.", nil)), view.LL1(b, c.name("G"), t))
		},
	}
}

func lrTable(c *call) *value.Value {
	a := lr.Build(c.Budget, c.contextFree("G"), lr.Style(c.choice("style")))
	return &value.Value{
		Of:   value.Table{Answer: value.Decided(a.Conflicts == nil), Parser: a, Cells: func(b *budget.Budget) render.Table { return view.LRTable(b, a, whole, whole) }},
		Show: func(b *budget.Budget) render.Doc { return view.LR(b, c.name("G"), a) },
	}
}

func cyk(c *call) *value.Value {
	g := c.contextFree("G")
	if i := g.NotChomsky(); i != grammar.None {
		c.arguments["G"].Fail("TypeError", "`cyk` takes a grammar in Chomsky normal form, but the rule %s is in the way; write `cyk(cnf(%s), w)`", g.RuleString(g.Rules[i]), c.name("G"))
	}
	t := parse.NewCYK(c.Budget, g, c.word("w", g.Terminals))
	return &value.Value{
		Of: value.Table{Answer: value.Decided(t.Accepted), Cells: func(b *budget.Budget) render.Table {
			triangle := view.CYKTable(b, t)
			for i := range t.Word {
				triangle.Head = append(triangle.Head, view.Word(t.Word[i:i+1]))
			}
			return triangle
		}},
		Show: func(b *budget.Budget) render.Doc { return view.CYK(b, c.name("G"), t) },
	}
}

var endings = map[lookahead.Ending]value.Answer{lookahead.Accepted: value.Yes, lookahead.Rejected: value.No, lookahead.AtConflict: value.Unknown}

// parseWith runs an LL or an LR table on a word, and returns nil for any other table.
func parseWith(b *budget.Budget, parser any, input func(word.Alphabet) word.Word) *value.Value {
	var w word.Word
	var walk func(b *budget.Budget, visit func(read int, id func() value.Fields)) lookahead.Ending
	var show value.Display
	switch p := parser.(type) {
	case *lookahead.LL1:
		w, show = input(p.Grammar.Terminals), func(b *budget.Budget) render.Doc { return view.LL1Trace(b, p, w) }
		walk = func(b *budget.Budget, visit func(int, func() value.Fields)) lookahead.Ending {
			return p.Parse(b, w, func(c lookahead.Configuration) {
				visit(c.Read, func() value.Fields { return stackFields(b, p.Grammar, slices.Clone(c.Stack)) })
			})
		}
	case *lr.Automaton:
		w, show = input(p.Grammar.Terminals), func(b *budget.Budget) render.Doc { return view.LRTrace(b, p, w) }
		walk = func(b *budget.Budget, visit func(int, func() value.Fields)) lookahead.Ending {
			return p.Parse(b, w, func(c lr.Configuration) {
				visit(c.Read, func() value.Fields {
					var symbols []grammar.Symbol
					for _, e := range c.Stack[1:] {
						symbols = append(symbols, e.Symbol)
					}
					id := stackFields(b, p.Grammar, symbols)
					id["state"] = value.Int(int(c.Stack[len(c.Stack)-1].To)).String()
					return id
				})
			})
		}
	default:
		return nil
	}
	answer := endings[walk(b, func(int, func() value.Fields) {})]
	return &value.Value{Show: show, Of: value.Parse{Answer: answer, IDs: func(b *budget.Budget) (ids []value.Fields) {
		walk(b, func(read int, id func() value.Fields) {
			b.Alloc(16 * (len(w) - read))
			ids = append(ids, id())
			ids[len(ids)-1]["input"] = w[read:]
		})
		return ids
	}}}
}

// stackFields takes a stack with its top last.
func stackFields(b *budget.Budget, g *grammar.Grammar, stack []grammar.Symbol) value.Fields {
	b.Alloc(400 + 32*len(stack))
	slices.Reverse(stack)
	return value.Fields{"stack": g.Names(stack)}
}
