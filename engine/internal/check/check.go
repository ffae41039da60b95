// Package check finds the first wrong step in a student's working.
package check

import (
	"fmt"
	"slices"
	"strings"

	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/word"
)

// A Derivation is sentential forms as typed. They are split into symbols when they meet a grammar.
type Derivation []string

// A Trace is IDs as typed.
type Trace []ID

// An ID has a stack if it is a PDA's.
type ID struct {
	State, Input, Stack string
	HasStack            bool
}

// Rounds are sets of names.
type Rounds [][]string

// A Fault is the first wrong step, counted from 1. The zero Fault is none.
type Fault struct {
	Step int
	Why  string // with `back quotes` around symbols
}

func fault(step int, format string, args ...any) Fault {
	return Fault{step, fmt.Sprintf(format, args...)}
}

// spell shortens a list of symbols for a sentence.
func spell(symbols []string) string {
	const most = 40
	lowered := make(word.Word, min(len(symbols), most))
	tight := true
	for i := range lowered {
		stem, sub, primes := word.Parts(symbols[i])
		if lowered[i] = symbols[i]; strings.Trim(sub, "0123456789") == "" {
			lowered[i] = stem + word.Subscript(sub) + primes
		}
		tight = tight && len([]rune(stem)) == 1
	}
	if len(symbols) > most {
		lowered = append(lowered, "…")
	}
	if tight && len(lowered) > 0 {
		return strings.Join(lowered, "")
	}
	return lowered.String()
}

// Against compares rounds with those of a fixpoint. The round that only repeats may be left out, or given.
func (rounds Rounds) Against(f *transform.Fixpoint) Fault {
	g, sofar := f.Grammar, map[string]bool{}
	for i := range max(len(rounds), len(f.Ends)-1) {
		var added []transform.Member
		if i < len(f.Ends) {
			added = f.New(i)
		}
		if i == len(rounds) {
			return fault(i+1, "The rounds stop too soon: the next one still adds something.")
		}
		for _, m := range added {
			sofar[g.Name(m.Symbol)] = true
		}
		given := word.NewNames(rounds[i])
		for _, name := range rounds[i] {
			switch later := slices.ContainsFunc(f.Members, func(m transform.Member) bool { return !sofar[name] && g.Name(m.Symbol) == name }); {
			case sofar[name]:
			case later:
				return fault(i+1, "`%s` comes too early: a round reads only the round before it.", spell([]string{name}))
			default:
				return fault(i+1, "`%s` does not belong: no rule admits it, in this round or any other.", spell([]string{name}))
			}
		}
		for k, m := range f.Members[:len(sofar)] {
			switch name := g.Name(m.Symbol); {
			case given.Has(name):
			case k < len(sofar)-len(added):
				return fault(i+1, "`%s` is missing: a round keeps all of the round before.", spell([]string{name}))
			case m.Rule == grammar.None:
				return fault(i+1, "`%s` is missing: the first round is just that.", spell([]string{name}))
			default:
				return fault(i+1, "`%s` is missing: the rule `%s` admits it.", spell([]string{name}), rule(g, g.Rules[m.Rule]))
			}
		}
	}
	return Fault{}
}

func rule(g *grammar.Grammar, r grammar.Rule) string {
	return spell(g.Names(r.Left)) + " → " + spell(g.Names(r.Right))
}
