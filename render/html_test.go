package render

import (
	"encoding/base64"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func htmlOf(t *testing.T, doc ...Block) string {
	t.Helper()
	return newRenderer(t).MIME(t.Context(), doc)["text/html"]
}

// copied is the text that a reader gets by selecting all of markup.
func copied(markup string) string {
	return html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(markup, ""))
}

func images(t *testing.T, markup string) (svgs []string) {
	t.Helper()
	for _, m := range regexp.MustCompile(`base64,([^"]*)`).FindAllStringSubmatch(markup, -1) {
		svg, err := base64.StdEncoding.DecodeString(m[1])
		if err != nil {
			t.Fatal(err)
		}
		svgs = append(svgs, string(svg))
	}
	return svgs
}

// svgText gives the character data of svg, which must be well-formed.
func svgText(t *testing.T, svg string) string {
	t.Helper()
	var text strings.Builder
	for d := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		}
	}
}

// everything puts s in every place that holds text.
func everything(s string) Doc {
	var text Text
	for face := Prose; face <= Code; face++ {
		text = append(text, Span{Text: s, Sub: s, Sup: s, Face: face, Mark: Mark(face) % (Wrong + 1)})
	}
	table := Table{Head: []Text{text}, Rows: [][]Text{{text}}}
	return Doc{
		Para{Text: text, Role: Yes}, Para{Text: text, Role: Note}, Verbatim(s),
		Beside{{table}, {Table{Bare: true, Indent: true, Rows: table.Rows}}, {Table{Boxed: true, Rows: table.Rows}}},
		Folded{Summary: text, Body: Doc{Tree{Alt: s, Nodes: []TreeNode{{Label: text[1], Parent: -1}}}}},
		Graph{Alt: s, Nodes: []GraphNode{{Label: text[:1], Lines: []Text{text}}}, Edges: []GraphEdge{{Labels: []Text{text}}}},
	}
}

func TestUserTextStaysText(t *testing.T) {
	const hostile = `"><script>&amp; $x$ \(y\)` + "\x00\x1b\xff\u202e\uffff"
	bundle := newRenderer(t).MIME(t.Context(), everything(hostile))
	for format, out := range bundle {
		if !utf8.ValidString(out) || strings.ContainsAny(out, "\x00\x1b\u202e\uffff") {
			t.Errorf("%s holds a control character or invalid UTF-8", format)
		}
	}
	markup := bundle["text/html"]
	if strings.Contains(markup, "<script") || !strings.Contains(copied(markup), printable(hostile)) {
		t.Errorf("the text did not survive as text: %s", markup)
	}
	for _, node := range regexp.MustCompile(`<[^>]*>`).Split(markup, -1) {
		if len(node) > 1 && strings.ContainsAny(node, `$\`) {
			t.Errorf("MathJax could read %q", node)
		}
	}
	svgs := images(t, markup)
	if len(svgs) != 2 {
		t.Fatalf("got %d images, want 2", len(svgs))
	}
	for _, svg := range svgs {
		if !strings.Contains(svgText(t, svg), printable(hostile)) {
			t.Errorf("the text did not survive as text: %s", svg)
		}
	}
}

func TestOnlyWhatTheSanitizerKeeps(t *testing.T) {
	// From the allow-lists of JupyterLab 4.
	tags := strings.Fields("b br code details div i img p pre span sub summary sup table td th tr tt")
	properties := strings.Fields(`align-items background border border-bottom border-collapse border-left
		border-radius border-top column-gap cursor display flex-wrap font font-size font-style font-weight
		line-height margin margin-left margin-top max-width min-width opacity overflow-wrap overflow-x padding
		padding-bottom table-layout text-align text-decoration vertical-align white-space word-spacing`)
	markup := htmlOf(t, everything("1")...)
	for _, m := range regexp.MustCompile(`<(\w+)`).FindAllStringSubmatch(markup, -1) {
		if !slices.Contains(tags, m[1]) {
			t.Errorf("<%s> is not known to be kept", m[1])
		}
	}
	for _, m := range regexp.MustCompile(`(?:style="|;)([a-z-]+):`).FindAllStringSubmatch(markup, -1) {
		if !slices.Contains(properties, m[1]) {
			t.Errorf("%s is not known to be kept", m[1])
		}
	}
}

func TestCopyIsTypeable(t *testing.T) {
	for want, text := range map[string]Text{
		"A1  C_a X_{ab}": {variable("A", "1"), {Text: "  "}, variable("C", "a"), {Text: " "}, variable("X", "ab")},
		"A_{1}0":         {variable("A", "1"), {Text: "0", Face: Terminal}},
		"a_{1}":          {{Text: "a", Sub: "1", Face: Terminal}},
	} {
		if got := copied(htmlOf(t, Para{Text: text})); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNeighboursShareTags(t *testing.T) {
	markup := htmlOf(t, Para{Text: Text{variable("A", ""), variable("B", ""), {Text: " → ", Face: Math}}})
	if !strings.Contains(markup, "<i>AB</i> → </span>") {
		t.Error(markup)
	}
}

func TestStepper(t *testing.T) {
	steps := Steps{Frames: []Doc{{note("one")}, {note("two")}}, All: Doc{note("all")}}
	markup := htmlOf(t, steps)
	form, after, _ := strings.Cut(markup, "</form>")
	if copied(after) != "all" || !strings.Contains(form, ` hidden style="display:none">`) {
		t.Errorf("without its <style>, more than All would show: %s", markup)
	}
	if strings.Count(form, `type="radio"`) != 2 || strings.Count(form, " checked>") != 1 || !strings.Contains(copied(form), "Step 1 of 1two") {
		t.Errorf("wrong controls: %s", form)
	}
	if strings.Contains(markup, " id=") || markup != htmlOf(t, steps) {
		t.Error("a stepper must be the same each time, and safe to show twice")
	}
}

func TestFormats(t *testing.T) {
	r := newRenderer(t)
	tree := sampleTree()
	for _, c := range []struct {
		doc Doc
		svg bool
	}{
		{Doc{note("x"), tree}, true},
		{Doc{sampleGraph()}, true},
		{Doc{note("x")}, false},
		{Doc{tree, Table{}}, false},
		{Doc{Beside{{tree}, {tree}}}, false},
	} {
		bundle := r.MIME(t.Context(), c.doc)
		if _, ok := bundle["image/svg+xml"]; ok != c.svg || bundle["text/plain"] == "" || bundle["text/html"] == "" {
			t.Errorf("wrong formats for %v", c.doc)
		}
	}
	svg, err := r.SVG(t.Context(), Doc{Beside{{tree}, {tree}}})
	if err != nil || strings.Count(svgText(t, svg), "SaSεb") != 2 {
		t.Errorf("two trees gave %s, %v", svg, err)
	}
	if _, err := r.SVG(t.Context(), Doc{note("x"), Tree{}}); err == nil {
		t.Error("no error for a document without pictures")
	}
}

func BenchmarkMIME(b *testing.B) {
	r := newRenderer(b)
	doc := append(everything("aSb"), sampleTree(), sampleGraph())
	r.MIME(b.Context(), doc) // layout is not measured
	for b.Loop() {
		r.MIME(b.Context(), doc)
	}
}
