package render

import "testing"

func variable(name, sub string) Span { return Span{Text: name, Sub: sub, Face: Variable} }

func cells(texts ...string) []Text {
	row := make([]Text, len(texts))
	for i, s := range texts {
		row[i] = prose(s)
	}
	return row
}

// sampleTree is S → aSb, S → ε.
func sampleTree() Tree {
	return Tree{Alt: "A tree of ab", Nodes: []TreeNode{
		{Label: variable("S", ""), Parent: -1},
		{Label: Span{Text: "a", Face: Terminal}},
		{Label: variable("S", "")},
		{Label: Span{Text: "ε", Face: Math}, Parent: 2},
		{Label: Span{Text: "b", Face: Terminal}},
	}}
}

func TestString(t *testing.T) {
	for want, text := range map[string]Text{
		"A₁₀":          {variable("A", "10")},
		"C_a":          {variable("C", "a")},
		"C_δ":          {variable("C", "δ")},
		"X_{a1}":       {variable("X", "a1")},
		"a¹²b^n⇒*":     {{Text: "a", Sup: "12"}, {Text: "b", Sup: "n"}, {Text: "⇒", Sup: "*"}},
		"a b":          {{Text: "a"}, {Text: "\n"}, {Text: "b"}},
		"␛[0m␊␀\ufffd": {{Text: "\x1b[0m\n\x00\xff"}},
	} {
		if got := text.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPlain(t *testing.T) {
	growing := sampleTree()
	growing.Nodes[3].Hidden, growing.Nodes[4].Hidden = true, true
	line := func(s string) Doc { return Doc{Para{Text: prose(s)}} }
	for _, c := range []struct {
		name string
		doc  Doc
		want string
	}{
		{"grammar", Doc{
			Para{Text: prose("grammar G")},
			Table{Bare: true, Indent: true, Rows: [][]Text{cells("S", "→", "aSb | ε"), cells("AB", "→", "a")}},
			Para{Role: Note, Text: Text{{Text: "one"}, {Text: "\n"}, {Text: "two"}}},
		}, "grammar G\n  S  → aSb | ε\n  AB → a\n\n// one\n// two"},
		{"widths", Doc{Table{
			Head: cells("w", "n"), Align: []Align{Left, Right},
			Rows: [][]Text{cells("日本", "1"), cells("e\u0301", "10"), cells("x")},
		}}, "w      n\n────  ──\n日本   1\ne\u0301     10\nx"},
		{"line break", Doc{Table{Rows: [][]Text{{{{Text: "a"}, {Text: "\n"}, {Text: "bb"}}, prose("c")}}}}, "a   c\nbb"},
		{"triangle", Doc{Table{Boxed: true, Rows: [][]Text{cells("S"), cells("A", "B")}}},
			"┌───┐\n│ S │\n├───┼───┐\n│ A │ B │\n└───┴───┘"},
		{"tree", Doc{sampleTree()}, "S\n├─ a\n├─ S\n│  └─ ε\n└─ b"},
		{"beside", Doc{Beside{{growing}, {Graph{}}, line("x")}}, "S       x\n├─ a\n└─ S"},
		{"too wide", Doc{Beside{line(pad("a", pageColumns, Right)), line("b")}}, pad("a", pageColumns, Right) + "\n\nb"},
		{"stand-ins", Doc{
			Graph{}, Graph{Fallback: line("table")}, Graph{},
			Steps{Frames: []Doc{line("frame")}, All: line("all")},
			Folded{Summary: prose("more"), Body: Doc{Verbatim("a \n\tb\n")}},
		}, "table\n\nall\n\nmore\na\n\tb"},
	} {
		if got := Plain(c.doc); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}
