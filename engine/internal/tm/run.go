package tm

import (
	"slices"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/word"
)

// An Outcome is how a run ends.
type Outcome int

// The outcomes.
const (
	Accepts Outcome = iota
	Halts           // every branch, without accepting
	Loops           // no branch accepts, and some come back to an ID
	Foreign         // the word has a symbol that is not input
	RunsOn          // past a limit
)

// KeptMoves is how many moves of a run are remembered for its trace.
const KeptMoves = 1000

// A Run is the outcome of running a machine on a word, with the trace of one
// branch: a shortest accepting one, or else a longest.
type Run struct {
	Machine *Machine
	Word    word.Word
	Outcome Outcome
	Steps   int
	Moves   []int32 // the first of them
	Last    *ID     // nil if the run did not end, or its tape is too long to keep
	Stopped *budget.LimitError
}

// IDs yields the first ID and the one after each move that was kept. An ID is good until the next is yielded.
func (r *Run) IDs(yield func(int, ID) bool) {
	id := r.Machine.firstID(r.Word)
	for i, k := range r.Moves {
		if !yield(i, id) {
			return
		}
		v := r.Machine.Moves[k]
		id.Tape[id.Head] = v.Write
		id = r.Machine.trimmed(ID{v.To, id.Tape, id.Head + v.Shift})
	}
	yield(len(r.Moves), id)
}

// A Program is a machine in integers. Symbol 0 is the blank.
type Program struct {
	m               *Machine
	states, symbols *word.Names
	table           []action // by state and symbol: the first move
	actions         []action // by move
	deterministic   bool
}

type action struct {
	row         int32 // of the next state in the table
	move, other int32 // its number, and that of the next in the same cell, each plus one
	write       uint16
	shift       int8
	accepts     bool
}

// Compile lays m out for running.
func (m *Machine) Compile(b *budget.Budget) *Program {
	p := &Program{m: m, states: word.NewNames(m.States), symbols: word.NewNames(append([]string{m.Blank, LeftEnd, RightEnd}, m.Input...)), deterministic: m.Clash() == nil}
	for _, v := range m.Moves {
		p.symbols.ID(v.Read)
		p.symbols.ID(v.Write)
	}
	width := int32(len(p.symbols.List))
	if width >= 0xD800 { // a nondeterministic tape is a string of runes
		panic(budget.Exceeded(budget.Memory, b.Limits))
	}
	b.Alloc(16 * len(m.States) * int(width))
	p.table, p.actions = make([]action, len(m.States)*int(width)), make([]action, len(m.Moves))
	accepting := word.NewNames(m.Accept)
	for i, v := range slices.Backward(m.Moves) {
		cell := &p.table[p.states.ID(v.From)*width+p.symbols.ID(v.Read)]
		*cell = action{p.states.ID(v.To) * width, int32(i) + 1, cell.move, uint16(p.symbols.ID(v.Write)), int8(v.Shift), accepting.Has(v.To)}
		p.actions[i] = *cell
	}
	return p
}

// Run runs the machine on w until it ends or the budget does.
func (p *Program) Run(b *budget.Budget, w word.Word) *Run {
	r := &Run{Machine: p.m, Word: w}
	first := p.m.firstID(w)
	tape := make([]uint16, len(first.Tape))
	switch {
	case p.m.Input.FirstForeign(w) >= 0:
		r.Outcome = Foreign
		return r
	case slices.Contains(p.m.Accept, p.m.Start):
		return r
	}
	for i, s := range first.Tape {
		tape[i] = uint16(p.symbols.ID(s))
	}
	defer b.Scope()()
	if r.Stopped = budget.Try(func() {
		b.Step(20 + 4*len(tape))
		if p.deterministic {
			p.follow(b, r, tape, first.Head)
		} else {
			p.branch(b, r, tape, first.Head)
		}
	}); r.Stopped != nil {
		r.Outcome = RunsOn
	}
	return r
}

func (p *Program) id(row int32, tape []uint16, head int) *ID {
	from, to := 0, len(tape)
	for from < head && tape[from] == 0 {
		from++
	}
	for to > head+1 && tape[to-1] == 0 {
		to--
	}
	if to-from > 1<<21 {
		return nil
	}
	id := &ID{p.m.States[int(row)/len(p.symbols.List)], make([]string, to-from), head - from}
	for i := range id.Tape {
		id.Tape[i] = p.symbols.List[tape[from+i]]
	}
	return id
}

// follow runs a deterministic machine. It finds loops by Brent's method: it keeps the ID from
// the last power of two, and counts the cells that differ from it, so that comparing is free.
func (p *Program) follow(b *budget.Budget, r *Run, tape []uint16, head int) {
	const batch = 1 << 12
	var row, savedRow int32
	saved, savedHead, differences, nextSave := slices.Clone(tape), head, 0, 1
	end := func(outcome Outcome) {
		b.Step(4 * (r.Steps % batch))
		r.Outcome, r.Last = outcome, p.id(row, tape, head)
	}
	for {
		old := tape[head]
		a := &p.table[row+int32(old)]
		if a.move == 0 {
			end(Halts)
			return
		}
		if a.write != old {
			if tape[head] = a.write; old == saved[head] {
				differences++
			} else if a.write == saved[head] {
				differences--
			}
		}
		row, head = a.row, head+int(a.shift)
		if r.Steps++; r.Steps <= KeptMoves {
			r.Moves = append(r.Moves, a.move-1)
		}
		if uint(head) >= uint(len(tape)) {
			// Twice the true size, so that a runaway stops well short of the limit.
			b.Alloc(8 * len(tape))
			offset := 0
			if head < 0 {
				offset = len(tape)
			}
			tape, saved = doubled(b, tape, offset), doubled(b, saved, offset)
			head, savedHead = head+offset, savedHead+offset
		}
		switch {
		case a.accepts:
			end(Accepts)
			return
		case differences == 0 && row == savedRow && head == savedHead:
			end(Loops)
			return
		case r.Steps == nextSave:
			copyTape(b, saved, tape)
			savedRow, savedHead, differences, nextSave = row, head, 0, 2*nextSave
		}
		if r.Steps%batch == 0 {
			b.Stage("move", r.Steps)
			b.Step(4 * batch)
		}
	}
}

func doubled(b *budget.Budget, tape []uint16, offset int) []uint16 {
	longer := make([]uint16, 2*len(tape))
	copyTape(b, longer[offset:], tape)
	return longer
}

// copyTape works in pieces, so that it can be interrupted.
func copyTape(b *budget.Budget, to, from []uint16) {
	for len(from) > 0 {
		n := copy(to, from[:min(len(from), 1<<20)])
		to, from = to[n:], from[n:]
		b.Step(n / 16)
	}
}

// branch searches the IDs of a nondeterministic machine breadth first.
func (p *Program) branch(b *budget.Budget, r *Run, first []uint16, head int) {
	type id struct {
		tape      string
		row, head int32
	}
	type visit struct {
		id
		parent, move, steps int32
	}
	pack := func(tape []rune, row int32, head int) id {
		if head < 0 {
			tape, head = slices.Insert(tape, 0, 0), 0
		}
		for tape = append(tape, 0); len(tape) > head+1 && tape[len(tape)-1] == 0; {
			tape = tape[:len(tape)-1]
		}
		for head > 0 && tape[0] == 0 {
			tape, head = tape[1:], head-1
		}
		return id{string(tape), row, int32(head)}
	}
	runes := make([]rune, len(first))
	for i, s := range first {
		runes[i] = rune(s)
	}
	visits := []visit{{id: pack(runes, 0, head), parent: -1}}
	seen := map[id]bool{visits[0].id: true}
	defer func() {
		last := visits[len(visits)-1]
		r.Steps, r.Moves = int(last.steps), make([]int32, min(last.steps, KeptMoves))
		for v := last; v.parent >= 0; v = visits[v.parent] {
			if v.steps <= KeptMoves {
				r.Moves[v.steps-1] = v.move
			}
		}
	}()
	r.Outcome = Halts
	for i := 0; i < len(visits) && r.Outcome != Accepts; i++ {
		now := visits[i]
		b.Stage("move", int(now.steps))
		for k := p.table[now.row+[]rune(now.tape)[now.head]].move; k != 0 && r.Outcome != Accepts; k = p.actions[k-1].other {
			a, tape := p.actions[k-1], []rune(now.tape)
			b.Step(60 + 2*len(tape))
			tape[now.head] = rune(a.write)
			if next := pack(tape, a.row, int(now.head)+int(a.shift)); seen[next] {
				r.Outcome = Loops
			} else {
				b.Alloc(200 + len(next.tape))
				seen[next], visits = true, append(budget.Grow(b, visits, 1, 40), visit{next, int32(i), k - 1, now.steps + 1})
				if a.accepts {
					r.Outcome = Accepts
				}
			}
		}
	}
	last := visits[len(visits)-1]
	var tape []uint16
	for _, s := range last.tape {
		tape = append(tape, uint16(s))
	}
	r.Last = p.id(last.row, tape, int(last.head))
}
