package rewrite

import (
	"slices"
	"strings"
	"testing"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/oracle"
	"gramkernel/engine/internal/word"
)

// forms applies every rule everywhere, to forms of at most n symbols.
func forms(rules []string, n int) map[string]bool {
	seen := map[string]bool{"S": true}
	for todo := []string{"S"}; len(todo) > 0; todo = todo[1:] {
		for _, rule := range rules {
			left, right, _ := strings.Cut(rule, ":")
			for i := range todo[0] {
				if rest, ok := strings.CutPrefix(todo[0][i:], left); ok {
					if next := todo[0][:i] + right + rest; len(next) <= n && !seen[next] {
						seen[next], todo = true, append(todo, next)
					}
				}
			}
		}
	}
	return seen
}

func TestTheSearchAgreesWithPlainRewriting(t *testing.T) {
	for r := range oracle.Seeds(1000) {
		rules, grows := []string{"S:a" + oracle.Letters(r, "SAab", 2), "S:A" + oracle.Letters(r, "Aab", 2)}, true
		for range 3 {
			left, right := oracle.Letters(r, "Aab", 1)+"A"+oracle.Letters(r, "Aab", 1), oracle.Letters(r, "Aaabb", 4)
			rules, grows = append(rules, left+":"+right), grows && len(left) <= len(right)
		}
		g, reached := oracle.Rules(rules...), forms(rules, 6)
		b := budget.Standard()
		b.Limits.Steps = 200_000
		listed, all := Words(b, g, 3)
		for _, w := range oracle.All(3) {
			b.Begin("derive")
			d, outcome := Derive(b, g, oracle.Word(w))
			isListed := slices.ContainsFunc(listed, func(v word.Word) bool { return strings.Join(v, "") == w })
			if reached[w] && (d == nil && outcome.Stopped == nil || !isListed && all.Stopped == nil) || grows && (outcome.Stopped != nil || (d != nil) != reached[w] || isListed != reached[w]) {
				t.Fatalf("%q: derived %v, listed %v, in\n%v", w, d != nil, isListed, g)
			}
			if d == nil {
				continue
			}
			for i, form := range d.Forms() {
				if i == len(d.Steps) && strings.Join(g.Names(form), "") != w {
					t.Fatalf("derived %v for %q in\n%v", g.Names(form), w, g)
				} else if i < len(d.Steps) {
					if left := g.Rules[d.Steps[i].Rule].Left; !slices.Equal(form[d.Steps[i].At:][:len(left)], left) {
						t.Fatalf("step %d for %q in\n%v", i+1, w, g)
					}
				}
			}
		}
	}
}
