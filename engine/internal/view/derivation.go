package view

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/render"
)

// Derivation shows each form with what the next step rewrites marked, and the rule that made it.
func Derivation(b *budget.Budget, d *grammar.Derivation) render.Doc {
	s, n := Spell(d.Grammar), len(d.Steps)+1
	t := render.Table{Head: heads("Step", "", "Sentential form", "By the rule"), Align: []render.Align{render.Right}}
	var last render.Text
	for i, form := range d.Forms() {
		b.Step(1 + len(form)/64)
		addRow(&t, i, n, func() []render.Text {
			row := []render.Text{nil, nil, s.Form(form), nil}
			if last = row[2]; i < len(d.Steps) {
				at := int(d.Steps[i].At)
				row[2] = s.formMarking(form, at, at+len(d.Grammar.Rules[d.Steps[i].Rule].Left), render.Focus)
			}
			if i > 0 {
				row[0], row[1], row[3] = Say(i), Say(math("⇒")), s.RuleAt(int(d.Steps[i-1].Rule))
			}
			return row
		})
	}
	kind := map[grammar.Order]string{grammar.Leftmost: "A leftmost derivation", grammar.Rightmost: "A rightmost derivation", grammar.AnyOrder: "A derivation"}
	head := Para(strong(kind[d.Order]), " of ", last, ", in ", Count(len(d.Steps), "step"), ".")
	return Join(head, withGap(t, n, "step"))
}
