package syntax

import (
	"regexp"
	"strings"

	"gramkernel/engine/internal/check"
)

var (
	derives      = []string{"==>", "=>", "⇒", "⟹", "-->", "->", "→", "⟶"}
	yields       = []string{"|--", "|-", "⊢", "├", "|—"}
	roundPattern = regexp.MustCompile(`(?:^|[,;]\s*)\pL_?\{?[\pN]+\}?(?:\([^()]*\))?\s*=`)
	roundName    = regexp.MustCompile(`^\pL_?\{?[\pN]+\}?(?:\([^()]*\))?$`)
)

// belongsToWorking tells the lines of a student's working when they are not indented.
func belongsToWorking(kind string) func(text) bool {
	return func(t text) bool {
		if kind == "rounds" {
			return roundPattern.MatchString(t.s)
		}
		at, _ := t.find(map[string][]string{"derivation": derives[:4], "trace": yields}[kind]...)
		return at >= 0 || kind == "trace" && t.s[0] == '('
	}
}

// chain cuts lines at the marks between steps. A line break with no mark separates steps too.
func chain(lines []text, marks []string) (steps []text) {
	for _, t := range lines {
		parts := t.split(marks...)
		for i, part := range parts {
			if strings.HasPrefix(part.s, "* ") && i > 0 && part.line.clean[part.offset-1] != ' ' {
				part.fail("a starred arrow skips steps; write each one")
			}
			if part.s != "" {
				steps = append(steps, part)
			} else if i > 0 && i < len(parts)-1 {
				part.fail("a step is missing between these two marks; write `ε` for the empty word")
			}
		}
	}
	return steps
}

// loose spells a student's symbols as an alphabet will split them.
func loose(t text) string {
	if IsEmptyWord(t.s) {
		return ""
	}
	return strings.NewReplacer("′", "'", "’", "'", "ε", "", "ϵ", "", `"`, "").Replace(t.s)
}

func readWorking(kind string, header text, lines []text) any {
	if len(lines) == 0 {
		header.unfinished("this %s block is empty; write the working on the lines below", kind)
	}
	switch kind {
	case "derivation":
		var forms check.Derivation
		for _, t := range chain(lines, derives) {
			forms = append(forms, loose(t))
		}
		return forms
	case "trace":
		var ids check.Trace
		for _, t := range chain(lines, yields) {
			inner, ok := t.inside("(", ")")
			fields := inner.arguments()
			if !ok || len(fields) < 2 || len(fields) > 3 {
				t.fail("an ID is written `(q0, aabb, Z0)`, or `(q0, aabb)` for a finite automaton, with `⊢` or `|-` between IDs")
			}
			id := check.ID{State: fields[0].name(), Input: loose(fields[1])}
			if id.HasStack = len(fields) == 3; id.HasStack {
				id.Stack = loose(fields[2])
			}
			ids = append(ids, id)
		}
		return ids
	}
	return readRounds(lines)
}

// readRounds reads W1 = {A, C}, W2 = W1 ∪ {S} and W3 = W2.
func readRounds(lines []text) (rounds check.Rounds) {
	named := map[string][]string{}
	for _, t := range lines {
		heads := roundPattern.FindAllStringIndex(t.s, -1)
		if heads == nil || heads[0][0] != 0 {
			t.fail("a round is written `W1 = {A, C}`")
		}
		for i, head := range heads {
			value := t
			if i+1 < len(heads) {
				value = t.upto(heads[i+1][0])
			}
			// In W2 = W1 ∪ {S} = {A, C, S} the last side is the answer.
			value = value.upto(len(strings.TrimRight(value.s, ",;. "))).from(head[1])
			if at := strings.LastIndex(value.s, "= {"); at >= 0 && strings.HasSuffix(value.s, "}") && strings.Count(value.s[at:], "{") == 1 {
				value = value.from(at + 1)
			}
			members := []string{}
			for _, part := range value.split("∪", " U ") {
				if before, _, repeats := part.cut("= W"); repeats {
					part = before
				}
				earlier, isRound := named[flatName(part.s)]
				_, isSet := part.inside("{", "}")
				switch {
				case isRound && roundName.MatchString(part.s):
					members = append(members, earlier...)
				case isSet:
					for _, field := range part.members() {
						members = append(members, field.name())
					}
				case part.s != "∅":
					part.fail("expected a set such as `{A, C}`, `∅` or an earlier round, but found `%s`", Excerpt(part.s))
				}
			}
			named[flatName(strings.Trim(t.s[head[0]:head[1]], ",; =\t"))], rounds = members, append(rounds, members)
		}
	}
	return rounds
}

// members splits {A, <noun phrase>, [p,Z,q]} at the commas between names.
func (t text) members() (members []text) {
	for t, _ = t.inside("{", "}"); t.s != ""; {
		skip := 0
		if _, rest, ok := t.bracketed(func(byte, string) bool { return true }); ok {
			skip = len(t.s) - len(rest.s)
		}
		at, _ := t.from(skip).find(",", " ")
		if at < 0 {
			return append(members, t)
		}
		if skip+at > 0 {
			members = append(members, t.upto(skip+at))
		}
		t = t.from(skip + at + 1).trim()
	}
	return members
}
