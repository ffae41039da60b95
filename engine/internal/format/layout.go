package format

import "image"

// layOut puts states in columns by their distance from the start, with those out of reach after them.
// It needs no Graphviz, and is linear, so that any machine gets a layout.
func layOut(successors [][]int32, start int32) []image.Point {
	const margin, across, down, columnsInBand = 80, 170, 130, 7
	var columns [][]int32
	seen := make([]bool, len(successors))
	spread := func(root int32) {
		if seen[root] {
			return
		}
		seen[root] = true
		for column := []int32{root}; column != nil; {
			columns = append(columns, column)
			var next []int32
			for _, q := range column {
				for _, p := range successors[q] {
					if !seen[p] {
						seen[p], next = true, append(next, p)
					}
				}
			}
			column = next
		}
	}
	spread(start)
	for q := range successors {
		spread(int32(q))
	}
	// JFLAP's arrows are straight, so states are kept out of line, or an arrow would run through those between.
	sag := [columnsInBand]int{0, 50, 80, 90, 80, 50, 0}
	places, top, tallest := make([]image.Point, len(successors)), margin, 0
	for i, column := range columns {
		x := i % columnsInBand
		if x == 0 && i > 0 {
			top, tallest = top+(tallest+1)*down, 0
		}
		if i/columnsInBand%2 == 1 {
			x = columnsInBand - 1 - x // back along the next band
		}
		for row, q := range column {
			places[q] = image.Pt(margin+x*across+row%2*40, top+row*down+sag[x])
		}
		tallest = max(tallest, len(column))
	}
	return places
}
