// Package pda holds pushdown automata, their runs and their conversions.
package pda

import (
	"slices"
	"strings"

	"gramkernel/engine/internal/word"
)

// A Move is δ(From, Read, Pop) ∋ (To, Push). Stacks are written top first.
type Move struct {
	From      string
	Read, Pop []string
	To        string
	Push      []string
}

// A PDA is immutable once New has returned it.
type PDA struct {
	Start        string
	Bottom       string // "" if the stack starts empty
	ByEmptyStack bool
	Accept       []string
	Moves        []Move

	States       []string // in order of mention
	Input        word.Alphabet
	StackSymbols []string // in order of mention
}

// New completes m: it drops repeated moves, and adds to the states and alphabets all that is mentioned.
func New(m PDA) *PDA {
	states, stack, input := word.NewNames([]string{m.Start}), &word.Names{}, slices.Clone(m.Input)
	if m.Bottom != "" {
		stack.ID(m.Bottom)
	}
	var moves []Move
	seen := map[[5]string]bool{}
	for _, v := range m.Moves {
		key := [5]string{v.From, v.To, strings.Join(v.Read, "\x00"), strings.Join(v.Pop, "\x00"), strings.Join(v.Push, "\x00")}
		if seen[key] {
			continue
		}
		seen[key], moves, input = true, append(moves, v), append(input, v.Read...)
		states.ID(v.From)
		states.ID(v.To)
		for _, s := range slices.Concat(v.Pop, v.Push) {
			stack.ID(s)
		}
	}
	for _, q := range slices.Concat(m.Accept, m.States) {
		states.ID(q)
	}
	m.Accept = word.NewNames(m.Accept).List
	m.Moves, m.States, m.StackSymbols, m.Input = moves, states.List, stack.List, word.NewAlphabet(input)
	return &m
}

// Initial returns the stack that a run starts with.
func (m *PDA) Initial() []string {
	if m.Bottom == "" {
		return nil
	}
	return []string{m.Bottom}
}

// An ID is an instantaneous description. Its stack is kept bottom first, so that moves are cheap.
type ID struct {
	State string
	Read  int // symbols of the word
	pile  []string
}

// Height returns the number of symbols on the stack.
func (id ID) Height() int { return len(id.pile) }

// Stack returns at most n symbols of the stack, top first.
func (id ID) Stack(n int) []string {
	top := slices.Clone(id.pile[max(0, len(id.pile)-n):])
	slices.Reverse(top)
	return top
}

func (id ID) after(v Move) ID {
	id.State, id.Read, id.pile = v.To, id.Read+len(v.Read), id.pile[:len(id.pile)-len(v.Pop)]
	for _, s := range slices.Backward(v.Push) {
		id.pile = append(id.pile, s)
	}
	return id
}

// A Trace is a chain of moves from the first ID.
type Trace struct {
	PDA   *PDA
	Word  word.Word
	Moves []int32
}

// IDs yields the first ID and the one after each move. An ID is good until the next is yielded.
func (t *Trace) IDs(yield func(int, ID) bool) {
	id := ID{State: t.PDA.Start, pile: t.PDA.Initial()}
	for i, v := range t.Moves {
		if !yield(i, id) {
			return
		}
		id = id.after(t.PDA.Moves[v])
	}
	yield(len(t.Moves), id)
}

// Last returns the ID that the trace ends in.
func (t *Trace) Last() (last ID) {
	for _, id := range t.IDs {
		last = id
	}
	return last
}
