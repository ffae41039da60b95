package view

import (
	"strconv"

	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/transform"
	"gramkernel/render"
)

func round(i int) render.Span {
	return render.Span{Text: "W", Sub: strconv.Itoa(i), Face: render.Variable}
}

func (s Speller) members(members []transform.Member, newFrom int) render.Text {
	return set(len(members), func(i int) render.Text {
		span := s.Symbol(members[i].Symbol)
		if i >= newFrom {
			span.Mark = render.New
		}
		return render.Text{span}
	})
}

// Fixpoint shows a set, and the rounds that built it.
func Fixpoint(f *transform.Fixpoint) render.Doc {
	s := Spell(f.Grammar)
	title := map[transform.Set]string{
		transform.GeneratingSet: "The generating variables", transform.NullableSet: "The nullable variables",
		transform.ReachableSet: "The reachable symbols",
	}[f.Set]
	answer := Para(strong(title+":"), " ", s.members(f.Members, len(f.Members)))
	if f.Set == transform.UnitClosureSet {
		answer = Para(s.closure(f))
	}
	return Join(answer, s.rounds(f))
}

func (s Speller) closure(f *transform.Fixpoint) render.Text {
	return Say(Variable("W"), math("("), s.Symbol(f.Members[0].Symbol), math(") = "), s.members(f.Members, len(f.Members)))
}

func (s Speller) rounds(f *transform.Fixpoint) render.Doc {
	t := render.Table{Head: heads("Round", "Set", "New", "By the rule")}
	for i, end := range f.Ends {
		addRow(&t, i, len(f.Ends), func() []render.Text {
			added, number := f.New(i), i+f.FirstRound()
			row := []render.Text{{round(number)}, s.members(f.Members[:end], end-len(added)), nil, nil}
			if i == len(f.Ends)-1 {
				row[2], row[3] = Say(muted("nothing")), Say(round(number), math(" = "), round(number-1), muted(", so stop"))
			} else {
				row[2], row[3] = s.admissions(f, added)
			}
			return row
		})
	}
	return withGap(t, len(f.Ends), "round")
}

// admissions sets the newcomers of a round and their rules, a rule to a line.
func (s Speller) admissions(f *transform.Fixpoint, added []transform.Member) (who, why render.Text) {
	if len(added) == 0 {
		return Say(muted("nothing")), Say(muted("no rule qualifies"))
	}
	for i, m := range added[:min(len(added), maxMembers)] {
		if i > 0 && m.Rule == added[i-1].Rule {
			who = append(who, math(", "), s.Symbol(m.Symbol))
			continue
		}
		if i > 0 {
			who, why = append(who, lineBreak), append(why, lineBreak)
		}
		who = append(who, s.Symbol(m.Symbol))
		switch {
		case m.Rule != grammar.None:
			why = append(why, s.RuleAt(int(m.Rule))...)
		case f.Set == transform.ReachableSet:
			why = append(why, muted("the start symbol"))
		default:
			why = append(why, muted("the variable itself"))
		}
	}
	if len(added) > maxMembers {
		who = append(who, lineBreak, muted("and "+Count(len(added)-maxMembers, "other")))
	}
	return who, why
}

// UnitClosures shows W(A) for several variables, a row for each, with the rounds across.
func UnitClosures(sets []*transform.Fixpoint) render.Doc {
	const mostRounds = 8
	s, rounds := Spell(sets[0].Grammar), 0
	for _, f := range sets {
		rounds = max(rounds, min(len(f.Ends), mostRounds))
	}
	t := render.Table{Head: heads("Unit closure")}
	for i := range rounds {
		t.Head = append(t.Head, render.Text{round(i)})
	}
	for k, f := range sets {
		addRow(&t, k, len(sets), func() []render.Text {
			row := []render.Text{s.closure(f)}
			for i, end := range f.Ends[:min(len(f.Ends), mostRounds)] {
				if row = append(row, s.members(f.Members[:end], end-len(f.New(i)))); i == len(f.Ends)-1 {
					row[i+1] = Say(math("= "), round(i-1))
				} else if i == mostRounds-1 {
					row[i+1] = Say("…")
				}
			}
			return row
		})
	}
	return withGap(t, len(sets), "variable")
}
