package language

import (
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/digraph"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/word"
)

// ContextFree is the language of a context-free grammar.
type ContextFree struct{ *grammar.Grammar }

// Alphabet returns the grammar's terminals.
func (l ContextFree) Alphabet() word.Alphabet { return l.Terminals }

// Has parses w.
func (l ContextFree) Has(b *budget.Budget, w word.Word) bool {
	return parse.Accepts(b, l.Grammar, w)
}

func (l ContextFree) longest(b *budget.Budget) int { return Extent(b, l.Grammar).Longest }

func (l ContextFree) slicer(s *store, upto int) func(int) slice {
	t := newSliceTable(s, l.Grammar, upto, false)
	return func(n int) slice { return t.at(n).once }
}

// A bag is a slice that also knows which of its words have two trees or more.
type bag struct{ once, twice slice }

// A pair is a body of two symbols. Shorter bodies are padded with a symbol that derives only ε.
type pair struct{ left, right int32 }

// A sliceTable holds slice(A, n) = ⋃ slice(B, i) · slice(C, n − i) for a grammar with its
// bodies cut to pairs. Its symbols are the variables, the terminals, ε and the cuts.
type sliceTable struct {
	*store
	trees   bool // keep track of twice
	upto    int
	start   int32
	bodies  [][]pair
	order   [][]int32 // by what a slice needs of its own length
	cyclic  []bool    // by component of order
	context []int     // by symbol: the fewest terminals that stand around it in a word
	bags    [][]bag   // by symbol and length
	lengths [][]int32 // by symbol: those with words
}

func newSliceTable(s *store, g *grammar.Grammar, upto int, trees bool) *sliceTable {
	g = transform.Begin(s.budget, g).Reduce().Grammar
	t := &sliceTable{store: s, trees: trees, upto: upto, start: int32(g.Start)}
	variables := int32(len(g.Variables))
	epsilon := variables + int32(len(g.Terminals))
	id := func(x grammar.Symbol) int32 {
		if x.IsTerminal() {
			return variables + x.Index()
		}
		return int32(x)
	}
	least := slices.Concat(leastLengths(s.budget, g), slices.Repeat([]int{1}, len(g.Terminals)), []int{0})
	t.bodies = make([][]pair, epsilon+1)
	cuts := map[pair]int32{}
	for _, r := range g.Rules {
		p := pair{epsilon, epsilon}
		for i, x := range slices.Backward(r.Right) {
			switch {
			case i == len(r.Right)-1:
				p.left = id(x)
			case p.right == epsilon:
				p = pair{id(x), p.left}
			default:
				if cuts[p] == 0 {
					cuts[p] = int32(len(t.bodies))
					t.bodies, least = append(t.bodies, []pair{p}), append(least, min(Unbounded, least[p.left]+least[p.right]))
				}
				p = pair{id(x), cuts[p]}
			}
		}
		t.bodies[r.Head()] = append(t.bodies[r.Head()], p)
	}
	s.budget.Alloc(200 * len(t.bodies))
	t.bags, t.lengths = make([][]bag, len(t.bodies)), make([][]int32, len(t.bodies))
	t.bags[epsilon], t.lengths[epsilon] = []bag{{once: emptyWord}}, []int32{0}
	for i, name := range g.Terminals {
		x := variables + int32(i)
		t.bags[x], t.lengths[x] = []bag{{}, {once: s.single([]int32{s.alphabet.Index(name)})}}, []int32{1}
	}
	t.plan(least)
	return t
}

// plan finds the order in which to fill one length, and how far each symbol is needed.
func (t *sliceTable) plan(least []int) {
	needs := make([][]int32, len(t.bodies))
	for a, bodies := range t.bodies {
		for _, p := range bodies {
			if least[p.right] == 0 {
				needs[a] = append(needs[a], p.left)
			}
			if least[p.left] == 0 {
				needs[a] = append(needs[a], p.right)
			}
		}
	}
	components, _ := digraph.Components(needs)
	for _, c := range components {
		if len(t.bodies[c[0]]) > 0 {
			t.order, t.cyclic = append(t.order, c), append(t.cyclic, len(c) > 1 || slices.Contains(needs[c[0]], c[0]))
		}
	}
	t.context = slices.Repeat([]int{Unbounded}, len(t.bodies))
	queue := newLengthQueue()
	for queue.push(0, t.start); queue.Len() > 0; {
		around, a := queue.pop()
		if around < t.context[a] {
			t.context[a] = around
			for _, p := range t.bodies[a] {
				queue.push(around+least[p.right], p.left)
				queue.push(around+least[p.left], p.right)
			}
		}
	}
}

func (t *sliceTable) get(x int32, n int) bag {
	if n < len(t.bags[x]) {
		return t.bags[x][n]
	}
	return bag{}
}

// at returns the start symbol's words of length n.
func (t *sliceTable) at(n int) bag {
	for len(t.bodies[t.start]) > 0 && len(t.bags[t.start]) <= n {
		length := len(t.bags[t.start])
		t.budget.Stage("length", length)
		t.budget.Step(len(t.order))
		for i, component := range t.order {
			if length+t.context[component[0]] <= t.upto {
				t.fill(component, t.cyclic[i], length)
			}
		}
	}
	return t.get(t.start, n)
}

// fill finds the slices of length n of symbols that need each other. Splits with two
// shorter parts are known at once; those with a part that is ε are repeated until nothing changes.
func (t *sliceTable) fill(component []int32, cyclic bool, n int) {
	proper := make([]bag, len(component))
	for k, a := range component {
		for _, p := range t.bodies[a] {
			t.splits(p, n, func(i int) { proper[k] = t.add(proper[k], t.get(p.left, i), t.get(p.right, n-i)) })
		}
		t.bags[a] = append(budget.Grow(t.budget, t.bags[a], 1, 12), proper[k])
	}
	for changed := true; changed; {
		changed = false
		for k, a := range slices.Backward(component) {
			all := proper[k]
			t.budget.Step(2 * len(t.bodies[a]))
			for _, p := range t.bodies[a] {
				if all = t.add(all, t.get(p.left, 0), t.get(p.right, n)); n > 0 {
					all = t.add(all, t.get(p.left, n), t.get(p.right, 0))
				}
			}
			changed = changed || cyclic && all != t.bags[a][n]
			t.bags[a][n] = all
		}
	}
	for _, a := range component {
		if t.bags[a][n].once != nothing {
			t.lengths[a] = append(t.lengths[a], int32(n))
		}
	}
}

// splits yields the lengths 0 < i < n at which the left symbol might end, going by the symbol that has fewer lengths.
func (t *sliceTable) splits(p pair, n int, yield func(i int)) {
	left, right := t.lengths[p.left], t.lengths[p.right]
	t.budget.Step(1 + min(len(left), len(right)))
	if len(left) <= len(right) {
		for _, i := range left {
			if 0 < i && int(i) < n {
				yield(int(i))
			}
		}
		return
	}
	for _, j := range slices.Backward(right) {
		if 0 < j && int(j) < n {
			yield(n - int(j))
		}
	}
}

// add returns sum with the words of x·y in it.
func (t *sliceTable) add(sum, x, y bag) bag {
	if x.once == nothing || y.once == nothing {
		return sum
	}
	words := t.concat(x.once, y.once)
	if t.trees {
		inherited := t.union(t.concat(x.twice, y.once), t.concat(x.once, y.twice))
		sum.twice = t.union(sum.twice, t.union(inherited, t.intersect(sum.once, words)))
	}
	sum.once = t.union(sum.once, words)
	return sum
}
