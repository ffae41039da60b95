package language

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/rewrite"
	"gramkernel/engine/internal/word"
)

// Unrestricted is the language of a grammar of type 0 or 1. What its search
// cannot settle stops the computation, as a limit does.
type Unrestricted struct{ *grammar.Grammar }

// Alphabet returns the grammar's terminals.
func (l Unrestricted) Alphabet() word.Alphabet { return l.Terminals }

// Has searches for a derivation.
func (l Unrestricted) Has(b *budget.Budget, w word.Word) bool {
	d, outcome := rewrite.Derive(b, l.Grammar, w)
	if outcome.Stopped != nil {
		panic(outcome.Stopped)
	}
	return d != nil
}

func (Unrestricted) longest(*budget.Budget) int { return Unbounded }

func (l Unrestricted) slicer(s *store, _ int) func(int) slice {
	return func(n int) (x slice) {
		words, outcome := rewrite.Words(s.budget, l.Grammar, n)
		if outcome.Stopped != nil {
			panic(outcome.Stopped)
		}
		for _, w := range words {
			if len(w) == n {
				x = s.union(x, s.single(s.alphabet.Encode(w)))
			}
		}
		return x
	}
}
