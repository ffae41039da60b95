package oracle

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/fa"
)

// FA returns a random automaton over a and b, with ε-moves.
func FA(r *rand.Rand) *fa.FA {
	nb, n := fa.NewBuilder(budget.Standard(), "a", "b"), 1+r.Int32N(5)
	for q := range n {
		if nb.State("q" + strconv.Itoa(int(q))); r.IntN(3) == 0 {
			nb.Accept(q)
		}
	}
	for range r.Int32N(3*n + 1) {
		nb.Add(r.Int32N(n), Word(Pick(r, "", "a", "a", "a", "b", "b", "b")), r.Int32N(n))
	}
	return nb.Build(0)
}

// FAWords follows every path for at most upto symbols.
func FAWords(m *fa.FA, upto int) Set {
	type path struct {
		state int32
		word  string
	}
	words, paths := Set{}, []path{{m.Start, ""}}
	seen := map[path]bool{}
	for ; len(paths) > 0; paths = paths[1:] {
		p := paths[0]
		if seen[p] || len(p.word) > upto {
			continue
		}
		if seen[p] = true; m.Accept[p.state] {
			words[p.word] = true
		}
		for _, v := range m.Moves {
			if v.From == p.state {
				paths = append(paths, path{v.To, p.word + strings.Join(m.Read(v), "")})
			}
		}
	}
	return words
}

// Where returns the words over a and b of at most upto symbols for which something holds.
func Where(upto int, holds func(w string) bool) Set {
	set := Set{}
	for _, w := range All(upto) {
		if holds(w) {
			set[w] = true
		}
	}
	return set
}

// Closure returns the membership test of an operation on x and y, by its definition.
func Closure(operation string, x, y Set) func(w string) bool {
	var has func(w string) bool
	has = func(w string) bool {
		splits := false
		for i := range len(w) + 1 {
			splits = splits || x[w[:i]] && (operation == "concat" && y[w[i:]] || operation == "star" && i > 0 && has(w[i:]))
		}
		backwards := []byte(w)
		slices.Reverse(backwards)
		return map[string]bool{
			"union": x[w] || y[w], "intersect": x[w] && y[w], "difference": x[w] && !y[w], "complement": !x[w],
			"concat": splits, "star": splits || w == "", "reverse": x[string(backwards)],
		}[operation]
	}
	return has
}
