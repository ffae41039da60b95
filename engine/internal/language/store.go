// Package language answers questions about languages as sets of words: which words,
// how many, and where two languages differ.
//
// The words of one length form a finite set, a slice. Each slice is a node of a
// hash-consed decision diagram, all in one store, so equal slices are the same
// node, a word is a path, and counting is counting paths.
package language

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/word"
)

// A slice is a set of words of one length.
type slice int32

const (
	nothing   slice = 0
	emptyWord slice = 1 // {ε}
)

// A node is the set symbol·rest ∪ others, where rest is not empty and
// the words of others start with later symbols.
type node struct {
	symbol       int32
	rest, others slice
}

type operation int32

const (
	opUnion operation = iota + 1
	opIntersect
	opMinus
	opConcat
)

type memo struct {
	op           operation
	x, y, result slice
}

// maxDepth keeps the operations, which recurse along a path of the diagram, far from Go's own limit.
const maxDepth = 2_000_000

type store struct {
	budget   *budget.Budget
	alphabet word.Alphabet
	nodes    []node
	unique   []slice // open addressing; nothing marks a free slot
	memos    []memo  // a newer result overwrites an older one in the same slot
	depth    int
}

func newStore(b *budget.Budget, alphabet word.Alphabet) *store {
	return &store{budget: b, alphabet: alphabet, nodes: make([]node, 2, 128), unique: make([]slice, 256), memos: make([]memo, 256)}
}

func hash(a, b, c int32) uint64 {
	h := (uint64(uint32(b))<<32 | uint64(uint32(c))) + uint64(a)*0x2545F4914F6CDD1D
	h *= 0x9E3779B97F4A7C15
	return (h ^ h>>32) * 0xD6E8FEB86659FD93 >> 32
}

// make returns the one node for symbol·rest ∪ others.
func (s *store) make(symbol int32, rest, others slice) slice {
	if rest == nothing {
		return others
	}
	n, mask := node{symbol, rest, others}, uint64(len(s.unique)-1)
	i := hash(symbol, int32(rest), int32(others)) & mask
	for ; s.unique[i] != nothing; i = (i + 1) & mask {
		if s.nodes[s.unique[i]] == n {
			return s.unique[i]
		}
	}
	x := slice(len(s.nodes))
	s.nodes = append(s.nodes, n)
	s.unique[i] = x
	if len(s.nodes) == cap(s.nodes) {
		s.grow()
	}
	return x
}

// grow doubles the store, keeping the table of nodes at most half full.
func (s *store) grow() {
	s.nodes = budget.Grow(s.budget, s.nodes, 1, 12)
	size := 2 * cap(s.nodes)
	s.budget.Alloc(4*size + 16*size/2)
	s.budget.Free(4*len(s.unique) + 16*len(s.memos))
	unique, memos := make([]slice, size), make([]memo, size/2)
	for x, n := range s.nodes[2:] {
		s.budget.Step(1)
		i := hash(n.symbol, int32(n.rest), int32(n.others)) & uint64(size-1)
		for unique[i] != nothing {
			i = (i + 1) & uint64(size-1)
		}
		unique[i] = slice(x + 2)
	}
	for _, m := range s.memos {
		s.budget.Step(1)
		if m.op != 0 {
			memos[hash(int32(m.op), int32(m.x), int32(m.y))&uint64(len(memos)-1)] = m
		}
	}
	s.unique, s.memos = unique, memos
}

func (s *store) union(x, y slice) slice     { return s.apply(opUnion, x, y) }
func (s *store) intersect(x, y slice) slice { return s.apply(opIntersect, x, y) }
func (s *store) minus(x, y slice) slice     { return s.apply(opMinus, x, y) }
func (s *store) concat(x, y slice) slice    { return s.apply(opConcat, x, y) }

// apply combines two slices. Except for opConcat, they have the same length.
func (s *store) apply(op operation, x, y slice) slice {
	switch op {
	case opUnion, opIntersect:
		if x > y {
			x, y = y, x
		}
		if x == y || x == nothing && op == opUnion {
			return y
		}
	case opMinus:
		if x == y {
			return nothing
		}
		if y == nothing {
			return x
		}
	case opConcat:
		if x == emptyWord || y == nothing {
			return y
		}
		if y == emptyWord {
			return x
		}
	}
	if x == nothing {
		return nothing
	}
	h := hash(int32(op), int32(x), int32(y))
	if m := &s.memos[h&uint64(len(s.memos)-1)]; m.x == x && m.y == y && m.op == op {
		return m.result
	}
	s.budget.Step(12)
	if s.depth++; s.depth > maxDepth {
		panic(budget.Exceeded(budget.Memory, s.budget.Limits))
	}
	var result slice
	switch a, b := s.nodes[x], s.nodes[y]; {
	case op == opConcat:
		result = s.make(a.symbol, s.apply(op, a.rest, y), s.apply(op, a.others, y))
	case a.symbol == b.symbol:
		result = s.make(a.symbol, s.apply(op, a.rest, b.rest), s.apply(op, a.others, b.others))
	case a.symbol < b.symbol:
		if result = s.apply(op, a.others, y); op != opIntersect {
			result = s.make(a.symbol, a.rest, result)
		}
	default:
		if result = s.apply(op, x, b.others); op == opUnion {
			result = s.make(b.symbol, b.rest, result)
		}
	}
	s.depth--
	s.memos[h&uint64(len(s.memos)-1)] = memo{op, x, y, result}
	return result
}

// single returns the slice of one word.
func (s *store) single(code []int32) slice {
	s.budget.Step(4 * len(code))
	x := emptyWord
	for i := len(code) - 1; i >= 0; i-- {
		x = s.make(code[i], x, nothing)
	}
	return x
}

// words returns the first words of a slice, at most limit, by code point.
func (s *store) words(x slice, limit int) (words []word.Word) {
	var path []slice
	for x != nothing && len(words) < limit {
		for ; x != emptyWord; x = s.nodes[x].rest {
			path = append(path, x)
		}
		s.budget.Alloc(32 + 16*len(path))
		w := make(word.Word, len(path))
		for i, n := range path {
			w[i] = s.alphabet[s.nodes[n].symbol]
		}
		words = append(words, w)
		for x = nothing; x == nothing && len(path) > 0; path = path[:len(path)-1] {
			x = s.nodes[path[len(path)-1]].others
		}
	}
	return words
}
