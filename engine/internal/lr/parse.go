package lr

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/lookahead"
	"gramkernel/engine/internal/word"
)

// A Configuration is the stack, top last, and the number of symbols read.
type Configuration struct {
	Stack   []Edge // the first has state 0 and no symbol
	Read    int
	Actions []Action // that the table gives
}

// Parse visits each configuration of the parse of w. It stops at a conflict, since the table then does not say what to do.
func (a *Automaton) Parse(b *budget.Budget, w word.Word, visit func(Configuration)) lookahead.Ending {
	looks, guard := lookahead.Looks(a.Grammar, w), loopGuard{shifted: 1}
	for c := (Configuration{Stack: []Edge{{}}}); ; {
		q, look := c.Stack[len(c.Stack)-1].To, looks[c.Read]
		b.Step(8 + len(a.States[q].Edges))
		if c.Actions = nil; look != word.Foreign && !guard.loops(len(c.Stack), q, len(a.States)) {
			c.Actions = a.Actions(Cell{q, look})
		}
		switch visit(c); {
		case len(c.Actions) == 0:
			return lookahead.Rejected
		case len(c.Actions) > 1:
			return lookahead.AtConflict
		case c.Actions[0].Shift:
			c.Stack, c.Read = append(budget.Grow(b, c.Stack, 1, 8), Edge{grammar.Terminal(look), c.Actions[0].Number}), c.Read+1
			guard = loopGuard{shifted: len(c.Stack)}
		case c.Actions[0].Number == 0:
			return lookahead.Accepted
		default:
			r := a.Grammar.Rules[c.Actions[0].Number]
			c.Stack = c.Stack[:len(c.Stack)-len(r.Right)]
			c.Stack = append(c.Stack, Edge{r.Head(), a.Goto(c.Stack[len(c.Stack)-1].To, r.Head())})
		}
	}
}

// A loopGuard notices reductions that would go on for ever, as they can with useless symbols.
type loopGuard struct {
	shifted               int // the height of the stack after the last shift
	height, age, patience int
	state                 int32
}

// loops is true once the stack has more gotos since the last shift than there are
// states, or is again as it was earlier, with nothing under its top popped in between.
func (g *loopGuard) loops(height int, state int32, states int) bool {
	if height > g.shifted+states || height == g.height && state == g.state {
		return true
	}
	if g.age++; height < g.height {
		g.height, g.state = height, state
	} else if g.age > g.patience {
		g.height, g.state, g.age, g.patience = height, state, 0, 2*g.patience+1
	}
	return false
}

// SameCore reports whether state q has the items of state p of another automaton for the grammar, lookaheads apart.
func (a *Automaton) SameCore(q int32, other *Automaton, p int32) bool {
	return string(a.appendKey(nil, a.States[q].Kernel, false)) == string(a.appendKey(nil, other.States[p].Kernel, false))
}
