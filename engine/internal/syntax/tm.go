package syntax

import (
	"slices"
	"strings"

	"gramkernel/engine/internal/tm"
)

var shifts = map[string]int{"l": -1, "left": -1, "←": -1, "r": 1, "right": 1, "→": 1, "s": 0, "stay": 0, "n": 0, "-": 0}

// customaryBlanks are tried in this order when there is no blank: line.
var customaryBlanks = []string{"□", "⊔", "␣", "Δ", "_", "B"}

func readTM(kind string, header text, lines []text) (*tm.Machine, []string) {
	m := tm.Machine{Bounded: kind == "lba"}
	allowed := []string{"blank"}
	if m.Bounded {
		allowed = nil
	}
	d, lines := newMachineDraft(kind, lines, allowed...)
	d.addMoves(lines, true)
	m.Start, m.Accept, m.States = d.start(header), d.names("accept"), d.names("states")
	if _, given := d.settings["alphabet"]; given {
		m.Input = append([]string{}, d.names("alphabet")...)
	}
	symbol := func(t text) string {
		if end, ok := map[string]string{"|-": tm.LeftEnd, "-|": tm.RightEnd}[t.s]; ok {
			return end
		}
		return t.name()
	}
	for _, v := range d.moves {
		if len(v.result) == 1 && len(v.given) == 1 && !deltaPattern.MatchString(v.at.s) {
			v.result = []text{v.given[0], v.result[0]} // a -> R writes what it read
		}
		if len(v.given) != 1 || v.to.s != "" && len(v.result) != 2 {
			v.at.fail("a move of a %s has a state and a symbol, then a state, a symbol and L, R or S: `δ(q0, a) = (q1, X, R)`", kind)
		}
		if v.to.s == "" {
			continue
		}
		shift, ok := shifts[strings.ToLower(v.result[1].s)]
		if !ok {
			v.result[1].fail("`%s` is no direction; write L, R or S", Excerpt(v.result[1].s))
		}
		move := tm.Move{From: v.from.name(), Read: symbol(v.given[0]), To: v.to.name(), Write: symbol(v.result[0]), Shift: shift}
		if m.Moves = append(m.Moves, move); m.Bounded {
			checkEnds(v, move)
		}
	}
	if t, given := d.settings["blank"]; given {
		m.Blank = t.name()
	} else if !m.Bounded {
		m.Blank = customaryBlanks[max(0, slices.IndexFunc(customaryBlanks, func(s string) bool {
			return slices.ContainsFunc(m.Moves, func(v tm.Move) bool { return v.Read == s || v.Write == s })
		}))]
		d.notes = append(d.notes, "The blank is `"+m.Blank+"`; a line such as `blank: B` chooses another.")
	}
	for _, s := range m.Input {
		if s == m.Blank || m.Bounded && (s == tm.LeftEnd || s == tm.RightEnd) {
			d.settings["alphabet"].fail("`%s` marks the tape, so it cannot be an input symbol; remove it here", s)
		}
	}
	if _, given := d.settings["accept"]; !given {
		d.notes = append(d.notes, "No state accepts, so the language is empty; add a line such as `accept: q1`.")
	}
	d.checkStates()
	return tm.New(m), d.notes
}

func checkEnds(typed rawMove, v tm.Move) {
	for shift, end := range map[int]string{-1: tm.LeftEnd, 1: tm.RightEnd} {
		if v.Read == end && v.Shift == shift {
			typed.result[1].fail("an lba cannot move past `%s`; move the other way, or write S to stay", end)
		}
	}
	isEnd := func(s string) bool { return s == tm.LeftEnd || s == tm.RightEnd }
	if v.Read != v.Write && (isEnd(v.Read) || isEnd(v.Write)) {
		typed.result[0].fail("an lba leaves `⊢` and `⊣` where they are; write back `%s`", v.Read)
	}
}
