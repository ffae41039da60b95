package syntax

import (
	"slices"
	"strings"
	"unicode"

	"gramkernel/engine/internal/pda"
)

func readPDA(header text, lines []text) (*pda.PDA, []string) {
	d, lines := newMachineDraft("pda", lines, "stack")
	d.addMoves(lines, true)
	var reads []text
	for _, m := range d.moves {
		if len(m.given) != 2 || m.to.s != "" && len(m.result) != 1 {
			m.at.fail("a PDA's move has a state, what it reads and what it pops, then a state and what it pushes: `δ(q0, a, Z) = (q1, aZ)`; write ε for nothing")
		}
		reads = append(reads, m.given[0])
	}
	m := pda.PDA{Start: d.start(header), States: d.names("states"), Input: d.names("alphabet")}
	read := d.inputReader(reads)
	var stack stackReader
	bottom, declared := d.settings["stack"]
	if declared && !IsEmptyWord(bottom.s) && bottom.s != "none" {
		m.Bottom = bottom.name()
		stack.add(m.Bottom)
	}
	for _, v := range d.moves {
		stack.notePopped(v.given[1], read(v.given[0]))
	}
	for i, v := range d.moves {
		pop := stack.read(v.given[1])
		if i == 0 && !declared && len(pop) > 0 {
			m.Bottom = pop[len(pop)-1]
		}
		if v.to.s != "" {
			m.Moves = append(m.Moves, pda.Move{From: v.from.name(), Read: read(v.given[0]), Pop: pop, To: v.to.name(), Push: stack.read(v.result[0])})
		}
	}
	accept, given := d.settings["accept"]
	switch strings.TrimPrefix(strings.ToLower(accept.s), "by ") {
	case "empty stack", "empty", "null stack", "empty store", "null store":
		m.ByEmptyStack = true
		delete(d.settings, "accept")
	case "final state", "final states":
		accept.fail("list the final states themselves, as in `accept: q2`")
	default:
		if m.Accept, m.ByEmptyStack = d.names("accept"), !given; !given {
			d.notes = append(d.notes, "It accepts by empty stack; a line such as `accept: q2` makes it accept by final state.")
		}
	}
	d.checkStates()
	return pda.New(m), d.notes
}

// A stackReader splits what is popped and pushed into symbols.
type stackReader struct{ lexicon }

func stackUnits(t text) []unit {
	return t.units(nil, func(bracket byte, name string) bool { return bracket == '<' })
}

// notePopped learns the longer symbols: Z0 if a move pops just that, and id if a move reads it.
func (s *stackReader) notePopped(t text, read []string) {
	if units := stackUnits(t); len(units) > 1 && units[0].is(unicode.IsLetter) && chunk(units) == len(units) && isIndexed(units) && !units[0].closed {
		s.add(joinUnits(units))
	}
	for _, name := range read {
		s.add(name)
	}
}

func (s *stackReader) read(t text) (symbols []string) {
	if IsEmptyWord(t.s) && !s.names[t.s] {
		return nil
	}
	units := slices.DeleteFunc(stackUnits(t), func(u unit) bool { return u.is(isEpsilon) })
	for len(units) > 0 {
		name, n := s.longest(units)
		if n == 0 {
			name, n = single(units)
		}
		symbols, units = append(symbols, name), units[n:]
	}
	return symbols
}
