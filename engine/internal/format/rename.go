package format

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A writer is a file that is being made, with what had to change for its format.
type writer struct {
	remarks
	out     strings.Builder
	renamed []string // as in "Expr" is "E"
}

func (w *writer) put(format string, args ...any) { fmt.Fprintf(&w.out, format, args...) }

func (w *writer) rename(from, to string) {
	w.renamed = append(w.renamed, fmt.Sprintf("`%s` is `%s`", from, to))
}

// noteRenamed lists the first few new names. The file's comments have them all.
func (w *writer) noteRenamed(why string) {
	const most = 12
	if n := len(w.renamed); n > most {
		w.note("%s, so %s, and %d more are renamed; the top of the file lists them.", why, strings.Join(w.renamed[:most], ", "), n-most)
	} else if n > 0 {
		w.note("%s, so %s.", why, strings.Join(w.renamed, ", "))
	}
}

// oneLetter gives each name a character of its own that fits: the name itself, its initial, or the first that is free.
// fixed are names whose spelling is settled already.
func (w *writer) oneLetter(what string, names []string, fits func(rune) bool, fixed map[string]string) (map[string]string, error) {
	spelling, taken := map[string]string{}, map[string]bool{}
	for name, letter := range fixed {
		spelling[name], taken[letter] = letter, true
	}
	for _, name := range names {
		if r, size := utf8.DecodeRuneInString(name); size == len(name) && fits(r) && !taken[name] && fixed[name] == "" {
			spelling[name], taken[name] = name, true
		}
	}
	next := 'A'
	for _, name := range names {
		if _, done := spelling[name]; done {
			continue
		}
		free := func(r rune) bool { return (unicode.IsLetter(r) || unicode.IsDigit(r)) && fits(r) && !taken[string(r)] }
		r, _ := utf8.DecodeRuneInString(name)
		for _, other := range []rune{unicode.ToUpper(r), unicode.ToLower(r)} {
			if !free(r) {
				r = other
			}
		}
		for ; !free(r); next++ {
			if r = next; next > lastLetter {
				return nil, fmt.Errorf("JFLAP has one character for a symbol, and there are too many %s for that", what)
			}
		}
		spelling[name], taken[string(r)] = string(r), true
		w.rename(name, string(r))
	}
	return spelling, nil
}

// lastLetter ends Cyrillic; with Latin and Greek, that is what most fonts have.
const lastLetter = 'я'

func spell(spelling map[string]string, names []string) string {
	var s strings.Builder
	for _, name := range names {
		s.WriteString(spelling[name])
	}
	return s.String()
}
