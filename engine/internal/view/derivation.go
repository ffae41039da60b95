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
	var frames []render.Doc
	for i, form := range d.Some(func(i int) bool { return shown(i, n) || shown(i-1, n) }) {
		b.Step(1 + len(form)/4)
		addRow(&t, i, n, func() []render.Text {
			row := []render.Text{nil, nil, s.Form(form), nil}
			if last = row[2]; i < len(d.Steps) {
				at := int(d.Steps[i].At)
				row[2] = s.formMarking(form, at, at+len(d.Grammar.Rules[d.Steps[i].Rule].Left), render.Focus)
			}
			if i > 0 {
				row[0], row[1], row[3] = Say(i), Say(math("⇒")), s.RuleAt(int(d.Steps[i-1].Rule))
			}
			if n <= maxFrames {
				made := last
				if i > 0 {
					at := int(d.Steps[i-1].At)
					made = s.formMarking(form, at, at+len(d.Grammar.Rules[d.Steps[i-1].Rule].Right), render.New)
				}
				frames = append(frames, Join(caption(made, row[3]), grownTree(d, i)))
			}
			return row
		})
	}
	kind := map[grammar.Order]string{grammar.Leftmost: "A leftmost derivation", grammar.Rightmost: "A rightmost derivation", grammar.AnyOrder: "A derivation"}
	head := Para(strong(kind[d.Order]), " of ", last, ", in ", Count(len(d.Steps), "step"), ".")
	return Join(head, stepped(frames, withGap(t, n, "step")))
}

// grownTree draws the tree as far as the first steps of a derivation have grown it.
func grownTree(d *grammar.Derivation, steps int) render.Doc {
	if d.Tree == nil {
		return nil
	}
	grownAt := map[int32]int{-1: -1} // by node: the step, from 0, that gives it children
	for i, step := range d.Steps {
		grownAt[step.Node] = i
	}
	return markedTree(d.Tree, func(node int32, n *render.TreeNode) {
		parent := ^node
		if node >= 0 {
			parent = d.Tree.Nodes[node].Parent
		}
		n.Hidden = grownAt[parent] >= steps
		if steps < len(d.Steps) && d.Steps[steps].Node == node {
			n.Label.Mark = render.Focus
		} else if parent >= 0 && grownAt[parent] == steps-1 {
			n.Label.Mark = render.New
		}
	})
}
