package view

import (
	"strconv"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/language"
	"gramkernel/engine/internal/lookahead"
	"gramkernel/engine/internal/lr"
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

var styleNames = map[lr.Style]string{lr.LR0: "LR(0)", lr.SLR: "SLR(1)", lr.LALR: "LALR(1)", lr.LR1: "LR(1)"}

func itemSet(q int32) render.Span { return Variable("I" + strconv.Itoa(int(q))) }

func (s Speller) action(a lr.Action) render.Text {
	switch {
	case a.Shift:
		return Say("shift, and go to ", strconv.Itoa(int(a.Number)))
	case a.Number == 0:
		return Say("accept")
	}
	return Say("reduce by ", s.RuleAt(int(a.Number)))
}

// LRTable returns up to so many rows and columns of the action and goto table.
func LRTable(b *budget.Budget, a *lr.Automaton, rows, columns int) render.Table {
	g, s := a.Grammar, Spell(a.Grammar)
	t := render.Table{Head: heads("State"), Align: []render.Align{render.Right}}
	looks := min(columns, int(lookahead.End(g))+1)
	gotos := min(columns-looks, len(g.Variables)-1)
	for look := range int32(looks) {
		t.Head = append(t.Head, Say(s.look(look)))
	}
	for x := range grammar.Symbol(gotos) {
		t.Head = append(t.Head, Say(s.Symbol(x+1)))
	}
	for q := range int32(min(rows, len(a.States))) {
		b.Alloc(100 * len(t.Head))
		row := make([]render.Text, len(t.Head))
		row[0] = Say(strconv.Itoa(int(q)))
		for look := range int32(looks) {
			actions := a.Actions(lr.Cell{State: q, Look: look})
			row[1+look] = entries(len(actions), func(i int) render.Text {
				if actions[i] == (lr.Action{}) {
					return Say("acc")
				}
				return Say(map[bool]string{true: "s", false: "r"}[actions[i].Shift] + strconv.Itoa(int(actions[i].Number)))
			})
		}
		for _, e := range a.States[q].Edges {
			if e.Symbol.IsVariable() && int(e.Symbol) <= gotos {
				row[looks+int(e.Symbol)] = Say(strconv.Itoa(int(e.To)))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (s Speller) item(it lr.Item) render.Text {
	r := s.g.Rules[it.Rule]
	t := Say(s.Symbol(r.Head()), math(" → "), sequence(len(r.Right)+1, int(it.Dot), s.spaced, func(i int) render.Span {
		if i == int(it.Dot) {
			return math("•")
		}
		return s.Symbol(r.Right[i-min(1, max(0, i-int(it.Dot)))])
	}))
	if it.Look != nil {
		t = Say(t, math(",  "), s.looks(it.Look, false))
	}
	return t
}

// itemSets draws the automaton with the items in its states. A large one is a table.
func itemSets(b *budget.Budget, a *lr.Automaton) render.Doc {
	const mostDrawn, mostItems = 30, 16
	s, n := Spell(a.Grammar), int32(min(len(a.States), maxRows/4))
	graph := render.Graph{Alt: "The " + styleNames[a.Style] + " automaton, with " + Count(len(a.States), "item set")}
	t := render.Table{Head: heads("State", "Items", "Goes to")}
	for q := range n {
		node, items := render.GraphNode{Label: Say(itemSet(q)), Start: q == 0}, a.Items(b, q)
		var cell, onward render.Text
		for _, it := range items[:min(len(items), mostItems)] {
			node.Lines = append(node.Lines, s.item(it))
		}
		if len(items) > mostItems {
			node.Lines = append(node.Lines, Say(muted("and "+Count(len(items)-mostItems, "more item"))))
		}
		for _, line := range node.Lines {
			cell = append(append(cell, lineBreak), line...)
		}
		for k, e := range a.States[q].Edges {
			graph.Edges = append(graph.Edges, render.GraphEdge{From: int(q), To: int(e.To), Labels: []render.Text{Say(s.Symbol(e.Symbol))}})
			if k < mostItems {
				onward = Say(onward, lineBreak, itemSet(e.To), " on ", s.Symbol(e.Symbol))
			}
		}
		graph.Nodes, t.Rows = append(graph.Nodes, node), append(t.Rows, []render.Text{node.Label, cell[1:], onward[min(1, len(onward)):]})
	}
	if graph.Fallback = shortenedTable(t, len(a.States), 2); len(a.States) > mostDrawn {
		return graph.Fallback
	}
	for _, c := range a.Conflicts {
		graph.Nodes[c.State].Mark = render.Wrong
	}
	return render.Doc{graph}
}

// LR shows the verdict, the conflicts, the table with its numbered rules, and the item sets.
func LR(b *budget.Budget, name string, a *lr.Automaton) render.Doc {
	g, s := a.Grammar, Spell(a.Grammar)
	cells := a.Conflicts[:min(len(a.Conflicts), maxConflicts)]
	doc := s.conflicts(name, styleNames[a.Style], len(a.Conflicts), language.LRExamples(b, a, cells), func(i int) (render.Text, int32, render.Text) {
		actions := a.Actions(cells[i])
		return Say("state ", int(cells[i].State)), cells[i].Look, marked(entries(len(actions), func(k int) render.Text { return s.action(actions[k]) }), render.Unmarked)
	})
	rules := render.Table{Head: heads("", "Rule"), Align: []render.Align{render.Right}}
	for i := range g.Rules {
		addRow(&rules, i, len(g.Rules), func() []render.Text { return []render.Text{Say(i), s.RuleAt(i)} })
	}
	table := shortenedTable(LRTable(b, a, maxRows/4, maxColumns), len(a.States), len(g.Terminals)+len(g.Variables))
	return Join(doc, beside(table, withGap(rules, len(g.Rules), "rule")), Heading("The item sets"), itemSets(b, a))
}

// LRTrace shows the stack, top last, at each step of a shift-reduce parse.
func LRTrace(b *budget.Budget, a *lr.Automaton, w word.Word) render.Doc {
	s := Spell(a.Grammar)
	return parseTrace(a.Grammar, w, render.Left, func(row func(int, func() (render.Text, render.Text))) lookahead.Ending {
		return a.Parse(b, w, func(c lr.Configuration) {
			row(c.Read, func() (stack, action render.Text) {
				n := 2*len(c.Stack) - 1
				return sequence(n, n, true, func(i int) render.Span {
					if i%2 == 0 {
						return muted(strconv.Itoa(int(c.Stack[i/2].To)))
					}
					return s.Symbol(c.Stack[i/2+1].Symbol)
				}), entries(len(c.Actions), func(k int) render.Text { return s.action(c.Actions[k]) })
			})
		})
	})
}
