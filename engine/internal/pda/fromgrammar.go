package pda

import (
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/word"
)

// FromGrammar returns the PDA that accepts L(g) by empty stack, by carrying out
// leftmost derivations on its stack. The course's has two states and a bottom symbol z₀;
// Hopcroft's has one state, with S as the bottom symbol.
func FromGrammar(g *grammar.Grammar, hopcroft bool) *PDA {
	// On the stack there is no telling a variable from a terminal of the same name.
	taken, variables := word.NewNames(word.NewAlphabet(g.Terminals, g.Variables)), make([]string, len(g.Variables))
	for i, name := range g.Variables {
		if variables[i] = name; g.Terminals.Index(name) != word.Foreign {
			id := taken.Fresh(name)
			variables[i] = taken.List[id]
		}
	}
	m, q := PDA{Start: "q", Bottom: variables[g.Start], ByEmptyStack: true}, "q"
	if !hopcroft {
		bottom := taken.Fresh("z0")
		m.Start, m.Bottom, q = "q0", taken.List[bottom], "q1"
		m.Moves = []Move{{From: "q0", Pop: m.Initial(), To: q, Push: []string{variables[g.Start], m.Bottom}}}
	}
	for _, r := range g.Rules {
		body := g.Names(r.Right)
		for i, s := range r.Right {
			if s.IsVariable() {
				body[i] = variables[s]
			}
		}
		m.Moves = append(m.Moves, Move{From: q, Pop: []string{variables[r.Head()]}, To: q, Push: body})
	}
	for _, a := range g.Terminals {
		m.Moves = append(m.Moves, Move{From: q, Read: []string{a}, Pop: []string{a}, To: q})
	}
	if !hopcroft {
		m.Moves = append(m.Moves, Move{From: q, Pop: m.Initial(), To: q})
	}
	return New(m)
}
