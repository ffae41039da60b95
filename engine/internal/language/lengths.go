package language

import (
	"container/heap"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/digraph"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/word"
)

// A lengthQueue gives back numbers by rising length, and then by tie, if that is set.
type lengthQueue struct {
	entries [][2]int
	tie     func(x, y int32) int
}

func newLengthQueue() *lengthQueue { return &lengthQueue{} }

func (q *lengthQueue) Len() int      { return len(q.entries) }
func (q *lengthQueue) Swap(i, j int) { q.entries[i], q.entries[j] = q.entries[j], q.entries[i] }
func (q *lengthQueue) Push(x any)    { q.entries = append(q.entries, x.([2]int)) }

func (q *lengthQueue) Pop() any {
	last := q.entries[len(q.entries)-1]
	q.entries = q.entries[:len(q.entries)-1]
	return last
}

func (q *lengthQueue) Less(i, j int) bool {
	x, y := q.entries[i], q.entries[j]
	if x[0] == y[0] && q.tie != nil {
		return q.tie(int32(x[1]), int32(y[1])) < 0
	}
	return x[0] < y[0]
}

func (q *lengthQueue) push(length int, x int32) { heap.Push(q, [2]int{min(length, Unbounded), int(x)}) }

func (q *lengthQueue) pop() (length int, x int32) {
	e := heap.Pop(q).([2]int)
	return e[0], int32(e[1])
}

func bodyLength(body []grammar.Symbol, lengths []int) int {
	n := 0
	for _, s := range body {
		if s.IsTerminal() {
			n++
		} else {
			n += lengths[s]
		}
	}
	return min(n, Unbounded)
}

// A shortestTable holds the rule that starts each variable's shortest word.
type shortestTable struct {
	g       *grammar.Grammar
	budget  *budget.Budget
	rule    []int32 // grammar.None if the variable derives no word
	lengths []int
}

// newShortestTable is Knuth's (1977) extension of Dijkstra's algorithm to grammars.
// If first is set, it takes the first of the shortest words by code point.
func newShortestTable(b *budget.Budget, g *grammar.Grammar, first bool) *shortestTable {
	n := len(g.Variables)
	t := &shortestTable{g, b, slices.Repeat([]int32{grammar.None}, n), slices.Repeat([]int{Unbounded}, n)}
	queue, uses, lacks := newLengthQueue(), g.Uses(), make([]int, len(g.Rules))
	if first {
		queue.tie = func(x, y int32) int {
			if int64(bodyLength(g.Rules[x].Right, t.lengths)) > b.Limits.Word {
				return 0 // too long to be asked for
			}
			return slices.Compare(t.spell(g.Rules[x].Right), t.spell(g.Rules[y].Right))
		}
	}
	for _, rules := range uses {
		for _, i := range rules {
			lacks[i]++
		}
	}
	ready := func(i int32) {
		if r := g.Rules[i]; lacks[i] == 0 && t.rule[r.Head()] == grammar.None {
			queue.push(bodyLength(r.Right, t.lengths), i)
		}
	}
	for i := range g.Rules {
		ready(int32(i))
	}
	for queue.Len() > 0 && (!first || t.rule[g.Start] == grammar.None) {
		b.Step(20)
		length, i := queue.pop()
		if a := g.Rules[i].Head(); t.rule[a] == grammar.None {
			t.rule[a], t.lengths[a] = i, length
			for _, j := range uses[a] {
				lacks[j]--
				ready(j)
			}
		}
	}
	return t
}

// spell returns the shortest word of a form, by places in the alphabet.
func (t *shortestTable) spell(form []grammar.Symbol) (code []int32) {
	t.budget.Need(budget.Word, bodyLength(form, t.lengths))
	for stack := [][]grammar.Symbol{form}; len(stack) > 0; {
		t.budget.Step(1)
		top := &stack[len(stack)-1]
		if len(*top) == 0 {
			stack = stack[:len(stack)-1]
			continue
		}
		s := (*top)[0]
		if *top = (*top)[1:]; s.IsTerminal() {
			code = append(code, s.Index())
		} else if t.lengths[s] > 0 {
			stack = append(stack, t.g.Rules[t.rule[s]].Right)
		}
	}
	return code
}

func leastLengths(b *budget.Budget, g *grammar.Grammar) []int {
	return newShortestTable(b, g, false).lengths
}

// Shortest returns the first word of a context-free language, if it has one.
func Shortest(b *budget.Budget, g *grammar.Grammar) (word.Word, bool) {
	t := newShortestTable(b, g, true)
	if t.rule[g.Start] == grammar.None {
		return nil, false
	}
	return g.Terminals.Decode(t.spell([]grammar.Symbol{g.Start})), true
}

// A Reach says how long the words of a context-free language get.
type Reach struct {
	Reduced *grammar.Grammar
	Longest int // Unbounded if the language is infinite, or its words are that long
	Pumps   int // a rule of Reduced on a cycle A ⇒* uAv with uv ≠ ε, or grammar.None if the language is finite
}

// Extent decides whether a context-free language is finite.
func Extent(b *budget.Budget, g *grammar.Grammar) Reach {
	g = transform.Begin(b, g).Reduce().Grammar
	byHead := g.ByHead()
	components, of := digraph.Components(g.Successors())
	longest := make([]int, len(g.Variables)) // equal within a component, as long as nothing pumps
	for c, component := range components {
		most := 0
		for _, a := range component {
			for _, i := range byHead[a] {
				most = max(most, bodyLength(g.Rules[i].Right, longest))
			}
		}
		for _, a := range component {
			longest[a] = most
		}
		for _, a := range component {
			for _, i := range byHead[a] {
				body := g.Rules[i].Right
				at := slices.IndexFunc(body, func(s grammar.Symbol) bool { return s.IsVariable() && int(of[s]) == c })
				if at >= 0 && bodyLength(body[:at], longest)+bodyLength(body[at+1:], longest) > 0 {
					return Reach{g, Unbounded, int(i)}
				}
			}
		}
	}
	return Reach{g, longest[g.Start], grammar.None}
}
