package setbuilder

import (
	"slices"

	"gramkernel/engine/internal/budget"
)

// A solver finds the values of the variables for which a pattern has a length in some range.
type solver struct {
	*Set
	assignment
	budget  *budget.Budget
	pattern []Item
	lengths interval
	cap     int // past which a variable counts as unbounded
	cost    int // of judging the condition
	giveUp  func(variable int)
}

func (s *Set) newSolver(b *budget.Budget, pattern []Item, lengths interval) *solver {
	z := &solver{Set: s, budget: b, pattern: pattern, lengths: lengths, cap: 64 * (64 + lengths.low), cost: 8 + 2*len(pattern)}
	z.giveUp = func(variable int) { s.Variables[variable].Unbounded() }
	z.assignment = assignment{slices.Repeat([]interval{{0, infinite}}, len(s.Variables)), make([]interval, len(s.Counts)), make([]truth, len(s.Facts))}
	z.forget()
	s.Condition.EachTerm(func(t *Term) {
		z.cost++
		if constant := z.value(t); constant.isPoint() {
			z.cap = max(z.cap, times(4, constant.low))
		}
	})
	return z
}

// length returns the range of the lengths of some items. It is empty if an exponent must be negative.
func (z *solver) length(items []Item) (sum interval) {
	for i := range items {
		exponent, base := z.value(items[i].Exponent), z.base(&items[i])
		if exponent.high < 0 || base.low > base.high {
			return interval{1, 0}
		}
		sum = sum.plus(base.times(interval{max(0, exponent.low), exponent.high}))
	}
	return sum
}

func (z *solver) base(it *Item) interval {
	switch {
	case it.Terminal != "":
		return point(1)
	case it.Group != nil:
		return z.length(it.Group)
	}
	return z.variables[it.Variable]
}

// lower returns whichever variable is still open and lower, so that none is searched for ever while another waits.
func (z *solver) lower(v, w int) int {
	if z.variables[w].isPoint() || v >= 0 && z.variables[v].low <= z.variables[w].low {
		return v
	}
	return w
}

func (z *solver) openIn(t *Term, v int) int {
	t.each(func(t *Term) {
		if t.Operator == 'v' {
			v = z.lower(v, t.N)
		}
	})
	return v
}

// shaping returns a variable that must be narrowed before the items spell one template, or v.
func (z *solver) shaping(items []Item, v int) int {
	for i := range items {
		it := &items[i]
		exponent, base := z.value(it.Exponent), z.base(it)
		if !exponent.isPoint() && (base.high > 0 || exponent.low < 0) {
			v = z.openIn(it.Exponent, v)
		}
		if it.Group != nil && exponent.high > 0 {
			v = z.shaping(it.Group, v)
		} else if it.Terminal == "" && exponent.high > 0 {
			v = z.lower(v, it.Variable)
		}
	}
	return v
}

// split searches the lower half of a variable's range, then the upper, until search returns true.
func (z *solver) split(v int, search func() bool) bool {
	whole := z.variables[v]
	defer func() { z.variables[v] = whole }()
	middle := whole.low + (whole.high-whole.low)/2
	if whole.high == infinite {
		if middle = 2 * whole.low; whole.low > z.cap || middle >= infinite {
			z.giveUp(v)
		}
	}
	if z.variables[v] = (interval{whole.low, middle}); search() {
		return true
	}
	z.variables[v] = interval{middle + 1, whole.high}
	return search()
}

// forget sets the counts and the facts to all that the lengths of the words allow.
func (z *solver) forget() {
	clear(z.facts)
	for i, c := range z.Counts {
		z.counts[i] = interval{0, z.variables[c.Variable].high}
	}
}

// shapes calls found for each assignment that fixes the template, until it returns true.
func (z *solver) shapes(found func() bool) bool {
	z.budget.Step(z.cost)
	z.forget()
	n := z.length(z.pattern)
	if n.low > n.high || n.high < z.lengths.low || n.low > z.lengths.high || z.judge(z.Condition) == never {
		return false
	}
	if v := z.shaping(z.pattern, -1); v >= 0 {
		return z.split(v, func() bool { return z.shapes(found) })
	}
	return found()
}

// satisfiable decides whether the variables that are still open can make the condition hold.
func (z *solver) satisfiable() bool {
	z.budget.Step(z.cost)
	if t := z.judge(z.Condition); t != sometimes {
		return t == always
	}
	v := -1
	z.Condition.EachTerm(func(t *Term) {
		if t.Operator == 'v' {
			v = z.lower(v, t.N)
		}
	})
	if v < 0 {
		// What is left open is a word that the pattern does not spell, or a number past 2^60.
		z.giveUp(max(0, slices.IndexFunc(z.variables, func(x interval) bool { return !x.isPoint() })))
	}
	return z.split(v, z.satisfiable)
}

// Longest returns a length that no word exceeds, if a short search finds one.
func (s *Set) Longest(b *budget.Budget) (longest int, ok bool) {
	stopped := b.Within(30_000, func() {
		for _, pattern := range s.Patterns {
			z := s.newSolver(b, pattern, interval{0, infinite})
			z.giveUp = func(int) { panic(budget.Exceeded(budget.Steps, b.Limits)) }
			z.shapes(func() bool {
				longest = max(longest, z.length(pattern).high)
				return false
			})
		}
	})
	return longest, stopped == nil
}
