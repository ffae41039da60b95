// Package format reads and writes grammars and machines in the formats of files.
package format

import (
	"gramkernel/engine/internal/fa"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/tm"
	"gramkernel/engine/internal/word"
)

type ruleJSON struct {
	Left  []string `json:"left"`
	Right []string `json:"right"`
}

type faMoveJSON struct {
	From string   `json:"from"`
	Read []string `json:"read"`
	To   string   `json:"to"`
}

type pdaMoveJSON struct {
	From string   `json:"from"`
	Read []string `json:"read"`
	Pop  []string `json:"pop"`
	To   string   `json:"to"`
	Push []string `json:"push"`
}

type tmMoveJSON struct {
	From  string `json:"from"`
	Read  string `json:"read"`
	To    string `json:"to"`
	Write string `json:"write"`
	Move  string `json:"move"`
}

// List keeps an empty list from being written as null.
func List(names []string) []string {
	if names == nil {
		return []string{}
	}
	return names
}

// Names spells symbols for JSON, where a variable spelled like a terminal is written <a>.
func Names(g *grammar.Grammar, form []grammar.Symbol) []string {
	names := g.Names(form)
	for i, s := range form {
		if s.IsVariable() && g.Terminals.Index(names[i]) != word.Foreign {
			names[i] = "<" + names[i] + ">"
		}
	}
	return names
}

// GrammarJSON returns the fields of a grammar.
func GrammarJSON(g *grammar.Grammar) map[string]any {
	rules, variables := make([]ruleJSON, len(g.Rules)), make([]grammar.Symbol, len(g.Variables))
	for i, r := range g.Rules {
		rules[i] = ruleJSON{Names(g, r.Left), Names(g, r.Right)}
	}
	for i := range variables {
		variables[i] = grammar.Symbol(i)
	}
	names := Names(g, variables)
	return map[string]any{"kind": "grammar", "start": names[g.Start], "variables": names, "terminals": List(g.Terminals), "rules": rules}
}

// FAJSON returns the fields of a finite automaton.
func FAJSON(m *fa.FA) map[string]any {
	moves := make([]faMoveJSON, len(m.Moves))
	for i, v := range m.Moves {
		moves[i] = faMoveJSON{m.States[v.From], List(m.Read(v)), m.States[v.To]}
	}
	return map[string]any{"kind": "fa", "states": m.States, "alphabet": List(m.Alphabet), "start": m.States[m.Start], "accept": List(m.Accepting()), "moves": moves}
}

// PDAJSON returns the fields of a PDA.
func PDAJSON(m *pda.PDA) map[string]any {
	moves := make([]pdaMoveJSON, len(m.Moves))
	for i, v := range m.Moves {
		moves[i] = pdaMoveJSON{v.From, List(v.Read), List(v.Pop), v.To, List(v.Push)}
	}
	fields := map[string]any{
		"kind": "pda", "states": m.States, "alphabet": List(m.Input), "start": m.Start, "bottom": nil, "accept": List(m.Accept), "moves": moves,
	}
	if m.Bottom != "" {
		fields["bottom"] = m.Bottom
	}
	if m.ByEmptyStack {
		fields["accept"] = "empty stack"
	}
	return fields
}

// TMJSON returns the fields of a Turing machine or a linear bounded automaton.
func TMJSON(m *tm.Machine) map[string]any {
	moves := make([]tmMoveJSON, len(m.Moves))
	for i, v := range m.Moves {
		moves[i] = tmMoveJSON{v.From, v.Read, v.To, v.Write, v.Direction()}
	}
	fields := map[string]any{"kind": "lba", "states": m.States, "alphabet": List(m.Input), "start": m.Start, "accept": List(m.Accept), "moves": moves}
	if !m.Bounded {
		fields["kind"], fields["blank"] = "tm", m.Blank
	}
	return fields
}
