package main

import (
	"strings"
	"testing"
)

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		name   string
		axis   int
		log    bool
		lo, hi float64
		want   string
	}{
		{"integers", 0, false, 1, 3, "1 2 3"},
		{"one value", 0, false, 4, 4, "3 4 5"},
		{"X ends with the data", 0, false, 1, 23, "2 4 6 8 10 12 14 16 18 20 22"},
		{"Y ends on ticks", 1, false, 3, 23, "0 5 10 15 20 25"},
		{"fractions", 1, false, -0.1, 0.3, "−0.10 −0.05 0.00 0.05 0.10 0.15 0.20 0.25 0.30"},
		{"large", 1, false, 1, 2.4e20, "0 5×10^19 10^20 1.5×10^20 2×10^20 2.5×10^20"},
		{"decades", 1, true, -1, 2.5, "10^−1 10^0 10^1 10^2 10^3"},
		{"past float64", 1, true, 0, 590, "10^0 10^100 10^200 10^300 10^400 10^500 10^600"},
		{"under two decades", 0, true, 0.4, 1.6, "2 5 10 20 50"},
		{"one logarithm", 1, true, 400, 400, "5×10^399 10^400 2×10^400"},
	} {
		lo, hi, ticks := chart{LogX: c.log, LogY: c.log, Series: [][]point{{{c.lo, c.lo}, {c.hi, c.hi}}}}.scale(c.axis)
		var labels []string
		for _, tick := range ticks {
			if !tick.IsMinor() {
				labels = append(labels, tick.Label)
			}
		}
		if got := strings.Join(labels, " "); got != c.want || lo > c.lo || hi < c.hi {
			t.Errorf("%s: got %q from %v to %v, want %q", c.name, got, lo, hi, c.want)
		}
	}
}
