package pda

// A queue is a binary heap of items, cheapest first. container/heap would allocate for each one.
type queue []item

// before breaks ties by age and then by the order of the moves, as a reader would try them.
func before(x, y *item) bool {
	if x.cost != y.cost {
		return x.cost < y.cost
	}
	return x.prev < y.prev || x.prev == y.prev && x.op < y.op
}

func (q *queue) push(it item) {
	h := append(*q, it)
	for i := len(h) - 1; i > 0 && before(&h[i], &h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

func (q *queue) pop() item {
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
