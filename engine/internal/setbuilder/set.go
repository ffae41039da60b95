// Package setbuilder holds languages written as in a textbook, such as { aⁿbⁿ | n ≥ 1 }.
//
// For a given length it finds the exponents and the lengths of the word variables by
// halving their ranges, and judging the condition on whole ranges at once. What is left
// is a template of terminals and blanks, read by an automaton that keeps only the
// counters and matchers that the condition asks about.
package setbuilder

import "gramkernel/engine/internal/word"

// A Set is the words that one of its patterns spells under its condition.
type Set struct {
	Source    string
	Patterns  [][]Item
	Condition *Condition
	Variables []Variable
	Counts    []Count
	Facts     []Fact
	Terminals word.Alphabet
}

// A Variable is a natural number or, if it has Letters, a word; its number is then the word's length.
type Variable struct {
	Name      string
	Letters   word.Alphabet
	Unbounded func() // reports, and does not return, that nothing bounds the variable
}

// An Item is a terminal, a word variable or a group, with an exponent.
type Item struct {
	Terminal string
	Variable int // if Terminal is "" and Group is nil
	Group    []Item
	Reversed bool
	Exponent *Term // nil for 1
}

// A Count is #a(w).
type Count struct {
	Variable int
	Symbol   string
}

// A Fact is something that holds of a word variable, or not.
type Fact struct {
	Relation Relation
	Variable int
	Text     word.Word // for StartsWith, EndsWith and Contains
	Other    int       // for Equals and Mirrors
}

// A Relation is the kind of a Fact.
type Relation int

// The relations. Mirrors is u = vᴿ.
const (
	StartsWith Relation = iota
	EndsWith
	Contains
	Equals
	Mirrors
)

// A Term is arithmetic: one of + - * / % ^ on X and Y, or else a constant (c), variable (v) or count (#) N.
type Term struct {
	Operator byte
	X, Y     *Term
	N        int
}

// A Condition is &, | or ! of its Parts; =, or <, of X and Y; or the fact (f) N.
type Condition struct {
	Operator byte
	Parts    []*Condition
	X, Y     *Term
	N        int
}

// each visits t and every term within it.
func (t *Term) each(visit func(*Term)) {
	if t != nil {
		visit(t)
		t.X.each(visit)
		t.Y.each(visit)
	}
}

// EachTerm visits every term within c.
func (c *Condition) EachTerm(visit func(*Term)) {
	c.X.each(visit)
	c.Y.each(visit)
	for _, p := range c.Parts {
		p.EachTerm(visit)
	}
}
