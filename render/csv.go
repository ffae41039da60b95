package render

import (
	"encoding/csv"
	"errors"
	"regexp"
	"strings"
)

// CSV writes the first table of doc for a spreadsheet. A picture counts as the
// table that stands for it in plain text.
func CSV(doc Doc) (string, error) {
	t, ok := firstTable(doc)
	if !ok {
		return "", errors.New("there is no table to write as CSV")
	}
	rows := t.Rows
	if len(t.Head) > 0 {
		rows = append([][]Text{t.Head}, rows...)
	}
	width := 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	records := make([][]string, len(rows))
	for i, row := range rows {
		records[i] = make([]string, width)
		for c, cell := range row {
			records[i][c] = csvField(cell)
		}
	}
	var out strings.Builder
	out.WriteString("\ufeff") // or Excel reads ε in the local code page
	w := csv.NewWriter(&out)
	w.UseCRLF = true
	err := w.WriteAll(records)
	return out.String(), err
}

func firstTable(doc Doc) (Table, bool) {
	for _, b := range doc {
		var within []Doc
		switch b := b.(type) {
		case Table:
			if len(b.Head) > 0 || len(b.Rows) > 0 {
				return b, true
			}
		case Graph:
			within = []Doc{b.Fallback}
		case Chart:
			within = []Doc{b.Fallback}
		case Beside:
			within = b
		case Folded:
			within = []Doc{b.Body}
		case Steps:
			within = []Doc{b.All}
		}
		for _, part := range within {
			if t, ok := firstTable(part); ok {
				return t, true
			}
		}
	}
	return Table{}, false
}

var (
	plainNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	// Where the decimal mark is a comma, Excel starts a new cell at a semicolon.
	formulaStart = regexp.MustCompile(`(^|;)([\s\pZ"]*[-=+@－＝＋＠])`)
)

// csvField spells a cell, with an apostrophe before whatever could be run as a formula.
func csvField(cell Text) string {
	var lines []string
	for _, line := range cell.lines() {
		lines = append(lines, line.String())
	}
	s := strings.Join(lines, "; ")
	if plainNumber.MatchString(s) {
		return s
	}
	return formulaStart.ReplaceAllString(s, "$1'$2")
}
