package builtin

import (
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/check"
	"gramkernel/engine/internal/fa"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/syntax"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/engine/internal/word"
	"gramkernel/render"
)

func checkWorking(c *call) *value.Value {
	target := func(alphabet word.Alphabet) word.Word {
		if !c.has("w") {
			return nil
		}
		return c.word("w", alphabet)
	}
	var fault check.Fault
	work, unit := c.arguments["work"].Of, "step"
	switch work := work.(type) {
	case check.Derivation:
		g := c.grammar("X")
		fault = work.Against(c.Budget, g, grammar.Order(c.choice("order")), target(g.Terminals))
	case check.Trace:
		switch m := c.arguments["X"].Of.(type) {
		case *pda.PDA:
			fault = work.Against(c.Budget, m, false, target(m.Input))
		case *fa.FA:
			fault = work.Against(c.Budget, pda.FromFA(m), true, target(m.Alphabet))
		default:
			c.wrongKind("X", "a PDA or a finite automaton", "a trace is checked against its machine")
		}
	case check.Rounds:
		f, ok := c.arguments["X"].Of.(*transform.Fixpoint)
		if !ok {
			c.wrongKind("X", "one table of rounds", "write, for example, `check(generating(G), W)`")
		}
		c.Budget.Step(len(f.Members) * len(slices.Concat(work...)))
		fault, unit = work.Against(f), "round"
	default:
		c.wrongKind("work", "a `derivation`, `trace` or `rounds` block", "")
	}
	if fault.Step == 0 {
		return yes("Every ", unit, " of ", view.Name(c.name("work")), " is right.")
	}
	return &value.Value{Of: value.Verdict{Answer: value.No, Step: fault.Step}, Show: func(*budget.Budget) render.Doc {
		return view.Join(view.No("The first fault is at ", unit, " ", fault.Step, ". ", view.Fault(fault.Why)), view.StudentWorking(work, true, fault))
	}}
}

func forget(c *call) *value.Value {
	var names []string
	for _, a := range c.at.Arguments {
		n, ok := a.Value.(*syntax.Name)
		if !ok || a.Name != "" {
			a.Fail("TypeError", "`forget` takes bare names, as in `forget(G, P)`")
		}
		names = append(names, n.Name)
	}
	c.Forget(names)
	return nil
}

func unanswered(c *call) *value.Value {
	c.at.Fail("NotImplementedError", "this question is not answered yet; replace this line with your answer")
	return nil
}
