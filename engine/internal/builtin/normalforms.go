package builtin

import (
	"slices"

	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
)

func cnf(c *call) *value.Value {
	if c.choice("style") == "sipser" {
		return worked(c.begin().Sipser())
	}
	return worked(c.begin().Chomsky())
}

func gnf(c *call) *value.Value                 { return worked(c.begin().Greibach()) }
func removeLeftRecursion(c *call) *value.Value { return worked(c.begin().RemoveLeftRecursion()) }
func leftFactor(c *call) *value.Value          { return worked(c.begin().LeftFactor()) }

func substitute(c *call) *value.Value {
	w := c.begin()
	a := c.variable("A", w.Grammar)
	if c.has("into") {
		return worked(w.Substitute(a, c.variable("into", w.Grammar)))
	}
	return worked(w.Substitute(a))
}

func isCNF(c *call) *value.Value {
	return c.inForm("Chomsky", c.grammar("G").NotChomsky(), "two variables or one terminal")
}

func isGNF(c *call) *value.Value {
	return c.inForm("Greibach", c.grammar("G").NotGreibach(), "a terminal followed by variables")
}

func (c *call) inForm(form string, rule int, body string) *value.Value {
	g, name := c.grammar("G"), view.Name(c.name("G"))
	if rule == grammar.None {
		return yes(name, " is in ", form, " normal form.")
	}
	why := "its body is not " + body
	if r := g.Rules[rule]; len(r.Left) > 1 {
		why = "its left side is not one variable"
	} else if len(r.Right) == 0 {
		why = "only a start symbol that stands in no body may have a null rule"
	}
	return no(view.Spell(g).RuleAt(rule), " keeps ", name, " out of ", form, " normal form: ", why, ".")
}

func isReduced(c *call) *value.Value {
	g, name := c.contextFree("G"), view.Name(c.name("G"))
	s := view.Spell(g)
	for _, set := range []*transform.Fixpoint{transform.Generating(g), transform.Reachable(g)} {
		in := set.Variables()
		for _, r := range g.Rules {
			for _, x := range slices.Concat(r.Left, r.Right) {
				if x.IsVariable() && !in[x] {
					return no(s.Rule(r), " is useless in ", name, ": ", s.Symbol(x), " is not ", string(set.Set), ".")
				}
			}
		}
	}
	return yes(name, " is reduced: every variable in its rules is generating and reachable.")
}

func isSimplified(c *call) *value.Value {
	g, name := c.contextFree("G"), view.Name(c.name("G"))
	if i := g.Contracting(); i != grammar.None {
		return no(name, " has the null rule ", view.Spell(g).RuleAt(i), ".")
	}
	if i := slices.IndexFunc(g.Rules, grammar.Rule.IsUnit); i != grammar.None {
		return no(name, " has the unit rule ", view.Spell(g).RuleAt(i), ".")
	}
	v := isReduced(c)
	if answer, _ := v.Answer(); answer == value.No {
		return v
	}
	return yes(name, " is simplified: it has no null rule, unit rule or useless symbol.")
}
