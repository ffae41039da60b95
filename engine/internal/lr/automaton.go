// Package lr builds the LR(0), SLR, LALR and LR(1) automata of a grammar, and parses with them.
package lr

import (
	"cmp"
	"encoding/binary"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/lookahead"
)

// Style says where reductions get their lookaheads.
type Style string

// The styles.
const (
	LR0  Style = "lr0"
	SLR  Style = "slr"
	LALR Style = "lalr"
	LR1  Style = "lr1"
)

// An Item is a rule with a dot and, for LALR and LR(1), its lookaheads.
type Item struct {
	Rule, Dot int32
	Look      lookahead.Set
}

// An Edge is a shift or a goto.
type Edge struct {
	Symbol grammar.Symbol
	To     int32
}

// A State is an item set, kept as its kernel.
type State struct {
	Kernel     []Item
	Edges      []Edge // in order of mention
	Reductions []Item // Look is where each applies
}

// An Automaton is the item sets of a grammar, numbered in the order of the textbook.
type Automaton struct {
	Original  *grammar.Grammar
	Grammar   *grammar.Grammar // augmented: rule 0 is S′ → S
	Style     Style
	States    []State
	Conflicts []Cell

	budget  *budget.Budget
	byHead  [][]int32
	first   *lookahead.Sets
	looks   []lookahead.Set // by variable, during a closure
	open    []bool          // by variable: it is in that closure
	items   []Item          // of that closure
	edgeOf  []int32         // by symbol, terminals first: its edge from the state in hand, plus one
	kernels [][]Item        // by edge
}

// A Cell of the action table is a state and a lookahead.
type Cell struct{ State, Look int32 }

func augment(b *budget.Budget, g *grammar.Grammar) *grammar.Grammar {
	nb := g.Derive(b)
	start := nb.Fresh(g.Name(g.Start) + "'")
	nb.Add(start, g.Start)
	for _, r := range g.Rules {
		nb.AddRule(r.Left, r.Right)
	}
	for _, name := range g.Terminals {
		nb.Declare(name)
	}
	return nb.Build(start)
}

// Build makes the automaton. LALR is LR(1) with states of one core merged as they
// are met; a state whose lookaheads grow is taken up again.
func Build(b *budget.Budget, g *grammar.Grammar, style Style) *Automaton {
	original := g
	g = augment(b, g)
	a := &Automaton{Original: original, Grammar: g, Style: style, budget: b, byHead: g.ByHead(), first: lookahead.First(b, g), open: make([]bool, len(g.Variables))}
	a.edgeOf = make([]int32, len(g.Terminals)+len(g.Variables))
	start := Item{}
	if a.hasLookaheads() {
		for range g.Variables {
			a.looks = append(a.looks, lookahead.NewSet(b, g))
		}
		start.Look = lookahead.NewSet(b, g)
		start.Look.Add(lookahead.End(g))
	}
	a.States = []State{{Kernel: []Item{start}}}
	numbers, queue, queued := map[string]int32{}, []int32{0}, []bool{true}
	var key []byte
	for ; len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		queued[q] = false
		b.Stage("state", len(a.States))
		edges, kernels := a.successors(q)
		for i, kernel := range kernels {
			key = a.appendKey(key[:0], kernel, style == LR1)
			b.Step(6 + len(key)/2)
			to, known := numbers[string(key)]
			if !known {
				to = int32(len(a.States))
				b.Alloc(200 + len(key) + len(kernel)*(32+8*len(start.Look)))
				numbers[string(key)], a.States, queued = to, append(a.States, State{Kernel: cloned(kernel)}), append(queued, false)
			}
			grew := !known
			for k, it := range kernel {
				grew = a.States[to].Kernel[k].Look.Include(it.Look) || grew
			}
			if edges[i].To = to; grew && !queued[to] {
				queued[to], queue = true, append(queue, to)
			}
		}
		b.Alloc(8 * (len(edges) - len(a.States[q].Edges)))
		a.States[q].Edges = edges
	}
	a.findReductions()
	return a
}

func (a *Automaton) hasLookaheads() bool { return a.Style == LALR || a.Style == LR1 }

func cloned(items []Item) []Item {
	items = slices.Clone(items)
	for i := range items {
		items[i].Look = slices.Clone(items[i].Look)
	}
	return items
}

func (a *Automaton) appendKey(key []byte, kernel []Item, withLookaheads bool) []byte {
	for _, it := range kernel {
		if key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(it.Rule)), uint64(it.Dot)); withLookaheads {
			for _, w := range it.Look {
				key = binary.AppendUvarint(key, w)
			}
		}
	}
	return key
}

// Items returns the kernel of a state and then the rest of its closure.
func (a *Automaton) Items(b *budget.Budget, q int32) []Item {
	a.budget = b
	return cloned(a.closure(q))
}

// closure returns items that are good until the next call.
// All the rules of one variable share their lookaheads.
func (a *Automaton) closure(q int32) []Item {
	items := append(a.items[:0], a.States[q].Kernel...)
	var variables []grammar.Symbol
	for i := 0; i < len(items); i++ {
		if rest := a.rest(items[i]); len(rest) > 0 && rest[0].IsVariable() && !a.open[rest[0]] {
			var look lookahead.Set
			if a.hasLookaheads() {
				look = a.looks[rest[0]]
				clear(look)
			}
			a.open[rest[0]], variables = true, append(variables, rest[0])
			for _, rule := range a.byHead[rest[0]] {
				items = append(items, Item{rule, 0, look})
			}
		}
	}
	for _, x := range variables {
		a.open[x] = false
	}
	a.items = items
	a.budget.Step(4 * len(items))
	if !a.hasLookaheads() {
		return items
	}
	var passing []Item // those whose own lookaheads reach the variable after the dot
	for _, it := range items {
		if rest := a.rest(it); len(rest) > 0 && rest[0].IsVariable() && a.first.Starts(a.looks[rest[0]], rest[1:]) {
			passing = append(passing, it)
		}
	}
	for grew := true; grew; {
		grew = false
		a.budget.Step(len(passing) * len(items[0].Look))
		for _, it := range passing {
			grew = a.looks[a.rest(it)[0]].Include(it.Look) || grew
		}
	}
	return items
}

func (a *Automaton) rest(it Item) []grammar.Symbol { return a.Grammar.Rules[it.Rule].Right[it.Dot:] }

// successors returns the edges of a state, without their targets, and the kernel that each
// leads to. The kernels are good until the next call.
func (a *Automaton) successors(q int32) (edges []Edge, kernels [][]Item) {
	place := func(x grammar.Symbol) *int32 { return &a.edgeOf[int(x)+len(a.Grammar.Terminals)] }
	edges = a.States[q].Edges[:0]
	for _, it := range a.closure(q) {
		if rest := a.rest(it); len(rest) > 0 {
			i := place(rest[0])
			if *i == 0 {
				if edges = append(edges, Edge{Symbol: rest[0]}); len(a.kernels) < len(edges) {
					a.kernels = append(a.kernels, nil)
				}
				*i, a.kernels[len(edges)-1] = int32(len(edges)), a.kernels[len(edges)-1][:0]
			}
			a.kernels[*i-1] = append(a.kernels[*i-1], Item{it.Rule, it.Dot + 1, it.Look})
		}
	}
	for i, e := range edges {
		*place(e.Symbol) = 0
		slices.SortFunc(a.kernels[i], func(x, y Item) int { return cmp.Or(int(y.Dot-x.Dot), int(x.Rule-y.Rule)) })
	}
	return edges, a.kernels[:len(edges)]
}

func (a *Automaton) findReductions() {
	g, b := a.Grammar, a.budget
	follow, everything := lookahead.Follow(b, a.first), lookahead.NewSet(b, g)
	for t := range lookahead.End(g) + 1 {
		everything.Add(t)
	}
	taken, twice := lookahead.NewSet(b, g), lookahead.NewSet(b, g)
	for q := range int32(len(a.States)) {
		state := &a.States[q]
		clear(taken)
		clear(twice)
		for _, e := range state.Edges {
			if e.Symbol.IsTerminal() {
				taken.Add(e.Symbol.Index())
			}
		}
		for _, it := range a.closure(q) {
			switch {
			case len(a.rest(it)) > 0:
				continue
			case a.Style == SLR || it.Rule == 0:
				it.Look = follow.Of[g.Rules[it.Rule].Head()]
			case a.Style == LR0:
				it.Look = everything
			default:
				b.Alloc(32 + 8*len(it.Look))
				it.Look = slices.Clone(it.Look)
			}
			taken.Claim(it.Look, twice)
			state.Reductions = append(state.Reductions, it)
		}
		for t := range twice.All {
			b.Alloc(16)
			a.Conflicts = append(a.Conflicts, Cell{q, t})
		}
	}
}

// Goto returns the state after a symbol, or -1.
func (a *Automaton) Goto(q int32, x grammar.Symbol) int32 {
	for _, e := range a.States[q].Edges {
		if e.Symbol == x {
			return e.To
		}
	}
	return -1
}

// An Action shifts to a state, or else reduces by a rule. Reducing by rule 0 accepts.
type Action struct {
	Shift  bool
	Number int32
}

// Actions returns what stands in a cell: more than one thing if it has a conflict.
func (a *Automaton) Actions(c Cell) (actions []Action) {
	if to := a.Goto(c.State, grammar.Terminal(c.Look)); to >= 0 {
		actions = append(actions, Action{true, to})
	}
	for _, it := range a.States[c.State].Reductions {
		if it.Look.Has(c.Look) {
			actions = append(actions, Action{false, it.Rule})
		}
	}
	return actions
}
