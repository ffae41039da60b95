package language

import "math/big"

// A counter counts the words of slices, which are the paths of their diagrams.
type counter struct {
	*store
	counts map[slice]*big.Int
}

func newCounter(s *store) *counter {
	return &counter{s, map[slice]*big.Int{nothing: new(big.Int), emptyWord: big.NewInt(1)}}
}

func (c *counter) count(x slice) *big.Int {
	for todo := []slice{x}; len(todo) > 0; {
		c.budget.Step(8)
		top := todo[len(todo)-1]
		switch n := c.nodes[top]; {
		case c.counts[top] != nil:
			todo = todo[:len(todo)-1]
		case c.counts[n.rest] == nil:
			todo = append(todo, n.rest)
		case c.counts[n.others] == nil:
			todo = append(todo, n.others)
		case n.others == nothing:
			c.budget.Alloc(32)
			c.counts[top] = c.counts[n.rest]
		default:
			c.counts[top] = new(big.Int).Add(c.counts[n.rest], c.counts[n.others])
			c.budget.Alloc(96 + 8*len(c.counts[top].Bits()))
		}
	}
	return c.counts[x]
}
