package view

import (
	"strconv"

	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/pda"
	"gramkernel/render"
)

// FromGrammar shows where each move of a grammar's PDA comes from.
func FromGrammar(g *grammar.Grammar, m *pda.PDA, hopcroft bool) render.Doc {
	rules, moves, first := Spell(g), spellPDA(m), 1
	if hopcroft {
		first = 0
	}
	t := render.Table{Head: heads("Move", "Why")}
	for i, v := range m.Moves {
		addRow(&t, i, len(m.Moves), func() []render.Text {
			why := Say("the derivation is over: empty the stack")
			switch k := i - first; {
			case k < 0:
				why = Say("put the start symbol on the stack")
			case k < len(g.Rules):
				why = Say("expand by ", rules.RuleAt(k))
			case len(v.Read) > 0:
				why = Say("match ", Terminal(v.Read[0]), " with the input")
			}
			return []render.Text{moves.move(v), mutedText(why)}
		})
	}
	return Join(Para("The stack holds what is left of a leftmost derivation. A variable on top is replaced by a body; a terminal on top must be the next one read."),
		beside(withGap(t, len(m.Moves), "move"), moves.diagram("", -1)))
}

// Acceptance shows the moves that change how a PDA accepts.
func Acceptance(before, after *pda.PDA) render.Doc {
	s, t := spellPDA(after), render.Table{Head: heads("New move", "Why")}
	added := append(after.Moves[:1:1], after.Moves[1+len(before.Moves):]...)
	for i, v := range added {
		addRow(&t, i, len(added), func() []render.Text {
			why := "go on emptying the stack"
			switch {
			case i == 0:
				why = "put the old stack over a new bottom"
			case !after.ByEmptyStack:
				why = "the old stack is empty: accept"
			case v.From != v.To:
				why = "a final state: start to empty the stack"
			}
			return []render.Text{marked(s.move(v), render.New), Say(muted(why))}
		})
	}
	says := Say(" keeps the stack from emptying by accident. From a final state, the stack can be emptied.")
	if !after.ByEmptyStack {
		says = Say(" comes to the top just when the old stack is empty, and then a final state can be entered.")
	}
	return Join(Para("Every old move stays. The new bottom symbol ", Variable(after.Bottom), says), beside(withGap(t, len(added), "move"), s.diagram("", -1)))
}

// Triples shows the rules that each move of a PDA gives.
func Triples(given *pda.PDA, t pda.Triples, all bool) (doc render.Doc) {
	if t.PDA != given {
		doc = Join(Heading("Prepare the PDA"), Para("The construction needs acceptance by empty stack, and moves that each pop exactly one symbol."), PDA("", t.PDA))
	}
	doc = append(doc, Heading("The rules, by move"),
		Para(Template("{[p,Z,q]} derives the words that take the PDA from {p} to {q} while it pops {Z}. A move gives a rule for each choice of the states in between.", nil)))
	if !all {
		doc = append(doc, Note("Every choice would give too many rules, so only the useful ones were built."))
	}
	rules, moves := Spell(t.Grammar), spellPDA(t.PDA)
	table := render.Table{Head: heads("Move", "Rules")}
	groups := grouped(len(t.Move), func(i int) string { return strconv.Itoa(int(t.Move[i])) })
	for k, group := range groups {
		addRow(&table, k, len(groups), func() []render.Text {
			row := []render.Text{Say(muted("the start")), nil}
			if move := t.Move[group[0]]; move >= 0 {
				row[0] = moves.move(t.PDA.Moves[move])
			}
			const most = 16
			for _, i := range group[:min(len(group), most)] {
				row[1] = append(append(row[1], lineBreak), rules.RuleAt(i)...)
			}
			if row[1] = row[1][1:]; len(group) > most {
				row[1] = Say(row[1], lineBreak, muted("and "+Count(len(group)-most, "more rule")))
			}
			return row
		})
	}
	return Join(doc, withGap(table, len(groups), "move"))
}
