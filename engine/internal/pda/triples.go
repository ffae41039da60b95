package pda

import (
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/word"
)

// Triples is the grammar of a PDA. The variable [p,Z,q] derives the words
// that take the PDA from p to q while it pops Z.
type Triples struct {
	PDA     *PDA // as the construction needs it: see Standard
	Grammar *grammar.Grammar
	Move    []int32 // by rule: the move that gave it, or -1 for a rule of S
}

// Standard returns a PDA for the same language that accepts by empty stack, and whose every
// move pops exactly one symbol and pushes at most longest. That is m itself if it is so already.
func (m *PDA) Standard(b *budget.Budget, longest int) *PDA {
	popsNothing := func(v Move) bool { return len(v.Pop) == 0 }
	if m.ByEmptyStack && (m.Bottom == "" || slices.ContainsFunc(m.Moves, func(v Move) bool { return len(v.Pop) != 1 })) {
		// Its stack could be empty before a move or, once that is cut, in the middle of one. So it needs a floor.
		next := *m.ToFinalState()
		next.ByEmptyStack, next.Accept = true, nil
		m = &next
	} else if !m.ByEmptyStack {
		b.Alloc(200 * len(m.Accept) * len(m.StackSymbols))
		m = m.ToEmptyStack()
	}
	if !slices.ContainsFunc(m.Moves, func(v Move) bool { return len(v.Pop) != 1 || len(v.Push) > longest }) {
		return m
	}
	next, states := *m, word.NewNames(m.States)
	next.Moves = nil
	between := func() string {
		id := states.Numbered("r")
		return states.List[id]
	}
	add := func(v Move) {
		b.Alloc(300 * (1 + len(v.Pop) + len(v.Push)))
		for len(v.Pop) > 1 {
			to := between()
			next.Moves = append(next.Moves, Move{From: v.From, Pop: v.Pop[:1], To: to})
			v.From, v.Pop = to, v.Pop[1:]
		}
		for len(v.Push) > longest {
			to, n := between(), len(v.Push)-longest
			next.Moves = append(next.Moves, Move{v.From, v.Read, v.Pop, to, v.Push[n:]})
			v = Move{From: to, Pop: v.Push[n : n+1], To: v.To, Push: v.Push[:n+1]}
		}
		next.Moves = append(next.Moves, v)
	}
	for _, v := range m.Moves {
		if !popsNothing(v) {
			add(v)
			continue
		}
		for _, top := range m.StackSymbols {
			add(Move{v.From, v.Read, []string{top}, v.To, append(slices.Clip(v.Push), top)})
		}
	}
	return New(next)
}

// TripleRules returns the number of rules that a standard PDA gives for every choice of states, or at least a million.
func (m *PDA) TripleRules() int {
	total := len(m.States)
	for _, v := range m.Moves {
		choices := 1
		for range v.Push {
			choices = min(choices*len(m.States), 1e6)
		}
		total += choices
	}
	return total
}

// A head is a state with a symbol on top.
type head struct{ state, top string }

// exits finds the states in which each head can have popped its symbol. It is the
// generating set of the triples, found without building their rules.
func (m *PDA) exits(b *budget.Budget) map[head][]string {
	type progress struct {
		move, popped int
		state        string
	}
	exits, waiting := map[head][]string{}, map[head][]progress{}
	seen, known := map[progress]bool{}, map[[3]string]bool{}
	var todo []progress
	reach := func(p progress) {
		if b.Step(8); !seen[p] {
			b.Alloc(160)
			seen[p], todo = true, append(todo, p)
		}
	}
	for i, v := range m.Moves {
		reach(progress{i, 0, v.To})
	}
	for ; len(todo) > 0; todo = todo[1:] {
		p := todo[0]
		if v := m.Moves[p.move]; p.popped < len(v.Push) {
			h := head{p.state, v.Push[p.popped]}
			waiting[h] = append(waiting[h], p)
			for _, q := range exits[h] {
				reach(progress{p.move, p.popped + 1, q})
			}
		} else if h, triple := (head{v.From, v.Pop[0]}), [3]string{v.From, v.Pop[0], p.state}; !known[triple] {
			known[triple], exits[h] = true, append(exits[h], p.state)
			for _, w := range waiting[h] {
				reach(progress{w.move, w.popped + 1, p.state})
			}
		}
	}
	return exits
}

type tripleBuilder struct {
	*grammar.Builder
	Triples
	budget    *budget.Budget
	variables map[[3]string]grammar.Symbol
	order     [][3]string
}

func (t *tripleBuilder) variable(p, top, q string) grammar.Symbol {
	key := [3]string{p, top, q}
	if _, ok := t.variables[key]; !ok {
		t.variables[key], t.order = t.Fresh("["+p+","+top+","+q+"]"), append(t.order, key)
	}
	return t.variables[key]
}

// addRules adds a move's rule for each choice of states. Choices lists those after popping its k-th symbol from a state.
func (t *tripleBuilder) addRules(move int, choices func(k int, state string) []string) {
	v := t.PDA.Moves[move]
	for paths := [][]string{{v.To}}; len(paths) > 0; {
		path := paths[len(paths)-1]
		paths = paths[:len(paths)-1]
		t.budget.Step(10 * len(path))
		if k := len(path) - 1; k < len(v.Push) {
			for _, q := range slices.Backward(choices(k, path[k])) {
				paths = append(paths, append(slices.Clip(path), q))
			}
			continue
		}
		var body []grammar.Symbol
		for _, a := range v.Read {
			body = append(body, t.Terminal(a))
		}
		left := t.variable(v.From, v.Pop[0], path[len(path)-1])
		for k, top := range v.Push {
			body = append(body, t.variable(path[k], top, path[k+1]))
		}
		if t.Add(left, body...) {
			t.Move = append(t.Move, int32(move))
		}
	}
}

// Triples takes a standard PDA. It builds the rules for every choice of states if all is
// set, and otherwise only those that reducing that grammar would keep.
func (m *PDA) Triples(b *budget.Budget, all bool) Triples {
	t := &tripleBuilder{Builder: grammar.NewBuilder(b), Triples: Triples{PDA: m}, budget: b, variables: map[[3]string]grammar.Symbol{}}
	start, ends := t.Variable("S"), m.States
	var exits map[head][]string
	if !all {
		exits = m.exits(b)
		ends = exits[head{m.Start, m.Bottom}]
	}
	for _, q := range ends {
		t.Add(start, t.variable(m.Start, m.Bottom, q))
		t.Move = append(t.Move, -1)
	}
	movesOf := map[head][]int{}
	for i, v := range m.Moves {
		if h := (head{v.From, v.Pop[0]}); all {
			t.addRules(i, func(int, string) []string { return m.States })
		} else {
			movesOf[h] = append(movesOf[h], i)
		}
	}
	for n := 0; !all && n < len(t.order); n++ {
		triple := t.order[n]
		for _, i := range movesOf[head{triple[0], triple[1]}] {
			if choices := between(b, m.Moves[i], triple[2], exits); choices != nil {
				t.addRules(i, choices)
			}
		}
	}
	t.Grammar = t.Build(start)
	return t.Triples
}

// between returns the choices of states by which a move can pop all that it pushed and end
// in a given state, or nil if there is none. No choice leads to a dead end.
func between(b *budget.Budget, v Move, end string, exits map[head][]string) func(k int, state string) []string {
	layers := []map[string]bool{{v.To: true}}
	for k, top := range v.Push {
		layers = append(layers, map[string]bool{})
		for p := range layers[k] {
			b.Step(10 + 5*len(exits[head{p, top}]))
			for _, q := range exits[head{p, top}] {
				layers[k+1][q] = true
			}
		}
	}
	if !layers[len(v.Push)][end] {
		return nil
	}
	layers[len(v.Push)] = map[string]bool{end: true}
	choices := func(k int, state string) []string {
		return slices.DeleteFunc(slices.Clone(exits[head{state, v.Push[k]}]), func(q string) bool { return !layers[k+1][q] })
	}
	for k := len(v.Push) - 1; k > 0; k-- {
		for p := range layers[k] {
			layers[k][p] = len(choices(k, p)) > 0
		}
	}
	return choices
}

// Grammar returns a reduced grammar for the language of any PDA, of polynomial size.
func (m *PDA) Grammar(b *budget.Budget) *grammar.Grammar {
	return m.Standard(b, 2).Triples(b, false).Grammar
}
