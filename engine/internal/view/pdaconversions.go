package view

import (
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
