package render

import "testing"

func TestStrayLabelReturnsToItsEdge(t *testing.T) {
	straight := func(to, label point) arrow {
		return arrow{[]point{{}, to.times(0.3), to.times(0.7), to}, to, around(label, point{60, 20})}
	}
	arrows := []arrow{straight(point{200, 0}, point{120, -14}), straight(point{200, 160}, point{120, 16})}
	before := arrows[0].labels
	reclaimLabels([]GraphEdge{{To: 1}, {To: 2}}, arrows, nil)
	moved := arrows[1].labels
	if own, other := moved.gap(flatten(arrows[1].curve, 5)), moved.gap(flatten(arrows[0].curve, 5)); own == 0 || own >= other {
		t.Errorf("the label is %.1f from its edge and %.1f from the other", own, other)
	}
	if arrows[0].labels != before {
		t.Error("a label that was well placed has moved")
	}
}
