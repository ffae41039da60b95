package syntax

import (
	"math/big"
	"regexp"
	"strings"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/word"
)

// An Expr is one of the types below.
type Expr interface{ Position() Pos }

// A Name is looked up.
type Name struct {
	Pos
	Name string
}

// A Literal is a string, a *big.Rat, a []word.Word or a *setbuilder.Set.
type Literal struct {
	Pos
	Value any
}

// A Call is function(arguments).
type Call struct {
	Pos
	Function  string
	Arguments []Argument
	Loops     []Loop
	Source    string
}

// A Loop is for name in from..to, perhaps with step by.
type Loop struct {
	Pos
	Name         string
	From, To, By Expr
}

// Range works out the first value, the last and the step.
func (l Loop) Range(integer func(Expr) int) (from, to, by int) {
	if by = 1; l.By != nil {
		if by = integer(l.By); by < 1 {
			l.By.Position().Fail("ValueError", "a step is at least 1, not %d", by)
		}
	}
	return integer(l.From), integer(l.To), by
}

// An Argument has a Name if it is an option.
type Argument struct {
	Pos
	Name   string
	Value  Expr
	Source string
}

// A Chain is operands joined by operators of one precedence, from left to right.
// It is flat, so that a long sum is not a deep tree.
type Chain struct {
	Pos
	First Expr
	Rest  []Operation
}

// An Operation is an operator with its right operand.
type Operation struct {
	Pos
	Operator string
	Operand  Expr
}

var precedence = [][]string{{"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "mod"}}

func (p *Parser) simpleStatement() Statement {
	t, _ := p.peek()
	p.next++
	s := &scanner{Parser: p, rest: t}
	s.advance()
	var statement Statement
	switch {
	case s.atAssignment():
		name := s.token
		s.advance()
		s.advance()
		statement = &Assignment{name.Pos, name.value, s.expression()}
	case s.accept("assert"):
		from := s.token
		a := &Assertion{Pos: t.Pos, Not: s.accept("not")}
		a.Claim = s.expression()
		if a.Source = s.source(from); s.accept(",") {
			a.Message = s.expression()
		}
		statement = a
	default:
		statement = &Expression{s.expression()}
	}
	if s.token.kind != endToken {
		s.trailing(t, statement)
	}
	return statement
}

// trailing fails on what follows a complete statement, with a guess at what was meant.
func (s *scanner) trailing(line text, statement Statement) {
	_, assigns := statement.(*Assignment)
	switch {
	case s.at("=") && strings.HasPrefix(s.rest.s, ">"):
		s.token.fail("`=>` is a step of a derivation; a rule has `->` or `→`")
	case s.at("="):
		s.token.fail("only a name can be assigned to; write `==` to compare")
	case s.at(":") || assigns && strings.Contains(line.s, "|"):
		s.token.fail("`%s` cannot follow here; if this line is a rule, it needs an arrow, as in `S → aSb | ε`", Excerpt(s.token.s))
	case s.at(")"):
		s.token.fail("this `)` closes nothing; remove it")
	case s.previous.kind == nameToken:
		s.token.fail("`%s` cannot follow `%s`; a call has brackets, as in `reduce(G)`, and a rule has an arrow, as in `S → a`", Excerpt(s.token.s), Excerpt(s.previous.s))
	}
	s.unexpected("the end of the line")
}

// source returns what was typed from a token up to the current one.
func (s *scanner) source(from token) string {
	if from.line != s.previous.line {
		return from.line.content().from(from.offset-from.line.content().offset).s + " …"
	}
	return from.line.clean[from.offset : s.previous.offset+len(s.previous.s)]
}

func (s *scanner) expression() Expr { return s.chain(0) }

func (s *scanner) chain(level int) Expr {
	if level == len(precedence) {
		return s.power(0)
	}
	c := &Chain{Pos: s.token.Pos, First: s.chain(level + 1)}
	for s.at(precedence[level]...) {
		operator := s.token
		s.advance()
		c.Rest = append(c.Rest, Operation{operator.Pos, operator.value, s.chain(level + 1)})
	}
	if c.Rest == nil {
		return c.First
	}
	return c
}

func tooDeep(at Pos, depth int) {
	if depth >= budget.MaxNesting {
		at.Fail("LimitError", "this passes the limit of %d levels of nesting; give the inner parts names", budget.MaxNesting)
	}
}

func (s *scanner) power(depth int) Expr {
	at := s.token.Pos
	tooDeep(at, depth)
	if s.accept("-") {
		return &Chain{at, &Literal{at, new(big.Rat)}, []Operation{{at, "-", s.power(depth + 1)}}}
	}
	base := s.primary()
	if operator := s.token; s.accept("^") {
		return &Chain{at, base, []Operation{{operator.Pos, "^", s.power(depth + 1)}}}
	}
	return base
}

func (s *scanner) primary() Expr {
	t := s.token
	switch {
	case t.kind == stringToken:
		s.advance()
		return &Literal{t.Pos, t.value}
	case t.kind == numberToken:
		n, ok := new(big.Rat), len(t.value) <= 10_000
		if ok {
			_, ok = n.SetString(t.value)
		}
		if !ok {
			t.fail("`%s` is not a number of at most 10,000 digits", Excerpt(t.s))
		}
		s.advance()
		return &Literal{t.Pos, n}
	case s.at("ε", "ϵ", "λ", "Λ"):
		s.advance()
		return &Literal{t.Pos, ""}
	case s.at("not"):
		t.fail("`not` stands only after `assert`; leave it out here, and read the verdict")
	case t.kind == nameToken:
		if s.advance(); s.at("(") {
			return s.call(t)
		}
		return &Name{t.Pos, t.value}
	case s.at("{"):
		return &Literal{t.Pos, s.set()}
	case s.accept("∅"):
		return &Literal{t.Pos, []word.Word{}}
	case s.at("("):
		s.enter()
		inner := s.expression()
		s.leave("`)`")
		return inner
	}
	s.unexpected("a name, a number or a quoted word")
	return nil
}

func (s *scanner) enter() {
	tooDeep(s.token.Pos, len(s.open))
	s.open = append(s.open, s.token.text)
	s.advance()
}

func (s *scanner) leave(wanted string) {
	if !s.at(")") {
		if open := s.open[len(s.open)-1]; s.token.kind != endToken && s.token.line != s.previous.line {
			open.fail("this `(` is never closed; add `)`")
		}
		s.unexpected(wanted)
	}
	s.open = s.open[:len(s.open)-1]
	s.advance()
}

func (s *scanner) call(function token) Expr {
	c := &Call{Pos: function.Pos, Function: function.value}
	for s.enter(); !s.at(")"); {
		a := Argument{Pos: s.token.Pos}
		if s.atAssignment() {
			a.Name = s.token.value
			s.advance()
			s.advance()
		}
		from := s.token
		a.Value = s.expression()
		a.Source = s.source(from)
		c.Arguments, c.Loops = append(c.Arguments, a), append(c.Loops, s.loops()...)
		if !s.accept(",") {
			break
		}
	}
	s.leave("`,` or `)`")
	c.Source = s.source(function)
	return c
}

// loops reads any number of loops. After the first, a comma may stand for "for".
func (s *scanner) loops() (loops []Loop) {
	for s.at("for") || loops != nil && s.at(",") && anotherLoop.MatchString(s.rest.s) {
		s.advance()
		s.accept("for")
		tooDeep(s.token.Pos, len(loops))
		loop := Loop{Pos: s.token.Pos, Name: s.token.value}
		if s.token.kind != nameToken {
			s.unexpected("the name of an index")
		}
		if s.advance(); !s.accept("in") && !s.accept("∈") {
			s.unexpected("`in`, as in `for k in 1..5`")
		}
		if loop.From = s.expression(); !s.accept("..") {
			s.unexpected("`..`, as in `for k in 1..5`")
		}
		if loop.To = s.expression(); s.accept("step") {
			loop.By = s.expression()
		}
		loops = append(loops, loop)
	}
	return loops
}

var anotherLoop = regexp.MustCompile(`^\s*(for\s|` + namePattern + `\s+(in\s|∈))`)
