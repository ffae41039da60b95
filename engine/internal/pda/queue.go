package pda

import "gramkernel/engine/internal/budget"

// A queue gives items cheapest first. Most come in that order, and wait in a line; the rest go in a heap.
type queue struct {
	line  []item
	first int // of the line
	heap  heap
}

func (q *queue) empty() bool { return q.first == len(q.line) && len(q.heap) == 0 }

func (q *queue) push(b *budget.Budget, it item) {
	if q.first == len(q.line) {
		q.line, q.first = q.line[:0], 0
	} else if before(&it, &q.line[len(q.line)-1]) {
		q.heap = budget.Grow(b, q.heap, 1, 32)
		q.heap.push(it)
		return
	}
	q.line = append(budget.Grow(b, q.line, 1, 32), it)
}

func (q *queue) pop() item {
	if q.first == len(q.line) || len(q.heap) > 0 && before(&q.heap[0], &q.line[q.first]) {
		return q.heap.pop()
	}
	q.first++
	return q.line[q.first-1]
}

// A heap is a binary one, since container/heap would allocate for each item.
type heap []item

// before breaks ties by age and then by the order of the moves, as a reader would try them.
func before(x, y *item) bool {
	if x.cost != y.cost {
		return x.cost < y.cost
	}
	return x.prev < y.prev || x.prev == y.prev && x.op < y.op
}

func (q *heap) push(it item) {
	h := append(*q, it)
	for i := len(h) - 1; i > 0 && before(&h[i], &h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

func (q *heap) pop() item {
	h, n := *q, len(*q)-1
	first := h[0]
	h[0], h = h[n], h[:n]
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && before(&h[child+1], &h[child]) {
			child++
		}
		if !before(&h[child], &h[i]) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return first
}

// A placeSet holds the places settled at the current position. A slot from an
// earlier position is free, so it never needs clearing.
type placeSet struct {
	slots     []placeSlot
	count, at int32
}

type placeSlot struct {
	place
	stamp int32 // position + 1
}

func (t *placeSet) find(p place, position int32) *placeSlot {
	h := (uint64(p.frame)<<32 ^ uint64(p.state)<<12 ^ uint64(p.k)) * 0x9E3779B97F4A7C15
	for i := h >> 36; ; i++ {
		if slot := &t.slots[i&uint64(len(t.slots)-1)]; slot.stamp != position+1 || slot.place == p {
			return slot
		}
	}
}

func (t *placeSet) has(p place, position int32) bool { return t.find(p, position).stamp == position+1 }

// add reports whether p is new.
func (t *placeSet) add(p place, position int32) bool {
	if t.at != position {
		t.at, t.count = position, 0
	}
	if int(t.count)*2 >= len(t.slots) {
		old := t.slots
		t.slots = make([]placeSlot, max(64, 2*len(old)))
		for _, slot := range old {
			if slot.stamp == position+1 {
				*t.find(slot.place, position) = slot
			}
		}
	}
	slot := t.find(p, position)
	if slot.stamp == position+1 {
		return false
	}
	*slot, t.count = placeSlot{p, position + 1}, t.count+1
	return true
}
