package pda

import "gramkernel/engine/internal/budget"

// Clash returns two moves that apply to one ID, or nil if m is deterministic.
func (m *PDA) Clash(b *budget.Budget) []Move {
	overlap := func(x, y []string) bool { return hasPrefix(x, y) || hasPrefix(y, x) }
	byState := map[string][]Move{}
	for _, v := range m.Moves {
		b.Step(len(byState[v.From]))
		for _, u := range byState[v.From] {
			if overlap(u.Read, v.Read) && overlap(u.Pop, v.Pop) {
				return []Move{u, v}
			}
		}
		byState[v.From] = append(byState[v.From], v)
	}
	return nil
}
