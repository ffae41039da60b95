package fa

import (
	"maps"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/word"
)

// An Arrow is labelled by a regular expression.
type Arrow struct {
	From, To int32
	Label    *Regex
}

// An Elimination turns an automaton into an expression, a state at a time.
type Elimination struct {
	States []string // the automaton's, then a new start and a new final state
	First  []Arrow
	Steps  []Removal
	Regex  *Regex
}

// A Removal takes out a state, and gives a new label to each arrow that passed through it.
type Removal struct {
	State   int32
	Changed []Arrow
}

// Eliminate removes, each time, the state that makes the labels grow least.
func (m *FA) Eliminate(b *budget.Budget) *Elimination {
	n := int32(len(m.States))
	names := word.NewNames(m.States)
	start, final := names.Fresh("s"), names.Fresh("f")
	e := &Elimination{States: names.List}
	out, in := make([]map[int32]*Regex, n+2), make([]map[int32]*Regex, n+2)
	for q := range out {
		out[q], in[q] = map[int32]*Regex{}, map[int32]*Regex{}
	}
	add := func(from int32, label *Regex, to int32) Arrow {
		if old := out[from][to]; old == label {
			return Arrow{from, to, label}
		} else if old != nil {
			label = Or(old, label)
		}
		b.Alloc(200 + 8*len(label.Parts))
		out[from][to], in[to][from] = label.Within(b), label
		return Arrow{from, to, label}
	}
	add(start, EmptyWord, m.Start)
	for _, v := range m.Moves {
		if v.Read == Epsilon {
			add(v.From, EmptyWord, v.To)
		} else {
			add(v.From, Symbol(m.Alphabet[v.Read]), v.To)
		}
	}
	m.eachAccepting(0, func(q int32) { add(q, EmptyWord, final) })
	sorted := func(arrows map[int32]*Regex) []int32 { return slices.Sorted(maps.Keys(arrows)) }
	var left []int32
	for q := range n + 2 {
		for _, to := range sorted(out[q]) {
			e.First = append(e.First, Arrow{q, to, out[q][to]})
		}
		left = append(left, q)
	}
	growth := make([]int, n+2)
	weigh := func(q int32) {
		b.Step(5 * (len(in[q]) + len(out[q])))
		growth[q] = 0
		for _, label := range in[q] {
			growth[q] += label.Size * len(out[q])
		}
		for _, label := range out[q] {
			growth[q] += label.Size * len(in[q])
		}
	}
	for _, q := range left {
		weigh(q)
	}
	for left = left[:n]; len(left) > 0; {
		b.Step(len(left))
		q := slices.MinFunc(left, func(p, q int32) int { return growth[p] - growth[q] })
		left = slices.DeleteFunc(left, func(p int32) bool { return p == q })
		loop, step := EmptyWord, Removal{State: q}
		if label := out[q][q]; label != nil {
			loop = label.Star()
		}
		delete(out[q], q)
		delete(in[q], q)
		sources, targets := sorted(in[q]), sorted(out[q])
		for _, from := range sources {
			for _, to := range targets {
				step.Changed = append(step.Changed, add(from, Then(in[q][from], loop, out[q][to]), to))
			}
		}
		for _, p := range slices.Concat(sources, targets) {
			delete(out[p], q)
			delete(in[p], q)
			weigh(p)
		}
		e.Steps = append(e.Steps, step)
	}
	if e.Regex = out[start][final]; e.Regex == nil {
		e.Regex = Nothing
	}
	return e
}
