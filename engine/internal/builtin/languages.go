package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/fa"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/language"
	"gramkernel/engine/internal/lr"
	"gramkernel/engine/internal/parse"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/tm"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

// accepts shows the verdict and its reason. The trace or the derivation is left to explain.
func accepts(c *call) *value.Value {
	var w word.Word
	if r := runOf(c.Budget, c.arguments["X"].Value, func(a word.Alphabet) word.Word { w = c.word("w", a); return w }); r != nil {
		answer, _ := r.Answer()
		return &value.Value{Of: value.Verdict{Answer: answer}, Explain: r.Doc, Show: func(b *budget.Budget) render.Doc {
			if answer == value.Yes {
				return render.Doc{view.Yes(view.Name(c.name("X")), " accepts ", w, ".")}
			}
			return view.Unstepped(r.Doc(b))
		}}
	}
	l := c.language("X")
	w = c.word("w", l.Alphabet())
	in := yes(w, " is in ", c.languageName("X"), ".")
	switch l := l.(type) {
	case language.ContextFree:
		if !l.Has(c.Budget, w) {
			return &value.Value{Of: value.Verdict{Answer: value.No}, Show: func(b *budget.Budget) render.Doc {
				v := no(w, " is not in ", c.languageName("X"), ".")
				_ = b.Within(b.Limits.Steps/10, func() { v = notDerived(c.name("X"), l.Grammar, w, parse.Parse(b, l.Grammar, w, parse.NoTrees)) })
				return v.Doc(b)
			}}
		}
		in.Explain = func(b *budget.Budget) render.Doc { return evidence(b, c.arguments["X"].Value, w) }
	case language.Unrestricted:
		found := c.searchDerivation("X")
		if _, failed := found.Of.(value.Verdict); failed {
			return found
		}
		in.Explain = found.Doc
	default:
		if !l.Has(c.Budget, w) {
			return shown(value.Verdict{Answer: value.No}, view.No(w, " is not in ", c.languageName("X"), "."), view.Foreign(w, l.Alphabet()))
		}
	}
	return in
}

func words(c *call) *value.Value {
	upto := c.length("upto")
	if g := c.unrestricted("X"); g != nil {
		return c.searchWords(g, upto)
	}
	return c.wordList(language.Words(c.Budget, c.language("X"), upto), upto)
}

func (c *call) wordList(all []word.Word, upto int) *value.Value {
	return &value.Value{Of: value.Words(all), Show: func(*budget.Budget) render.Doc {
		return view.Join(view.Para(c.languageName("X"), " has ", view.Count(len(all), "word"), " of at most ", view.Count(upto, "symbol"), "."), view.Words(all))
	}}
}

// firstWord searches a language that is not known to be context-free. It returns the
// first word, or nil if there is none, or else the verdict unknown.
func (c *call) firstWord() (word.Word, *value.Value) {
	upto, allowance := c.searchBounds()
	r := language.Compare(c.Budget, c.language("X"), language.Regular{FA: fa.Nothing.NFA(c.Budget)}, 10*upto, true, allowance)
	if r.Differ {
		return r.OnlyX[0], nil
	}
	if r.Whole {
		return nil, nil
	}
	if r.Checked < 0 {
		return nil, c.unknown(nil, r.Checked, r.Stopped)
	}
	return nil, checked(value.Unknown, r.Checked, view.Unknown(c.languageName("X"), " has no word of at most ", view.Count(r.Checked, "symbol"), ", but may have a longer one."))
}

func shortest(c *call) *value.Value {
	var w word.Word
	var unknown *value.Value
	if g := contextFreeGrammar(c.Budget, c.arguments["X"].Of); g != nil {
		w, _ = language.Shortest(c.Budget, g)
	} else if w, unknown = c.firstWord(); unknown != nil {
		return unknown
	}
	if w == nil {
		return shown(value.Words{}, view.Para(c.languageName("X"), " is empty, so it has no shortest word."))
	}
	return shown(value.Words{w}, view.Para("The shortest word of ", c.languageName("X"), " is ", w, ", of length ", len(w), "."))
}

func empty(c *call) *value.Value {
	l := c.languageName("X")
	has := func(w word.Word) *value.Value {
		return shown(value.Verdict{Answer: value.No, Witness: w}, view.No(l, " is not empty: it has ", w, "."))
	}
	g := contextFreeGrammar(c.Budget, c.arguments["X"].Of)
	if g == nil {
		w, unknown := c.firstWord()
		if unknown != nil {
			return unknown
		} else if w != nil {
			return has(w)
		}
		return yes(l, " is empty.")
	}
	set, v := transform.Generating(g), yes(l, " is empty.")
	if set.Variables()[g.Start] {
		// The answer stands even if the shortest word is too long to write down.
		v = no(l, " is not empty.")
		_ = budget.Try(func() {
			w, _ := language.Shortest(c.Budget, g)
			v = has(w)
		})
	} else if g == c.arguments["X"].Of {
		v = yes(l, " is empty: ", view.Spell(g).Symbol(g.Start), " is not generating.")
	}
	v.Explain = func(*budget.Budget) render.Doc { return view.Fixpoint(set) }
	return v
}

func finite(c *call) *value.Value {
	l := c.languageName("X")
	g := contextFreeGrammar(c.Budget, c.arguments["X"].Of)
	if g == nil {
		if language.KnownFinite(c.Budget, c.language("X")) {
			return yes(l, " is finite.")
		}
		return shown(value.Verdict{Answer: value.Unknown}, view.Unknown("Finiteness is decided only for regular and context-free grammars and machines."))
	}
	r := language.Extent(c.Budget, g)
	s := view.Spell(r.Reduced)
	switch {
	case r.Pumps != grammar.None && g != c.arguments["X"].Of:
		return no(l, " is infinite: a part of some accepting run that reads input can be repeated.")
	case r.Pumps != grammar.None:
		return no(l, " is infinite: the useful variable ", s.Symbol(r.Reduced.Rules[r.Pumps].Head()),
			" comes back with terminals beside it, by way of ", s.RuleAt(r.Pumps), ".")
	case len(r.Reduced.Rules) == 0:
		return yes(l, " is finite: it is empty.")
	case r.Longest == language.Unbounded:
		return yes(l, " is finite: no useful variable comes back with terminals beside it.")
	}
	return yes(l, " is finite: its longest word has ", view.Count(r.Longest, "symbol"), ".")
}

func size(c *call) *value.Value {
	n := 0
	switch x := c.arguments["X"].Of.(type) {
	case *grammar.Grammar:
		n = len(x.Rules)
	case *pda.PDA:
		n = len(x.States)
	case *fa.FA:
		n = len(x.States)
	case *tm.Machine:
		n = len(x.States)
	case *fa.Regex:
		n = x.Size
	case value.Words:
		n = len(x)
	default:
		if t, ok := x.(value.Table); ok {
			if a, ok := t.Parser.(*lr.Automaton); ok {
				return &value.Value{Of: value.Int(len(a.States))}
			}
		}
		c.wrongKind("X", "a grammar, a machine, a regular expression or a list of words", "")
	}
	return &value.Value{Of: value.Int(n)}
}
