package format

import (
	"slices"

	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/syntax"
	"gramkernel/engine/internal/word"
)

// script reads the cell language and returns one definition. It runs nothing, so a file cannot write or load another.
func (s *source) script() any {
	var names word.Names
	definitions, skipped := map[string]*syntax.Definition{}, 0
	p := syntax.NewParser(s.budget, s.text)
	for statement := p.Next(); statement != nil; statement = p.Next() {
		line, _, _ := statement.Position().Place()
		d := s.definition(statement)
		if d == nil {
			if skipped++; skipped == 1 {
				s.note("Only definitions are loaded: what is not one, first on line %d, was not run.", line)
			}
			continue
		}
		if names.Has(d.Name) {
			d.Notes = append(d.Notes, "`"+shown(d.Name)+"` is defined more than once; this is the last definition.")
		}
		names.ID(d.Name)
		definitions[d.Name] = d
	}
	if len(definitions) == 0 {
		s.refuse(0, "there is no grammar, machine or regular expression here; rules look like `S → aSb | ε`")
	}
	name := names.List[0]
	if s.Name != "" {
		if name, s.Name = syntax.Flat(s.Name), ""; !names.Has(name) {
			s.refuse(0, "nothing here is named `%s`; the file defines %s", shown(name), syntax.List(names.List, "and"))
		}
	} else if len(names.List) > 1 {
		s.note("This is `%s`, the first of %s; `name=\"%s\"` loads another.", shown(name), syntax.List(names.List, "and"), shown(names.List[1]))
	}
	d := definitions[name]
	s.notes = append(s.notes, d.Notes...)
	// pyformlang writes its rules in any order, and with nothing to know them by.
	if g, ok := d.Value.(*grammar.Grammar); ok && s.Format == "" && s.Extension != ".gram" && g.Name(g.Start) != "S" &&
		slices.Contains(g.Variables, "S") && s.isPlainRules() {
		s.note("The start symbol is `%s`, the first left side; `format=\"pyformlang\"` starts from `S`.", shown(g.Name(g.Start)))
	}
	return d.Value
}

// definition returns nil for a statement that is neither a definition nor regex("…").
func (s *source) definition(statement syntax.Statement) *syntax.Definition {
	name, e := "R", syntax.Expr(nil)
	switch x := statement.(type) {
	case *syntax.Definition:
		return x
	case *syntax.Assignment:
		name, e = x.Name, x.Value
	case *syntax.Expression:
		e = x.Expr
	}
	if call, ok := e.(*syntax.Call); ok && call.Function == "regex" && len(call.Arguments) == 1 {
		if literal, ok := call.Arguments[0].Value.(*syntax.Literal); ok {
			if text, ok := literal.Value.(string); ok {
				return &syntax.Definition{Name: name, Value: syntax.ReadRegex(s.budget, text, literal.Position())}
			}
		}
	}
	return nil
}
