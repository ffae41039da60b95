package check

import (
	"fmt"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/word"
)

type description struct {
	state        string
	input, stack []string
}

// Against checks a trace of a PDA, or of a finite automaton as a PDA if stackless is set. It must
// end in acceptance or, for a word that is not accepted, where no move applies. Its word must be target, if that is not nil.
func (trace Trace) Against(b *budget.Budget, m *pda.PDA, stackless bool, target word.Word) Fault {
	stackSymbols := word.NewAlphabet(m.StackSymbols)
	show := func(d description) string {
		if stackless {
			return fmt.Sprintf("`(%s, %s)`", spell([]string{d.state}), spell(d.input))
		}
		return fmt.Sprintf("`(%s, %s, %s)`", spell([]string{d.state}), spell(d.input), spell(d.stack))
	}
	same := func(x, y description) bool {
		return x.state == y.state && slices.Equal(x.input, y.input) && slices.Equal(x.stack, y.stack)
	}
	var now description
	var options []description
	for i, id := range trace {
		if id.HasStack == stackless {
			return fault(max(i, 1), "An ID of this machine is %s.", map[bool]string{true: "a state and the input left", false: "a state, the input left and the stack"}[stackless])
		}
		next := description{id.State, m.Input.Split(id.Input), stackSymbols.Split(id.Stack)}
		if stackless {
			next.stack = m.Initial()
		}
		if i == 0 && target == nil {
			target = next.input
		}
		switch first := (description{m.Start, target, m.Initial()}); {
		case i == 0 && !same(next, first):
			return fault(1, "The first ID is %s.", show(first))
		case i == 0:
		case options == nil:
			return fault(i, "No move applies to %s.", show(now))
		case !slices.ContainsFunc(options, func(d description) bool { return same(d, next) }):
			all := show(options[0])
			for _, d := range options[1:min(len(options), 6)] {
				all += " or " + show(d)
			}
			return fault(i, "No move takes %s to %s; it goes to %s.", show(now), show(next), all)
		}
		now, options = next, nil
		for _, v := range m.Moves {
			if b.Step(2); v.Applies(now.state, now.input, now.stack) {
				b.Step(len(now.stack))
				options = append(options, description{v.To, now.input[len(v.Read):], slices.Concat(v.Push, now.stack[len(v.Pop):])})
			}
		}
	}
	switch {
	case len(now.input) == 0 && (m.ByEmptyStack && len(now.stack) == 0 || slices.Contains(m.Accept, now.state)):
	case options != nil:
		return fault(len(trace), "The trace stops too soon: %s does not accept, and a move still applies.", show(now))
	case m.Run(b, target).Accepted:
		return fault(len(trace), "Every move is right, but this branch dies at %s, and another accepts the word.", show(now))
	}
	return Fault{}
}
