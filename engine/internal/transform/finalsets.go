package transform

import (
	"slices"

	"gramkernel/engine/internal/grammar"
)

// These find the variables of a last W_i set without its rounds, which only explain needs.

func nullableVariables(g *grammar.Grammar) []bool   { return sweep(g, NullableSet, false) }
func generatingVariables(g *grammar.Grammar) []bool { return sweep(g, GeneratingSet, true) }

// sweep goes through the rules a few times, which settles most grammars and needs no index.
// More would be quadratic, so it leaves the rest to saturate.
func sweep(g *grammar.Grammar, set Set, terminalsGiven bool) []bool {
	in := make([]bool, len(g.Variables))
	lacking := func(s grammar.Symbol) bool { return s.IsVariable() && !in[s] || s.IsTerminal() && !terminalsGiven }
	for range 8 {
		grown := false
		for _, r := range slices.Backward(g.Rules) {
			if !in[r.Head()] && !slices.ContainsFunc(r.Right, lacking) {
				in[r.Head()], grown = true, true
			}
		}
		if !grown {
			return in
		}
	}
	return saturate(g, set, terminalsGiven).Variables()
}

func reachableVariables(g *grammar.Grammar) []bool {
	in, byHead, found := make([]bool, len(g.Variables)), g.ByHead(), []grammar.Symbol{g.Start}
	in[g.Start] = true
	for next := 0; next < len(found) && len(found) < len(in); next++ {
		for _, i := range byHead[found[next]] {
			for _, s := range g.Rules[i].Right {
				if s.IsVariable() && !in[s] {
					in[s], found = true, append(found, s)
				}
			}
		}
	}
	return in
}
