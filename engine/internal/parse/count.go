package parse

import (
	"math/big"
	"math/bits"
	"slices"

	"gramkernel/engine/internal/budget"
)

// Count returns the number of trees, or nil if there are infinitely many.
// Every node has some tree, so that is so just when the root reaches a cycle.
func (f *Forest) Count() *big.Int {
	one := big.NewInt(1)
	inProgress := new(big.Int)
	var counts []*big.Int // by node; shared, so never written to once set
	count := func(n int32) *big.Int {
		if n < 0 {
			return one
		}
		if int(n) >= len(counts) {
			counts = budget.Grow(f.budget, counts, len(f.nodes)-len(counts), 8)[:len(f.nodes)]
		}
		return counts[n]
	}
	type frame struct{ node, link int32 }
	var stack []frame
	enter := func(n int32) {
		counts[n] = inProgress
		stack = append(budget.Grow(f.budget, stack, 1, 8), frame{n, f.nodes[n].first})
	}
	count(f.root)
	enter(f.root)
	var sum accumulator
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.link != none {
			f.budget.Step(2)
			switch l := f.open(top.node, top.link); {
			case count(l.prefix) == inProgress || count(l.child) == inProgress:
				return nil
			case count(l.prefix) == nil:
				enter(l.prefix)
			case count(l.child) == nil:
				enter(l.child)
			default:
				top.link = l.next
			}
			continue
		}
		n := top.node
		stack = stack[:len(stack)-1]
		if l := f.links[f.nodes[n].first]; l.next == none && count(l.prefix) == one {
			counts[n] = count(l.child)
			continue
		}
		sum.reset()
		for l := f.nodes[n].first; l != none; l = f.links[l].next {
			x, y := count(f.links[l].prefix), count(f.links[l].child)
			f.budget.Step(3 + len(x.Bits())*len(y.Bits())/8)
			sum.addProduct(x, y)
		}
		counts[n] = sum.value()
		f.budget.Alloc(32 + 8*len(counts[n].Bits()))
	}
	return counts[f.root]
}

// An accumulator sums products in place. On the few words that counts mostly have,
// big.Int spends longer on its temporaries than on multiplying.
type accumulator struct {
	words   []big.Word
	product big.Int
}

func (a *accumulator) reset() { a.words = a.words[:0] }

func (a *accumulator) value() *big.Int { return new(big.Int).SetBits(slices.Clone(a.words)) }

func (a *accumulator) addProduct(x, y *big.Int) {
	const short = 16
	u, v := x.Bits(), y.Bits()
	if len(u) > len(v) {
		u, v = v, u
	}
	if len(u) > short {
		u, v = []big.Word{1}, a.product.Mul(x, y).Bits()
	}
	// One spare word holds the carries of any number of terms that memory can.
	for len(a.words) <= len(u)+len(v) {
		a.words = append(a.words, 0)
	}
	for i, factor := range u {
		into, carry := a.words[i:], uint(0)
		for j, w := range v {
			high, low := bits.Mul(uint(factor), uint(w))
			low, c := bits.Add(low, carry, 0)
			low, d := bits.Add(low, uint(into[j]), 0)
			into[j], carry = big.Word(low), high+c+d
		}
		for j := len(v); carry != 0; j++ {
			var low uint
			low, carry = bits.Add(uint(into[j]), carry, 0)
			into[j] = big.Word(low)
		}
	}
}
