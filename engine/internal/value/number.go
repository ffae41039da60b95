package value

import (
	"math"
	"math/big"
	"strconv"
)

// A Number is rational, or infinity.
type Number struct {
	Rat       *big.Rat // nil for infinity
	Rounded   bool     // it stands for a real number near it
	Estimated bool     // and even its digits are not sure
}

// Int returns a small integer.
func Int(n int) Number { return Number{Rat: big.NewRat(int64(n), 1)} }

// Big returns an integer, or infinity for nil.
func Big(n *big.Int) Number {
	if n == nil {
		return Number{}
	}
	return Number{Rat: new(big.Rat).SetInt(n)}
}

// Float returns the nearest float64.
func (n Number) Float() float64 {
	if n.Rat == nil {
		return math.Inf(1)
	}
	f, _ := n.Rat.Float64()
	return f
}

// Compare returns -1, 0 or 1.
func (n Number) Compare(m Number) int {
	switch {
	case n.Rat == nil && m.Rat == nil:
		return 0
	case n.Rat == nil:
		return 1
	case m.Rat == nil:
		return -1
	case n.Rounded || m.Rounded:
		// They are equal if they agree on the digits that are sure.
		if x, y := n.Float(), m.Float(); math.Abs(x-y) <= 1e-8*math.Abs(x) && !math.IsInf(x, 0) {
			return 0
		}
	}
	return n.Rat.Cmp(m.Rat)
}

// String writes an integer in full, and any other number to ten digits.
func (n Number) String() string {
	switch {
	case n.Rat == nil:
		return "infinity"
	case n.Rat.IsInt() && !n.Rounded:
		return n.Rat.Num().String()
	}
	if f := n.Float(); !math.IsInf(f, 0) && (f != 0 || n.Rat.Sign() == 0) {
		return strconv.FormatFloat(f, 'g', 10, 64)
	}
	return new(big.Float).SetPrec(64).SetRat(n.Rat).Text('g', 10)
}
