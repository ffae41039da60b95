package language

import (
	"math"
	"slices"
	"testing"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/oracle"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/transform"
)

// The grammar of a DFA is unambiguous, so the two exact methods must agree on it.
func TestSingularityAgreesWithSpectralRadius(t *testing.T) {
	for r := range oracle.Seeds(300) {
		m, b := oracle.FA(r), budget.Standard()
		g := m.Minimize(b).Minimal.Grammar(b)
		radius, settled := SpectralRadius(b, m)
		rate, ok := 0.0, true
		if Extent(b, g).Pumps != grammar.None {
			rate, ok = Singularity(b, g)
		}
		if !settled || !ok || math.Abs(rate-radius) > 1e-10 {
			t.Fatalf("%v and %v for %+v", radius, rate, m)
		}
	}
}

func TestKnownGrowthRates(t *testing.T) {
	for want, g := range map[float64]*grammar.Grammar{
		2: oracle.Rules("S:aSbS", "S:"), 3: oracle.Rules("S:aSbS", "S:cS", "S:"), 1: oracle.Rules("S:aSb", "S:"),
		math.Sqrt2: oracle.Rules("S:aSa", "S:bSb", "S:c"), math.Cbrt(27.0 / 4): oracle.Rules("S:aSSS", "S:b"),
	} {
		exact, ok := Singularity(budget.Standard(), g)
		estimate, _ := EstimateGrowth(budget.Standard(), ContextFree{g})
		if !ok || math.Abs(exact-want) > 1e-11 || math.Abs(estimate-want) > 0.01 {
			t.Errorf("%v, estimated %v, want %v, for\n%v", exact, estimate, want, g)
		}
	}
}

func TestPumpedWordsStayInTheLanguage(t *testing.T) {
	for r := range oracle.Seeds(1000) {
		g, b := oracle.Grammar(r), budget.Standard()
		words, _ := Sample(b, ContextFree{g}, 6, 2, 0)
		normal := transform.Begin(b, g).Chomsky().Grammar
		for _, w := range words {
			repeat, found := parse.Parse(b, g, w, parse.OneTree).Forest.Tree().Repeat()
			for i := 0; found && i < 3; i++ {
				c := repeat.Cuts
				pumped := slices.Concat(w[:c[0]], slices.Repeat(w[c[0]:c[1]], i), w[c[1]:c[2]], slices.Repeat(w[c[2]:c[3]], i), w[c[3]:])
				if !parse.NewCYK(b, normal, pumped).Accepted || i != 1 && len(pumped) == len(w) {
					t.Fatalf("%v pumps to %v in\n%v", w, pumped, g)
				}
			}
		}
	}
}
