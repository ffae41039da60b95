package view

import (
	"slices"

	"gramkernel/engine/internal/fa"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

// pumped shows a split whose odd parts can be repeated, and the first words that repeating them gives.
func pumped(names string, parts []word.Word) (answer render.Text, table render.Table) {
	table = render.Table{Head: []render.Text{Say(Variable("i")), nil}}
	for k, part := range parts {
		name := Variable(names[k : k+1])
		answer = Say(answer, math(", "), name, math(" = "), marked(Word(part), []render.Mark{render.Unmarked, render.Focus}[k%2]))
		if k%2 == 1 {
			name.Sup = "i"
		}
		table.Head[1] = append(table.Head[1], name)
	}
	for i := range 4 {
		var w word.Word
		var marks []render.Mark
		for k, part := range parts {
			part = slices.Repeat(part, []int{1, i}[k%2])
			w, marks = append(w, part...), append(marks, slices.Repeat([]render.Mark{[]render.Mark{render.Unmarked, render.Focus}[k%2]}, len(part))...)
		}
		table.Rows = append(table.Rows, []render.Text{Say(i), sequence(len(w), -1, !allShort(w), func(k int) render.Span {
			span := Terminal(w[k])
			span.Mark = marks[k]
			return span
		})})
	}
	return answer[1:], table
}

// PumpTree draws the split of the pumping lemma on a tree.
func PumpTree(t *grammar.Tree, r grammar.Repeat, parts []word.Word) render.Doc {
	answer, table := pumped("uvxyz", parts)
	a, position := Spell(t.Grammar).Symbol(t.Nodes[r.Upper].Symbol), map[int32]int{}
	for i, n := range t.Nodes {
		if n.Symbol.IsTerminal() {
			position[int32(i)] = len(position)
		}
	}
	return Join(Para(strong("The word pumps:"), " ", answer, "."),
		Para(a, " stands below itself in the tree, so ", a, math(" ⇒* "), Variable("v"), a, Variable("y"), " can be left out or repeated."),
		beside(markedTree(t, func(node int32, n *render.TreeNode) {
			if at, isLeaf := position[node]; isLeaf && (r.Cuts[0] <= at && at < r.Cuts[1] || r.Cuts[2] <= at && at < r.Cuts[3]) {
				n.Label.Mark = render.Focus
			} else if node == r.Upper || node == r.Lower {
				n.Label.Mark = render.New
			}
		}), render.Doc{table}))
}

// PumpRun draws the split of the pumping lemma on a DFA: the moves from one place to another are a loop.
func PumpRun(m *fa.FA, moves []fa.Move, from, to int, parts []word.Word) render.Doc {
	answer, table := pumped("xyz", parts)
	path := sequence(len(moves)+1, from, true, func(i int) render.Span {
		span := Variable(m.States[m.Start])
		if i > 0 {
			span = Variable(m.States[moves[i-1].To])
		}
		if i == from || i == to {
			span.Mark = render.New
		}
		return span
	})
	return Join(Para(strong("The word pumps:"), " ", answer, "."),
		Para("The run goes through ", path, ". Reading ", Variable("y"), " is a loop, which can be left out or repeated."),
		beside(faDiagram(m, moves[from].From, moves[from:to]...), render.Doc{table}))
}
