package oracle

import (
	"math/rand/v2"
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/fa"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/tm"
)

// awkward names look like notation, or like something else in some format.
var awkward = []string{
	"a", "b", "S", "A", "A1", "A12", "1", "0", "2", "S'", "C_a", "C_(", "a1", "id", "i", "d", "ab", "AB", "Expr", "noun phrase", "eps", "e", "p", "s",
	"ε", "λ", "^", "∅", "|", "/", "//", "#", ",", ";", ".", ":", "(", ")", "{", "}", "[", "]", "<", ">", "-", "->", "→", "=", "*", "+", "?", "'", `"`, `\`, "_", "$", "&", "%",
	"[q0,Z,q1]", "start", "none", "δ", "state", "for", "q0", "Z0", "Z", "é", "B", "R", "□", "𝑎", "–", "•", "1.",
	"<script>", "$x$", `\input{x}`, `"]; x [`, "=1+1", `\to`, "x_{1}", " ", "a, b", "“",
}

// Renaming returns a function that gives each name a random awkward one of its own.
func Renaming(r *rand.Rand) func(string) string {
	order, given := r.Perm(len(awkward)), map[string]string{"": ""}
	return func(name string) string {
		if _, ok := given[name]; !ok {
			given[name] = awkward[order[len(given)]]
		}
		return given[name]
	}
}

func renamed(names []string, rename func(string) string) []string {
	names = slices.Clone(names)
	for i := range names {
		names[i] = rename(names[i])
	}
	return names
}

// AwkwardGrammar returns a random grammar, at times of type 0, with awkward names.
func AwkwardGrammar(r *rand.Rand) *grammar.Grammar {
	rules := RandomRules(r)
	if r.IntN(4) == 0 {
		rules = append(rules, Letters(r, "Aab", 1)+"A"+Letters(r, "SBab", 2)+":"+Letters(r, "SAab", 3))
	}
	g, nb := Rules(rules...), grammar.NewBuilder(budget.Standard())
	for _, name := range renamed(g.Variables, Renaming(r)) {
		nb.Variable(name)
	}
	for _, name := range renamed(g.Terminals, Renaming(r)) {
		nb.Terminal(name)
	}
	for _, rule := range g.Rules {
		nb.AddRule(rule.Left, rule.Right)
	}
	return nb.Build(g.Start)
}

// AwkwardFA returns a random automaton with awkward names.
func AwkwardFA(r *rand.Rand) *fa.FA {
	m, symbol := FA(r), Renaming(r)
	nb := fa.NewBuilder(budget.Standard(), renamed(m.Alphabet, symbol)...)
	for q, name := range renamed(m.States, Renaming(r)) {
		if nb.State(name); m.Accept[q] {
			nb.Accept(int32(q))
		}
	}
	for _, v := range m.Moves {
		nb.Add(v.From, renamed(m.Read(v), symbol), v.To)
	}
	return nb.Build(m.Start)
}

// AwkwardPDA returns a random PDA with awkward names.
func AwkwardPDA(r *rand.Rand) *pda.PDA {
	m, state, input, stack := PDA(r), Renaming(r), Renaming(r), Renaming(r)
	next := pda.PDA{Start: state(m.Start), Bottom: stack(m.Bottom), ByEmptyStack: m.ByEmptyStack, Accept: renamed(m.Accept, state)}
	for _, v := range m.Moves {
		next.Moves = append(next.Moves, pda.Move{From: state(v.From), Read: renamed(v.Read, input), Pop: renamed(v.Pop, stack), To: state(v.To), Push: renamed(v.Push, stack)})
	}
	return pda.New(next)
}

// TM returns a random Turing machine or LBA over a and b, which may be nondeterministic.
func TM(r *rand.Rand) *tm.Machine {
	m := tm.Machine{Bounded: r.IntN(3) == 0, Start: "q0", Accept: []string{"q3"}, Input: []string{"a", "b"}}
	symbols := []string{"a", "b", "X", tm.LeftEnd, tm.RightEnd}
	if !m.Bounded {
		m.Blank, symbols = "B", []string{"a", "b", "X", "B"}
	}
	branches := r.IntN(3) == 0
	for _, from := range []string{"q0", "q1", "q2"} {
		for _, read := range symbols {
			for n := Pick(r, 0, 1, 1, 1, 2); n > 0; n-- {
				v := tm.Move{From: from, Read: read, To: Pick(r, "q0", "q0", "q1", "q1", "q2", "q2", "q3"), Write: Pick(r, "a", "b", "X"), Shift: r.IntN(3) - 1}
				if shift, isEnd := map[string]int{tm.LeftEnd: 1, tm.RightEnd: -1}[read]; isEnd {
					v.Write, v.Shift = read, shift
				} else if !m.Bounded && r.IntN(4) == 0 {
					v.Write = m.Blank
				}
				if m.Moves = append(m.Moves, v); !branches {
					break
				}
			}
		}
	}
	return tm.New(m)
}
