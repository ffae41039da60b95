package language

import (
	"encoding/binary"
	"slices"
	"strings"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/word"
)

// SameRules tries to prove two context-free languages equal, by showing that their grammars
// are one up to the names of variables: reduced, simplified, or in Chomsky normal form.
// It returns the words for which of those it was, or "".
func SameRules(b *budget.Budget, g, h *grammar.Grammar) (how string) {
	if transform.HasEmptyWord(g) != transform.HasEmptyWord(h) {
		return ""
	}
	defer b.Scope()()
	_ = b.Within(2_000_000+100*int64(g.Size()+h.Size()), func() {
		for _, form := range []struct {
			how  string
			make func(*transform.Working) *transform.Working
		}{
			{"without their useless symbols", (*transform.Working).Reduce},
			{"once simplified", func(w *transform.Working) *transform.Working { return w.Reduce().Simplify() }},
			{"in Chomsky normal form", func(w *transform.Working) *transform.Working { return w.Chomsky().Simplify() }},
		} {
			if alike(b, form.make(transform.Begin(b, g)).Grammar, form.make(transform.Begin(b, h)).Grammar) {
				how = form.how
				return
			}
		}
	})
	return how
}

// alike finds the coarsest partition of the variables of both grammars in which those of a block
// have the same bodies, block for block. By induction on trees, they derive the same words.
func alike(b *budget.Budget, g, h *grammar.Grammar) bool {
	if !slices.Equal(g.Terminals, h.Terminals) {
		return false
	}
	grammars := [2]*grammar.Grammar{g, h}
	blocks := [2][]int32{make([]int32, len(g.Variables)), make([]int32, len(h.Variables))}
	for count := 1; blocks[0][g.Start] == blocks[1][h.Start]; {
		var signatures word.Names
		for k, x := range grammars {
			b.Step(10 * x.Size())
			bodies := make([][]string, len(x.Variables))
			for _, r := range x.Rules {
				key := binary.AppendUvarint(nil, uint64(len(r.Right)))
				for _, s := range r.Right {
					if s.IsVariable() {
						s = grammar.Symbol(blocks[k][s])
					}
					key = binary.AppendVarint(key, int64(s))
				}
				bodies[r.Head()] = append(bodies[r.Head()], string(key))
			}
			for a := range bodies {
				blocks[k][a] = signatures.ID(strings.Join(word.NewAlphabet(bodies[a]), ""))
			}
		}
		if len(signatures.List) == count {
			return blocks[0][g.Start] == blocks[1][h.Start]
		}
		count = len(signatures.List)
	}
	return false
}
