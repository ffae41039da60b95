package syntax

import (
	"regexp"
	"slices"
	"strings"
)

// A rawMove is a line of a machine, in either spelling, cut into its fields:
//
//	δ(from, given…) = (to, result…)
//	from -> to: given… -> result…
type rawMove struct {
	at            text
	from, to      text
	given, result []text
}

var (
	deltaPattern  = regexp.MustCompile(`^(δ|delta|d)\s*\(.*\)\s*(=|∋|->|→)`)
	edgePattern   = regexp.MustCompile(`^[qps]_?\{?[\pN_f]+\}?'*\s*(->|→|⟶|-->)\s*[qps]_?\{?[\pN_f]+\}?'*\s*:\s*[^=\s]`)
	labelledArrow = regexp.MustCompile(`^([^\s-]+)\s*--?\s*([^\s>-].*?)\s*(?:--?>|→)\s*([^\s,]+)$`)
	equalsAfter   = regexp.MustCompile(`\)\s*(=|∋|->|→)\s*`)
	nextTuple     = regexp.MustCompile(`\)\s*(,|or)\s*\(\s*("(\\.|[^"\\])*"|[^\s,()]+)\s*,`)
)

func isMove(t text) bool {
	return prefixLength(t.s, []string{"d", "δ"}) > 0 && deltaPattern.MatchString(t.s) ||
		strings.Contains(t.s, ":") && edgePattern.MatchString(t.s)
}

// arguments splits at commas. A field is never empty, so a comma where one should start is the symbol itself.
func (t text) arguments() (fields []text) {
	for {
		t = t.trim()
		skip := 0
		if strings.HasPrefix(t.s, ",") && (len(fields) > 0 || len(t.s) == 1 || strings.HasPrefix(t.from(1).trim().s, ",")) {
			skip = 1
		}
		if n := strings.IndexByte(t.s[:min(len(t.s), maxName)], '}'); n > 0 && len(fields) == 0 && t.s[0] == '{' && len(t.s) > n+1 {
			skip = n // a state such as {q0,q1}
		}
		at, _ := t.from(skip).find(",")
		if at < 0 {
			return append(fields, t)
		}
		fields, t = append(fields, t.upto(skip+at).trim()), t.from(skip+at+1)
	}
}

// outsideQuotes returns the first match of a pattern that starts with ")" outside quotes.
func (t text) outsideQuotes(pattern *regexp.Regexp) []int {
	for rest := t; ; {
		at, _ := rest.find(")")
		if at < 0 {
			return nil
		}
		rest = rest.from(at)
		if m := pattern.FindStringIndex(rest.s[:min(len(rest.s), 2*maxName)]); m != nil && m[0] == 0 {
			return []int{rest.offset - t.offset, rest.offset - t.offset + m[1]}
		}
		rest = rest.from(1)
	}
}

// deltaMoves reads δ(…) = …, which may list several results.
func deltaMoves(t text) (moves []rawMove) {
	t = t.upto(len(strings.TrimRight(t.s, ",;.")))
	inner := t.from(strings.IndexByte(t.s, '(') + 1)
	m := inner.outsideQuotes(equalsAfter)
	if m == nil {
		t.fail("a quotation in this move is never closed")
	}
	given, results := inner.upto(m[0]).arguments(), inner.from(m[1]).trim()
	if strings.HasPrefix(results.s, "{") {
		var ok bool
		if results, ok = results.inside("{", "}"); !ok {
			results.fail("this `{` is never closed; add `}` at the end of the line")
		}
	}
	add := func(fields []text) {
		moves = append(moves, rawMove{at: t, from: given[0], given: given[1:], to: fields[0], result: fields[1:]})
	}
	switch {
	case results.s == "∅" || results.s == "" && strings.HasSuffix(t.s, "}"):
		return []rawMove{{at: t, from: given[0], given: given[1:]}}
	case results.s == "":
		results.fail("this move has no result; write it as `δ(q0, a, Z) = (q1, aZ)`")
	case results.s[0] != '(':
		for _, state := range results.split(",") {
			add([]text{state})
		}
		return moves
	}
	for {
		tuple, m := results, results.outsideQuotes(nextTuple)
		if m != nil {
			tuple = results.upto(m[0] + 1)
		}
		fields, ok := tuple.inside("(", ")")
		if !ok {
			tuple.fail("this `(` is never closed; a result is written `(q1, aZ)`")
		}
		if add(fields.arguments()); m == nil {
			return moves
		}
		results = results.from(m[0] + 1)
		results = results.from(strings.IndexByte(results.s, '('))
	}
}

// edgeMove reads "from -> to: label". A label with results has them after ->, / or ;.
func edgeMove(t text, hasResults bool) rawMove {
	from, rest, ok := t.cut(arrows...)
	if !ok {
		t.fail("this is not a move; write `δ(q0, a, Z) = (q1, aZ)` or `q0 -> q1: a, Z -> aZ`")
	}
	to, label, ok := rest.cut(":")
	if !ok || label.s == "" {
		rest.end().fail("this move has no label; add `:` and what it reads, as in `q0 -> q1: a`")
	}
	m := rawMove{at: t, from: from, to: to}
	if !hasResults {
		m.given = label.arguments()
		return m
	}
	for _, marks := range [][]string{arrows, {" / ", "; ", " ; "}, {"/", ";"}} {
		// The label starts with a symbol, which may itself be one of these.
		skip := 0
		if label.s[0] == '/' || label.s[0] == ';' {
			skip = 1
		}
		if at, n := label.from(skip).find(marks...); at >= 0 {
			m.given, m.result = label.upto(skip+at).arguments(), label.from(skip+at+n).arguments()
			return m
		}
	}
	label.end().fail("this move does not say what it writes; add `->` and that, as in `q0 -> q1: a, Z -> aZ`")
	return m
}

// A machineDraft is the lines of a machine, cut into settings and moves.
type machineDraft struct {
	kind     string
	settings map[string]text
	moves    []rawMove
	notes    []string
}

var settingNames = map[string]string{
	"start": "start", "initial": "start", "start state": "start", "accept": "accept", "final": "accept",
	"accepting": "accept", "final states": "accept", "stack": "stack", "bottom": "stack", "blank": "blank",
	"states": "states", "alphabet": "alphabet", "input": "alphabet",
}

func isMachineSetting(t text) bool {
	key, _, ok := t.setting()
	return ok && settingNames[key] != ""
}

// newMachineDraft reads the settings, and returns the other lines.
func newMachineDraft(kind string, lines []text, allowed ...string) (d *machineDraft, rest []text) {
	d = &machineDraft{kind: kind, settings: map[string]text{}}
	allowed = append([]string{"start", "accept", "states", "alphabet"}, allowed...)
	for _, t := range lines {
		t = t.uncommented()
		key, value, ok := t.setting()
		if !ok {
			rest = append(rest, t)
			continue
		}
		name := settingNames[key]
		if !slices.Contains(allowed, name) {
			t.fail("a %s has no setting `%s:`; it has %s", kind, key, List(allowed, "and"))
		}
		if _, twice := d.settings[name]; twice {
			t.fail("`%s:` is given twice; keep one line", key)
		}
		d.settings[name] = value
	}
	return d, rest
}

func (d *machineDraft) addMoves(lines []text, hasResults bool) {
	for _, t := range lines {
		if deltaPattern.MatchString(t.s) {
			d.moves = append(d.moves, deltaMoves(t)...)
		} else if m := labelledArrow.FindStringSubmatch(t.s); m != nil && !strings.Contains(t.s, ":") {
			d.moves = append(d.moves, edgeMove(t.respelled(m[1]+" -> "+m[3]+": "+m[2]), hasResults))
		} else {
			d.moves = append(d.moves, edgeMove(t, hasResults))
		}
	}
}

// names reads a setting that lists names.
func (d *machineDraft) names(key string) (names []string) {
	for _, t := range d.settings[key].fields() {
		if t.s != "∅" && t.s != "none" {
			names = append(names, t.name())
		}
	}
	return names
}

// start returns the start state: without a setting, the first one mentioned.
func (d *machineDraft) start(header text) string {
	if t, ok := d.settings["start"]; ok {
		return t.name()
	}
	if len(d.moves) == 0 {
		header.unfinished("this %s has no moves; list them on the lines below", d.kind)
	}
	return d.moves[0].from.name()
}

// checkStates notes the start and accepting states that no move mentions, which are likely slips.
func (d *machineDraft) checkStates() {
	mentioned := map[string]bool{}
	for _, m := range d.moves {
		if mentioned[m.from.name()] = true; m.to.s != "" {
			mentioned[m.to.name()] = true
		}
	}
	for _, q := range d.names("states") {
		mentioned[q] = true
	}
	lost := slices.DeleteFunc(append(d.names("start"), d.names("accept")...), func(q string) bool { return mentioned[q] })
	if len(lost) > 0 && len(d.moves) > 0 {
		d.notes = append(d.notes, "No move mentions "+List(slices.Compact(lost), "or")+".")
	}
}

// inputReader returns a function that reads what a move reads. A longer token is one
// terminal, unless it is made of letters that are read on their own.
func (d *machineDraft) inputReader(fields []text) func(text) []string {
	known := map[string]bool{"a": true, "b": true, "0": true, "1": true}
	for _, t := range fields {
		known[t.s] = true
	}
	declared := map[string]bool{}
	for _, name := range d.names("alphabet") {
		declared[name], known[name] = true, true
	}
	return func(t text) (symbols []string) {
		if IsEmptyWord(t.s) && !declared[t.s] {
			return nil
		}
		for units := t.units(nil, func(byte, string) bool { return false }); len(units) > 0; {
			n := max(1, run(units, func(rune) bool { return true }))
			if name := joinUnits(units[:n]); declared[name] || slices.ContainsFunc(units[:n], func(u unit) bool { return !known[u.name] }) {
				symbols = append(symbols, name)
			} else {
				for _, u := range units[:n] {
					symbols = append(symbols, u.name)
				}
			}
			units = units[n:]
		}
		return symbols
	}
}
