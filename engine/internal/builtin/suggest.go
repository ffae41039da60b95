package builtin

import "strings"

// Suggest asks "did you mean …?" about the name nearest to a wrong one, or else gives the other advice.
func Suggest(wrong string, names []string, otherwise string) string {
	best, least := "", 1+min(len(wrong)/3, 3)
	if len(wrong) > 40 {
		return otherwise
	}
	for _, name := range names {
		d := distance([]rune(strings.ToLower(wrong)), []rune(strings.ToLower(name)))
		if len(wrong) >= 4 && len(name) >= 4 && (strings.Contains(name, wrong) || strings.Contains(wrong, name)) {
			d = min(d, 1+min(len(wrong)/3, 3)-1)
		}
		if d < least {
			best, least = name, d
		}
	}
	if best == "" {
		return otherwise
	}
	return "did you mean `" + best + "`?"
}

// distance counts the insertions, deletions, changes and swaps of neighbours between two names.
func distance(x, y []rune) int {
	d := make([][]int, len(x)+1)
	for i := range d {
		d[i] = make([]int, len(y)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			change := 1
			if x[i-1] == y[j-1] {
				change = 0
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+change)
			if i > 1 && j > 1 && x[i-1] == y[j-2] && x[i-2] == y[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(x)][len(y)]
}
