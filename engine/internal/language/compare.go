package language

import (
	"math/big"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/word"
)

// A Comparison is the outcome of comparing two languages length by length.
type Comparison struct {
	Differ  bool
	Checked int                // the greatest length that was compared whole, or -1
	Whole   bool               // neither language has a longer word
	Stopped *budget.LimitError // what ended the search before its last length

	// If they differ:
	OnlyX, OnlyY []word.Word // the first few words that one has and the other lacks
	Tallies      []Tally     // by length, up to a little past the first difference
}

// A Tally counts the words of one length.
type Tally struct {
	Length             int
	Both, OnlyX, OnlyY *big.Int
}

// Witness returns the first word on which the languages differ, and whether x is the one that has it.
func (c *Comparison) Witness() (w word.Word, inX bool) {
	if len(c.OnlyY) == 0 || len(c.OnlyX) > 0 && word.Compare(c.OnlyX[0], c.OnlyY[0]) < 0 {
		return c.OnlyX[0], true
	}
	return c.OnlyY[0], false
}

// Examples is how many words are sought on each side.
const Examples = 5

// After the first difference, a few milliseconds go to finding more for the feedback.
const (
	extraLengths = 20
	extraTallies = 5
	extraSteps   = 400_000
)

// Compare compares x and y on the words of at most upto symbols, within some steps.
// If subset is set, a word that only y has is no difference.
func Compare(b *budget.Budget, x, y Language, upto int, subset bool, steps int64) *Comparison {
	c := &Comparison{Checked: -1}
	s := newStore(b, word.NewAlphabet(x.Alphabet(), y.Alphabet()))
	var sliceX, sliceY func(int) slice
	var seen [][2]slice
	look := func(n int) {
		b.Stage("length", n)
		u, v := sliceX(n), sliceY(n)
		onlyX, onlyY := c.OnlyX, c.OnlyY
		if onlyX = append(onlyX, s.words(s.minus(u, v), Examples-len(onlyX))...); !subset {
			onlyY = append(onlyY, s.words(s.minus(v, u), Examples-len(onlyY))...)
		}
		c.OnlyX, c.OnlyY, c.Checked, c.Differ, seen = onlyX, onlyY, n, len(onlyX)+len(onlyY) > 0, append(seen, [2]slice{u, v})
	}
	c.Stopped = b.Within(steps, func() {
		longest := x.longest(b)
		if !subset {
			longest = max(longest, y.longest(b))
		}
		last := min(upto, longest)
		sliceX, sliceY = x.slicer(s, last), y.slicer(s, last)
		for !c.Differ && c.Checked < last {
			look(c.Checked + 1)
		}
		c.Whole, upto = !c.Differ && longest <= upto, last
	})
	if !c.Differ {
		return c
	}
	first := c.Checked
	_ = b.Within(extraSteps, func() {
		for c.Checked < min(upto, first+extraLengths) && (c.Checked < first+extraTallies || len(c.OnlyX) < Examples || !subset && len(c.OnlyY) < Examples) {
			look(c.Checked + 1)
		}
	})
	_ = b.Within(extraSteps, func() {
		counter := newCounter(s)
		for n := max(0, first-extraTallies); n <= min(c.Checked, first+extraTallies); n++ {
			u, v := seen[n][0], seen[n][1]
			if u != nothing || v != nothing {
				c.Tallies = append(c.Tallies, Tally{n, counter.count(s.intersect(u, v)), counter.count(s.minus(u, v)), counter.count(s.minus(v, u))})
			}
		}
	})
	return c
}
