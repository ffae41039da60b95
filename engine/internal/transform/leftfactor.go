package transform

import (
	"slices"
	"strings"

	"gramkernel/engine/internal/grammar"
)

// LeftFactor rewrites A → αβ | αγ as A → αA′, A′ → β | γ, until no two bodies of a variable start alike.
func (w *Working) LeftFactor() *Working {
	type key struct{ head, first grammar.Symbol }
	for {
		g, alike, found := w.Grammar, map[key][]int32{}, false
		for i, r := range g.Rules {
			if len(r.Right) > 0 {
				k := key{r.Head(), r.Right[0]}
				alike[k] = append(alike[k], int32(i))
				found = found || len(alike[k]) > 1
			}
		}
		if !found {
			return w
		}
		e := w.edit("Factor out common prefixes", "{A} → αβ | αγ, with α as long as can be, becomes {A} → α{A'} and {A'} → β | γ.")
		for i, r := range g.Rules {
			if len(r.Right) == 0 || len(alike[key{r.Head(), r.Right[0]}]) == 1 {
				e.keep(r)
			} else if group := alike[key{r.Head(), r.Right[0]}]; int(group[0]) == i {
				e.factor(g, group)
			}
		}
		e.done(because("it starts like another body"))
	}
}

func (e *edit) factor(g *grammar.Grammar, group []int32) {
	first := g.Rules[group[0]]
	n := len(first.Right)
	for _, i := range group[1:] {
		body, k := g.Rules[i].Right, 0
		for k < min(n, len(body)) && body[k] == first.Right[k] {
			k++
		}
		n = k
	}
	rest := e.Fresh(strings.TrimRight(g.Name(first.Head()), "'") + "'")
	e.add(Reason{Text: "the common prefix"}, first.Head(), append(slices.Clip(first.Right[:n]), rest)...)
	for _, i := range group {
		e.add(Reason{Text: "the rest of {rule}", From: i}, rest, g.Rules[i].Right[n:]...)
	}
}
