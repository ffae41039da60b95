package fa

import (
	"fmt"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/digraph"
	"gramkernel/engine/internal/grammar"
)

// A Minimization is a complete DFA with no unreachable state, and its quotient.
type Minimization struct {
	Subsets *Subsets // nil if the automaton was such a DFA already
	DFA     *FA
	Class   []int32 // by state of DFA: its state in Minimal
	Minimal *FA
}

// next is the move of a complete DFA.
func (m *FA) next(q, a int32) int32 { return m.Moves[int(q)*len(m.Alphabet)+int(a)].To }

func (m *FA) isCompleteDFA() bool {
	return len(m.Moves) == len(m.States)*len(m.Alphabet) && m.Clash() == nil
}

// Successors lists the states that each state has a move to.
func (m *FA) Successors() [][]int32 {
	return grammar.Index(len(m.States), func(add func(key, value int32)) {
		for _, v := range m.Moves {
			add(v.From, v.To)
		}
	})
}

// Minimize finds the complete minimal DFA. Its states are numbered in the order of their first words.
func (m *FA) Minimize(b *budget.Budget) *Minimization {
	z := &Minimization{DFA: m}
	if !m.isCompleteDFA() || slices.Contains(digraph.Reach(m.Successors(), m.Start), false) {
		z.Subsets = m.Determinize(b)
		z.DFA = z.Subsets.DFA
	}
	d := z.DFA
	block := d.hopcroft(b)
	number := slices.Repeat([]int32{-1}, len(d.States))
	number[block[d.Start]] = 0
	var next []int32
	var accept []bool
	for order := []int32{d.Start}; len(accept) < len(order); {
		q := order[len(accept)]
		accept = append(accept, d.Accept[q])
		for _, v := range d.From(q) {
			if number[block[v.To]] < 0 {
				number[block[v.To]], order = int32(len(order)), append(order, v.To)
			}
			next = append(next, number[block[v.To]])
		}
	}
	for q := range block {
		block[q] = number[block[q]]
	}
	z.Class, z.Minimal = block, complete(newNames(len(accept), d), d.Alphabet, accept, next)
	return z
}

// hopcroft returns the block of each state in the coarsest stable partition, in O(kn log n).
// It reaches the partition that Rounds ends with, which can take n rounds.
func (m *FA) hopcroft(b *budget.Budget) []int32 {
	n, k := int32(len(m.States)), int32(len(m.Alphabet))
	b.Alloc(int(n) * (40 + 32*int(k)))
	sources := grammar.Index(int(n*k), func(add func(key, value int32)) {
		for _, v := range m.Moves {
			add(v.To*k+v.Read, v.From)
		}
	})
	// A block is a range of order. Its marked states stand at its front.
	type span struct{ from, marked, to int32 }
	order, place, block := make([]int32, n), make([]int32, n), make([]int32, n)
	for q := range n {
		order[q], place[q] = q, q
	}
	blocks := append(make([]span, 0, n), span{0, 0, n})
	var touched, splitters []int32
	mark := func(q int32) {
		s := &blocks[block[q]]
		if s.marked == s.from {
			touched = append(touched, block[q])
		}
		other := order[s.marked]
		order[place[q]], order[s.marked], place[other], place[q] = other, q, place[q], s.marked
		s.marked++
	}
	// The smaller part becomes the new block, and is the only one that must split others.
	split := func() {
		for _, i := range touched {
			s := blocks[i]
			rest, part := span{s.marked, s.marked, s.to}, span{s.from, s.from, s.marked}
			if part.to-part.from > rest.to-rest.from {
				rest, part = part, rest
			}
			if blocks[i] = rest; part.from < part.to {
				for _, q := range order[part.from:part.to] {
					block[q] = int32(len(blocks))
				}
				blocks, splitters = append(blocks, part), append(splitters, int32(len(blocks)))
			}
		}
		touched = touched[:0]
	}
	for q := range n {
		if m.Accept[q] {
			mark(q)
		}
	}
	var members []int32
	for split(); len(splitters) > 0; {
		s := blocks[splitters[len(splitters)-1]]
		splitters, members = splitters[:len(splitters)-1], append(members[:0], order[s.from:s.to]...)
		for a := range k {
			b.Step(1 + 3*len(members))
			for _, q := range members {
				for _, p := range sources[q*k+a] {
					mark(p)
				}
			}
			split()
		}
	}
	return block
}

// Rounds yields the partitions π₀, π₁, … of the course: states are together in πᵢ if no word
// of at most i symbols tells them apart. The last repeats the one before.
func (z *Minimization) Rounds(yield func(blocks [][]int32) bool) {
	d := z.DFA
	block, count := make([]int, len(d.States)), 0
	for {
		numbers, next := map[string]int{}, make([]int, len(d.States))
		var blocks [][]int32
		for q := range int32(len(d.States)) {
			signature := []int{block[q]}
			for a := range int32(len(d.Alphabet)) {
				signature = append(signature, block[d.next(q, a)])
			}
			key := fmt.Sprint(d.Accept[q], signature)
			if _, ok := numbers[key]; !ok {
				numbers[key], blocks = len(blocks), append(blocks, nil)
			}
			next[q] = numbers[key]
			blocks[next[q]] = append(blocks[next[q]], q)
		}
		if !yield(blocks) || len(blocks) == count {
			return
		}
		block, count = next, len(blocks)
	}
}
