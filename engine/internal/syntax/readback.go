package syntax

import (
	"strings"
	"unicode"

	"gramkernel/engine/internal/budget"
)

// ReadsAs returns what a text defines if it is a single definition, and otherwise nil.
// Displays use it to choose the lightest spelling that can be pasted back.
func ReadsAs(b *budget.Budget, code string) (value any) {
	defer b.Scope()()
	defer func() {
		if r := recover(); r != nil {
			if _, bad := r.(*Error); !bad {
				panic(r)
			}
		}
	}()
	p := NewParser(b, code)
	if d, ok := p.Next().(*Definition); ok && p.Next() == nil {
		return d.Value
	}
	return nil
}

// IsName reports whether s could name a value.
func IsName(s string) bool {
	return s != "" && (unicode.IsLetter(first(s)) || s[0] == '_') && strings.TrimLeftFunc(s, isNameRune) == ""
}

// InBlock reports whether the last line of a cell belongs to a definition that the next line could add to.
func InBlock(code string) (indent string, open bool) {
	lines := splitLines(budget.Standard(), code)
	last := lines[len(lines)-1]
	if last.problem != nil {
		return "", false
	}
	t := last.content()
	if t.s == "" {
		return "", false
	}
	if headerPattern.MatchString(t.s) && strings.HasSuffix(t.s, ":") {
		return "  ", true
	}
	indent = last.clean[:t.offset]
	return indent, indent != "" && (belongsToGrammar(t) || belongsToMachine(t))
}

// Flat spells a name given in quotes as it is stored: A₁, A_1 and <A1> are all A1.
func Flat(name string) string {
	if inner, ok := (text{s: name}).inside("<", ">"); ok && inner.s != "" {
		name = inner.s
	}
	if strings.HasPrefix(name, "[") {
		name = strings.ReplaceAll(name, " ", "")
	}
	return flatName(name)
}
