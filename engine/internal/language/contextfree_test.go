package language

import (
	"slices"
	"strings"
	"testing"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/oracle"
	"gramkernel/engine/internal/word"
)

func joined(words []word.Word) (all []string) {
	for _, w := range words {
		all = append(all, strings.Join(w, ""))
	}
	return all
}

func TestWordsAgreeWithTheDefinition(t *testing.T) {
	for r := range oracle.Seeds(2000) {
		g, b := oracle.Grammar(r), budget.Standard()
		want := oracle.Words(g, 6).Sorted()
		if got := joined(Words(b, ContextFree{g}, 6)); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q, in\n%v", got, want, g)
		}
		if w, ok := Shortest(b, g); len(want) > 0 && (!ok || strings.Join(w, "") != want[0]) || len(want) == 0 && ok && len(w) <= 6 {
			t.Fatalf("shortest %v, want the first of %q, in\n%v", w, want, g)
		}
	}
}

// With every terminal made a, the definition can afford lengths past any word of a finite language here.
func TestFiniteness(t *testing.T) {
	for r := range oracle.Seeds(500) {
		rules := oracle.RandomRules(r)
		for i := range rules {
			rules[i] = strings.ReplaceAll(rules[i], "b", "a")
		}
		g := oracle.Rules(rules...)
		words, longest := oracle.Words(g, 60), 0
		for w := range words {
			longest = max(longest, len(w))
		}
		if got := Extent(budget.Standard(), g); got.Pumps == grammar.None && got.Longest != longest || got.Pumps != grammar.None && longest < 40 {
			t.Fatalf("longest %d, found %d, in\n%v", got.Longest, longest, g)
		}
	}
}
