package builtin

import (
	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/value"
	"gramkernel/engine/internal/view"
	"gramkernel/render"
)

// shown is a result whose display is at hand.
func shown(of any, parts ...any) *value.Value {
	return &value.Value{Of: of, Show: func(*budget.Budget) render.Doc { return view.Join(parts...) }}
}

func yes(parts ...any) *value.Value {
	return shown(value.Verdict{Answer: value.Yes}, view.Yes(parts...))
}
func no(parts ...any) *value.Value { return shown(value.Verdict{Answer: value.No}, view.No(parts...)) }

func explain(c *call) *value.Value {
	v := c.arguments["v"].Value
	if v.Explain == nil {
		return &value.Value{Of: value.Prose{}, Show: v.Doc, Notes: []string{"There are no steps behind `" + v.Name + "` other than what it shows."}}
	}
	return &value.Value{Of: value.Prose{}, Show: v.Explain, Notes: v.Notes}
}

func limits(c *call) *value.Value {
	next := *c.Limits
	t := render.Table{Align: []render.Align{render.Left, render.Right}}
	// Past these, the 32-bit numbers of nodes and symbols could overflow.
	for _, l := range []struct {
		name budget.Limit
		at   *int64
		most int
	}{{budget.Steps, &next.Steps, 1e15}, {budget.Memory, &next.Memory, 16e9}, {budget.Rules, &next.Rules, 1e8}, {budget.Word, &next.Word, 1e8}} {
		if name := string(l.name); c.has(name) {
			n := c.natural(name)
			if n < 1000 || n > l.most {
				c.arguments[name].Fail("ValueError", "the limit on %s can be from 1,000 to %s", name, budget.Thousands(l.most))
			}
			*l.at = int64(n)
		}
		t.Rows = append(t.Rows, []render.Text{view.Say(view.Code(string(l.name))), view.Say(int(*l.at))})
	}
	*c.Limits = next
	return shown(value.Prose{}, t)
}
