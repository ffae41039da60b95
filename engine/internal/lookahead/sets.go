// Package lookahead holds the FIRST and FOLLOW sets, and the LL(1) table that rests on them.
package lookahead

import (
	"cmp"
	"math/bits"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/digraph"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/transform"
)

// A Set holds places in an alphabet. The place after the last stands for the end of the input.
type Set []uint64

// NewSet returns an empty set for a grammar.
func NewSet(b *budget.Budget, g *grammar.Grammar) Set {
	words := len(g.Terminals)/64 + 1
	b.Alloc(24 + 8*words)
	return make(Set, words)
}

// End returns the place that stands for the end of the input.
func End(g *grammar.Grammar) int32 { return int32(len(g.Terminals)) }

// Add adds a place.
func (s Set) Add(t int32) { s[t/64] |= 1 << (t % 64) }

// Has reports whether a place is in the set.
func (s Set) Has(t int32) bool { return s[t/64]>>(t%64)&1 == 1 }

// Include adds all of another set, and reports whether that added anything.
func (s Set) Include(other Set) (grew bool) {
	for i, w := range other {
		grew, s[i] = grew || w&^s[i] != 0, s[i]|w
	}
	return grew
}

// Claim is Include that also adds to twice whatever was in the set already.
func (s Set) Claim(other, twice Set) {
	for i, w := range other {
		twice[i], s[i] = twice[i]|s[i]&w, s[i]|w
	}
}

// All yields the places in order.
func (s Set) All(yield func(int32) bool) {
	for i, w := range s {
		for ; w != 0; w &= w - 1 {
			if !yield(int32(64*i + bits.TrailingZeros64(w))) {
				return
			}
		}
	}
}

// Sets holds FIRST or FOLLOW of each variable, with the rounds that built them.
type Sets struct {
	Grammar  *grammar.Grammar
	Of       []Set
	Nullable []bool   // for FIRST: whose sets have ε
	Rounds   [][]Gain // a round reads only the round before it
}

// A Gain is what one rule added to a variable's set.
type Gain struct {
	Variable grammar.Symbol
	Rule     int32 // grammar.None for the end of the input after the start symbol
	Added    Set
}

// A flow says that by some rule a variable's set includes another set.
type flow struct {
	to   grammar.Symbol
	rule int32
	from Set
}

func newSets(b *budget.Budget, g *grammar.Grammar) *Sets {
	s := &Sets{Grammar: g, Of: make([]Set, len(g.Variables))}
	for a := range s.Of {
		s.Of[a] = NewSet(b, g)
	}
	return s
}

// saturate starts from what is given, and passes each gain on to the variables that follow from it.
func (s *Sets) saturate(b *budget.Budget, given []flow, onward [][]flow) *Sets {
	for len(given) > 0 {
		var gains []Gain
		var next []flow
		slices.SortStableFunc(given, func(x, y flow) int { return cmp.Or(int(x.rule-y.rule), int(x.to-y.to)) })
		for _, f := range given {
			b.Step(8 + len(f.from))
			if known := s.Of[f.to]; slices.EqualFunc(f.from, known, func(x, y uint64) bool { return x&^y == 0 }) {
				continue
			}
			added := NewSet(b, s.Grammar)
			for i, w := range f.from {
				added[i] = w &^ s.Of[f.to][i]
			}
			s.Of[f.to].Include(added)
			if n := len(gains) - 1; n >= 0 && gains[n].Variable == f.to && gains[n].Rule == f.rule {
				gains[n].Added = slices.Clone(gains[n].Added)
				gains[n].Added.Include(added)
			} else {
				gains = append(gains, Gain{f.to, f.rule, added})
			}
			for _, on := range onward[f.to] {
				next = append(next, flow{on.to, on.rule, added})
			}
		}
		if given = next; gains != nil {
			s.Rounds = append(s.Rounds, gains)
		}
	}
	return s
}

// First finds the terminals that can start a form derived from each variable.
func First(b *budget.Budget, g *grammar.Grammar) *Sets {
	s, onward := newSets(b, g), make([][]flow, len(g.Variables))
	s.Nullable = transform.Nullable(g).Variables()
	var given []flow
	for i, r := range g.Rules {
		for _, x := range r.Right {
			if x.IsTerminal() {
				given = append(given, flow{r.Head(), int32(i), NewSet(b, g)})
				given[len(given)-1].from.Add(x.Index())
				break
			}
			if onward[x] = append(onward[x], flow{to: r.Head(), rule: int32(i)}); !s.Nullable[x] {
				break
			}
		}
	}
	return s.saturate(b, given, onward)
}

// Starts adds FIRST of a form to a set, and reports whether the form is nullable.
func (s *Sets) Starts(into Set, form []grammar.Symbol) (nullable bool) {
	for _, x := range form {
		if x.IsTerminal() {
			into.Add(x.Index())
			return false
		}
		if into.Include(s.Of[x]); !s.Nullable[x] {
			return false
		}
	}
	return true
}

// Follow finds the terminals that stand right after each variable in some sentential form.
// So the rules of variables that are not reachable add nothing.
func Follow(b *budget.Budget, first *Sets) *Sets {
	g := first.Grammar
	s, onward := newSets(b, g), make([][]flow, len(g.Variables))
	given := []flow{{g.Start, grammar.None, NewSet(b, g)}}
	given[0].from.Add(End(g))
	reachable := digraph.Reach(g.Successors(), int32(g.Start))
	for i, r := range g.Rules {
		if !reachable[r.Head()] {
			continue
		}
		after, last := NewSet(b, g), true
		for k, x := range slices.Backward(r.Right) {
			if x.IsVariable() {
				if given = append(given, flow{x, int32(i), after}); last {
					onward[r.Head()] = append(onward[r.Head()], flow{to: x, rule: int32(i)})
				}
			}
			before := NewSet(b, g)
			if first.Starts(before, r.Right[k:k+1]) {
				before.Include(after)
			} else {
				last = false
			}
			after = before
		}
	}
	return s.saturate(b, given, onward)
}
