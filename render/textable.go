package render

import (
	"slices"
	"strings"
)

// In ems.
const (
	tallTable  = 30            // a taller table may break across pages
	minWrapped = 13            // a column is not wrapped to less
	maxTable   = texWidth / .7 // a wider table would need type smaller than \scriptsize
)

// A texColumn is a column of a table, with the width that it is given.
type texColumn struct {
	index int
	width float64
	wraps bool
}

// table fits t to the page: first by wrapping its widest columns, then by
// smaller type, and at last by continuing its columns underneath.
func (w *texWriter) table(t Table) {
	rows := t.Rows
	if len(t.Head) > 0 {
		rows = append([][]Text{t.Head}, rows...)
	}
	gap := 1.0
	if t.Bare {
		gap = 0.4
	}
	columns := texColumns(rows, gap)
	for len(columns) > 0 && !w.full() {
		n, width := 0, 0.0
		for n < len(columns) && (n < 2 || width+columns[n].width+gap <= maxTable) {
			n, width = n+1, width+columns[n].width+gap
		}
		w.tabular(t, rows, columns[:n], width, gap)
		if n == len(columns) {
			return
		}
		if len(t.Head) > 0 && !t.Boxed { // the first column names the rows
			n--
			columns[n] = columns[0]
		}
		columns = columns[n:]
	}
}

func texColumns(rows [][]Text, gap float64) []texColumn {
	var columns []texColumn
	for _, row := range rows {
		for c, cell := range row {
			if c == len(columns) {
				columns = append(columns, texColumn{index: c})
			}
			columns[c].width = max(columns[c].width, stackSize(cell.lines(), texWider).x)
		}
	}
	total := func(limit float64) (sum float64) {
		for _, c := range columns {
			sum += min(c.width, limit) + gap
		}
		return sum
	}
	limit := float64(texWidth)
	for limit > minWrapped && total(limit) > texWidth {
		limit--
	}
	for i, c := range columns {
		columns[i].width, columns[i].wraps = min(c.width, limit), c.width > limit
	}
	return columns
}

func (w *texWriter) tabular(t Table, rows [][]Text, columns []texColumn, width, gap float64) {
	size := point{width, tableHeight(rows, columns)}
	start, end := `\adjustbox{max width=\linewidth,valign=t}{\begin{tabular}`, `\end{tabular}}`
	if size.y > tallTable {
		// In one chunk, the columns line up on the first run of LaTeX.
		start, end = texSize(width)+`\LTpre=\parskip\LTpost=0pt\LTchunksize=1000\begin{longtable}[l]`, `\end{longtable}`
	}
	w.put(`{\tabcolsep=`, number(gap/2), `em\def\arraystretch{1.1}`, start, "{", columnSpec(t, columns), "}\n")
	ruled := !t.Bare && !t.Boxed
	if ruled {
		w.put("\\toprule\n")
	}
	above := 0 // boxes in the row above
	for i, row := range rows {
		if w.full() {
			return
		}
		head := i == 0 && len(t.Head) > 0
		present := columns
		if n := slices.IndexFunc(columns, func(c texColumn) bool { return c.index >= len(row) }); n >= 0 {
			present = columns[:n]
		}
		if t.Boxed && !head {
			w.boxRule(max(above, len(present)))
			above = len(present)
		}
		w.row(t, row, present, head)
		if ruled && head && len(rows) > 1 {
			w.put("\\midrule\n")
		}
	}
	if ruled {
		w.put("\\bottomrule\n")
	}
	w.boxRule(above)
	w.put(end, "}")
	w.end(size)
}

func tableHeight(rows [][]Text, columns []texColumn) float64 {
	total := 0.0
	for _, row := range rows {
		tallest := texLeading
		for _, c := range columns {
			if c.index >= len(row) {
				break
			}
			height := 0.0
			for _, line := range row[c.index].lines() {
				height += wrapped(texEms(line), c.width).y
			}
			tallest = max(tallest, height)
		}
		total += tallest
	}
	return total
}

// texSize is the type in which a table of this width fits the line.
func texSize(width float64) string {
	switch {
	case width <= texWidth:
		return ""
	case width*0.82 <= texWidth:
		return `\footnotesize`
	}
	return `\scriptsize`
}

func columnSpec(t Table, columns []texColumn) string {
	var spec strings.Builder
	rule := ""
	if t.Boxed {
		rule = "|"
	}
	if t.Indent {
		spec.WriteString(`@{\quad}`)
	}
	for _, c := range columns {
		spec.WriteString(rule)
		if c.wraps {
			spec.WriteString(`>{\raggedright\arraybackslash}p{` + number(c.width) + "em}")
		} else {
			spec.WriteString(t.align(c.index).css()[:1])
		}
	}
	return spec.String() + rule
}

func (w *texWriter) boxRule(boxes int) {
	if boxes > 0 {
		w.put(`\cline{1-`, number(float64(boxes)), "}\n")
	}
}

func (w *texWriter) row(t Table, row []Text, columns []texColumn, head bool) {
	if len(columns) == 0 {
		w.put(`\multicolumn{1}{l}{}`)
	}
	for i, c := range columns {
		if i > 0 {
			w.put(" & ")
		}
		w.word = 0
		unboxed := head && t.Boxed && !c.wraps
		if unboxed {
			w.put(`\multicolumn{1}{`, t.align(c.index).css()[:1], "}{")
		}
		if head {
			w.put(`\bfseries `)
		}
		w.cell(row[c.index], c, t.align(c.index))
		if unboxed {
			w.put("}")
		}
	}
	w.put(" \\\\\n")
}

func (w *texWriter) cell(cell Text, c texColumn, align Align) {
	if !c.wraps {
		w.stack(cell.lines(), align)
		return
	}
	for i, line := range cell.lines() {
		if i > 0 {
			w.put(`\newline `)
		}
		w.put(`\leavevmode `) // or a colour would start a line of its own
		w.text(line)
	}
}
