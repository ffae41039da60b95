package syntax

import (
	"slices"
	"strings"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/fa"
)

// kindOf tells the kind of a machine from the shape of its first move.
func kindOf(lines []text) string {
	i := slices.IndexFunc(lines, isMove)
	if i < 0 {
		return "nfa"
	}
	t := lines[i].uncommented()
	var m rawMove
	if deltaPattern.MatchString(t.s) {
		m = deltaMoves(t)[0]
	} else {
		_, label, _ := t.cut(":")
		at, _ := label.find(append([]string{"/", ";"}, arrows...)...)
		m = edgeMove(t, at > 0 && at < len(label.s)-1 && !strings.HasSuffix(label.upto(at).trim().s, ","))
		if m.result == nil {
			return "nfa"
		}
	}
	switch {
	case len(m.given) == 2:
		return "pda"
	case len(m.result) > 0 && slices.ContainsFunc(lines, func(t text) bool { return strings.ContainsAny(t.s, "⊢⊣") }):
		return "lba"
	case len(m.result) > 0:
		return "tm"
	}
	return "nfa"
}

func readFA(b *budget.Budget, kind string, header text, lines []text) (*fa.FA, []string) {
	d, lines := newMachineDraft(kind, lines)
	var table faTable
	if len(lines) > 0 && !deltaPattern.MatchString(lines[0].s) && !hasArrow(lines[0]) {
		table = d.readTable(lines)
	} else {
		d.addMoves(lines, false)
	}
	reads := table.columns
	for _, m := range d.moves {
		if len(m.result) > 0 || len(m.given) == 0 || len(m.given) > 1 && deltaPattern.MatchString(m.at.s) {
			m.at.fail("a move of a finite automaton has a state and a symbol, then states: `δ(q0, a) = q1` or `q0 -> q1: a`")
		}
		reads = append(reads, m.given...)
	}
	read, alphabet := d.inputReader(reads), d.names("alphabet")
	for _, t := range reads {
		alphabet = append(alphabet, read(t)...)
	}
	nb := fa.NewBuilder(b, alphabet...)
	for _, q := range table.states {
		nb.State(q)
	}
	start := table.start
	if _, given := d.settings["start"]; given || start == "" {
		start = d.start(header)
	}
	nb.State(start)
	for _, m := range d.moves {
		if nb.State(m.from.name()); m.to.s != "" {
			nb.State(m.to.name())
		}
	}
	for _, q := range d.names("states") {
		nb.State(q)
	}
	accept := append(d.names("accept"), table.accept...)
	for _, q := range accept {
		nb.Accept(nb.State(q))
	}
	earlier := map[[2]string]rawMove{}
	for _, m := range d.moves {
		for _, t := range m.given {
			if w := read(t); m.to.s != "" {
				if kind == "dfa" {
					checkDeterministic(m, t, w, earlier)
				}
				nb.Add(nb.State(m.from.name()), w, nb.State(m.to.name()))
			}
		}
	}
	if _, given := d.settings["accept"]; len(accept) == 0 && !given {
		d.notes = append(d.notes, "No state accepts, so the language is empty; add a line such as `accept: q1`.")
	}
	if table.states == nil {
		d.checkStates()
	}
	return nb.Build(nb.State(start)), d.notes
}

func hasArrow(t text) bool {
	at, _ := t.find(arrows...)
	return at >= 0
}

func checkDeterministic(m rawMove, label text, read []string, earlier map[[2]string]rawMove) {
	if len(read) != 1 {
		label.fail("a move of a dfa reads exactly one symbol; make this an `nfa`, or separate symbols with commas")
	}
	key := [2]string{m.from.name(), read[0]}
	if other, ok := earlier[key]; ok && other.to.name() != m.to.name() {
		m.to.fail("`%s` already goes to `%s` on `%s`, on line %d; a dfa has one move on each symbol, so remove one or make this an `nfa`",
			Excerpt(key[0]), Excerpt(other.to.s), Excerpt(key[1]), other.at.line.number)
	}
	earlier[key] = m
}

// A faTable is what a transition table says apart from its moves.
type faTable struct {
	columns        []text
	states, accept []string
	start          string
}

// cells splits a row at spaces and bars. Braces keep a set together.
func (t text) cells() (cells []text) {
	for t = t.trim(); t.s != ""; t = t.trim() {
		at, _ := t.find(" ", "\t", "|")
		if end, _ := t.find("}"); t.s[0] == '{' && end >= 0 {
			at = end + 1
		} else if at < 0 {
			at = len(t.s)
		}
		if at > 0 {
			cells = append(cells, t.upto(at))
		}
		t = t.from(max(at, 1))
	}
	return cells
}

var rowMarks = append([]string{"*", ">"}, arrows...)

func (d *machineDraft) readTable(lines []text) (table faTable) {
	if table.columns = lines[0].cells(); len(table.columns) > 0 && slices.Contains([]string{"δ", "delta", "state", "states"}, strings.ToLower(table.columns[0].s)) {
		table.columns = table.columns[1:]
	}
	for _, t := range lines[1:] {
		if strings.Trim(t.s, "-─=+|: \t") == "" {
			continue
		}
		row, starts, accepts := t.from(len(t.s)-len(strings.TrimLeft(t.s, "| "))), false, false
		for marked := true; marked; {
			mark := row.s
			if row, marked = row.cutPrefix(rowMarks...); marked {
				starts, accepts = starts || mark[0] != '*', accepts || mark[0] == '*'
			}
		}
		cells := row.cells()
		if len(cells) != 1+len(table.columns) {
			t.fail("this row needs a state and then one entry for each of the %d symbols in the first row; write `-` for no move", len(table.columns))
		}
		q := cells[0].name()
		if table.states = append(table.states, q); starts && table.start != "" {
			t.fail("`%s` is marked as the start already; keep one arrow", Excerpt(table.start))
		} else if starts {
			table.start = q
		}
		if accepts {
			table.accept = append(table.accept, q)
		}
		for i, cell := range cells[1:] {
			if slices.Contains([]string{"-", "–", "—", "∅"}, cell.s) {
				continue
			}
			for _, to := range cell.fields() {
				d.moves = append(d.moves, rawMove{at: t, from: cells[0], to: to, given: table.columns[i : i+1]})
			}
		}
	}
	if table.states == nil {
		lines[0].fail("this is neither a move nor the head of a table; write `q0 -> q1: a` or `δ(q0, a) = q1`")
	}
	if table.start == "" {
		table.start = table.states[0]
	}
	return table
}
