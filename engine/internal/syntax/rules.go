package syntax

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var arrows = []string{"-->", "->", "→", "⟶", "::="}

// A rawRule is a left side and its alternatives, not yet cut into symbols.
type rawRule struct {
	left   text
	bodies []text
}

// A draft is a grammar as typed.
type draft struct {
	rules                []rawRule
	start                text
	terminals, variables []text
	notes                []string
}

var settingPattern = regexp.MustCompile(`^(?i)([a-z]+(?: [a-z]+)?)\s*:(?:\s+|$|[^:=])`)

// setting reads a line such as "start: S".
func (t text) setting() (key string, value text, ok bool) {
	colon := strings.IndexByte(t.s[:min(len(t.s), 24)], ':')
	if colon < 0 {
		return "", t, false
	}
	m := settingPattern.FindStringSubmatch(t.s[:min(len(t.s), colon+5)])
	if m == nil {
		return "", t, false
	}
	return strings.ToLower(m[1]), t.from(colon + 1).trim(), true
}

func isGrammarSetting(t text) bool {
	key, _, ok := t.setting()
	return ok && slices.Contains([]string{"start", "terminals", "variables", "nonterminals"}, key)
}

// newDraft cuts lines into rules and alternatives.
func newDraft(lines []text) *draft {
	d := &draft{rules: make([]rawRule, 0, len(lines))}
	rules := make([]text, 0, len(lines))
	for _, t := range lines {
		key, value, ok := t.setting()
		switch {
		case ok && key == "start":
			d.start = value.uncommented()
		case ok && key == "terminals":
			d.terminals = append(d.terminals, value.fields()...)
		case ok && (key == "variables" || key == "nonterminals"):
			d.variables = append(d.variables, value.fields()...)
		case ok && !hasArrow(t):
			t.fail("a grammar has no setting `%s:`; it has `start:`, `terminals:` and `variables:`", key)
		default:
			rules = append(rules, t)
		}
	}
	for _, t := range d.unpunctuated(rules) {
		d.addLine(t)
	}
	d.splitAlternatives()
	return d
}

// unpunctuated removes the numbers (1), (2), … after lines, and the commas between them and the full stop after them,
// where the same mark is not a terminal anywhere else.
func (d *draft) unpunctuated(lines []text) []text {
	for i, t := range lines {
		if !strings.HasSuffix(t.s, " ("+strconv.Itoa(i+1)+")") {
			break
		}
		for k := 0; i == len(lines)-1 && i > 0 && k <= i; k++ {
			lines[k] = lines[k].upto(strings.LastIndexByte(lines[k].s, '(')).trim()
		}
	}
	for _, mark := range []string{",", ";", "."} {
		ending, elsewhere := 0, false
		for _, t := range lines {
			body, ends := strings.CutSuffix(t.s, mark)
			if !strings.Contains(t.s, mark) {
				continue
			}
			rest := strings.TrimSpace(body)
			alone := slices.ContainsFunc(append([]string{"|", "_"}, arrows...), func(m string) bool { return strings.HasSuffix(rest, m) })
			if ends && !alone {
				ending++
			}
			for _, rule := range splitRules(t.upto(len(body))) {
				at, _ := rule.find(mark)
				elsewhere = elsewhere || ends && alone || at >= 0 && !strings.HasPrefix(rule.s, "[")
			}
		}
		if ending == 0 || elsewhere {
			continue
		}
		last := lines[len(lines)-1].s
		between := len(lines) > 1 && ending >= len(lines)-1 && (mark == "," || strings.HasSuffix(last, ";") || strings.HasSuffix(last, "."))
		if mark == "." && strings.HasSuffix(last, ".") || mark != "." && between {
			for i, t := range lines {
				lines[i] = t.upto(len(strings.TrimSuffix(t.s, mark))).trim()
			}
			d.notes = append(d.notes, "The `"+mark+"` that ends a line is read as punctuation; write `'"+mark+"'` for a terminal.")
		}
	}
	return lines
}

// splitRules cuts a line with several rules at the last comma or semicolon before each later arrow.
func splitRules(t text) (rules []text) {
	at, n := t.find(arrows...)
	for at >= 0 {
		body := t.from(at + n)
		next, size := body.find(arrows...)
		if next < 0 {
			break
		}
		cut := lastSeparator(body.upto(next))
		if cut < 0 {
			body.from(next).fail("a rule has one arrow; put each rule on its own line, or write '%s' for a terminal", body.s[next:next+size])
		}
		rules = append(rules, t.upto(at+n+cut).trim())
		t, at, n = body.from(cut+1), next-cut-1, size
	}
	return append(rules, t.trim())
}

// lastSeparator finds the comma or semicolon before the left side that ends t.
func lastSeparator(t text) int {
	s := strings.TrimRight(t.s, " \t")
	if open := strings.LastIndexByte(s, '['); strings.HasSuffix(s, "]") && open >= 0 {
		t = t.upto(open)
	}
	last := -1
	for rest := t; ; {
		at, _ := rest.find(",", ";")
		if at < 0 {
			return last
		}
		rest = rest.from(at + 1)
		last = rest.offset - t.offset - 1
	}
}

var remark = regexp.MustCompile(` # .*\pL{4}`)

const hashNote = "In a rule `#` is a terminal; a comment there starts with `//`."

func (d *draft) addLine(t text) {
	for _, rule := range splitRules(t) {
		body, continues := rule.cutPrefix("|")
		if !continues {
			body, continues = rule.cutPrefix(arrows...)
		}
		if continues {
			if len(d.rules) == 0 {
				rule.fail("this rule has no left side; put a variable before the arrow, as in `S → a`")
			}
			last := &d.rules[len(d.rules)-1]
			// "S → a |" and then "| b" on the next line means no empty alternative.
			if before := &last.bodies[len(last.bodies)-1]; strings.HasSuffix(before.s, " |") {
				*before = before.upto(len(before.s) - 1).trim()
			}
			last.bodies = append(last.bodies, body)
			continue
		}
		left, body, ok := rule.cut(arrows...)
		if !ok {
			rule.fail("this is not a rule: it has no arrow; write it as `S → aSb | ε` or `S -> aSb | eps`")
		}
		if strings.Contains(body.s, " # ") && remark.MatchString(body.s) && !slices.Contains(d.notes, hashNote) {
			d.notes = append(d.notes, hashNote)
		}
		d.rules = append(d.rules, rawRule{left, []text{body}})
	}
}

// splitAlternatives cuts bodies at | or, if that is the likelier reading, at /.
func (d *draft) splitAlternatives() {
	mark := "|"
	if d.slashSeparates() {
		mark = "/"
		d.notes = append(d.notes, "`/` is read as separating alternatives; write `'/'` for a terminal.")
	}
	for i, r := range d.rules {
		if len(r.bodies) == 1 && !strings.Contains(r.bodies[0].s, mark) {
			continue
		}
		var bodies []text
		for _, body := range r.bodies {
			bodies = append(bodies, body.split(mark)...)
		}
		d.rules[i].bodies = bodies
	}
}

func (d *draft) slashSeparates() bool {
	if !slices.ContainsFunc(d.rules, func(r rawRule) bool { return strings.Contains(r.bodies[0].s, "/") }) {
		return false
	}
	lefts, found := map[string]bool{}, false
	for _, r := range d.rules {
		if at, _ := r.bodies[0].find("|"); at >= 0 || len(r.bodies) > 1 || lefts[r.left.s] {
			return false
		}
		lefts[r.left.s] = true
		if parts := r.bodies[0].split("/"); len(parts) > 1 {
			if found = true; slices.ContainsFunc(parts, func(t text) bool { return t.s == "" }) {
				return false
			}
		}
	}
	return found && !slices.ContainsFunc(d.terminals, func(t text) bool { return t.s == "/" })
}
