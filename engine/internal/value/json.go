package value

import (
	"bytes"
	"encoding/json"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/fa"
	"gramkernel/engine/internal/format"
	"gramkernel/engine/internal/grammar"
	"gramkernel/engine/internal/pda"
	"gramkernel/engine/internal/transform"
	"gramkernel/engine/internal/view"
	"gramkernel/render"
)

type object = map[string]any

// JSON writes the value on one line, as docs/command-line.md describes.
func (v *Value) JSON(b *budget.Budget) []byte {
	fields := v.fields(b)
	if len(v.Notes) > 0 {
		fields["notes"] = v.Notes
	}
	return Marshal(fields)
}

// Marshal writes an object with its kind first. It appends raw fields itself,
// because encoding/json refuses a deep tree.
func Marshal(fields object) []byte {
	var out bytes.Buffer
	out.WriteString(`{"kind":"` + fields["kind"].(string) + `"`)
	delete(fields, "kind")
	for _, key := range []string{"root", "trees"} {
		if raw, ok := fields[key].([]byte); ok {
			out.WriteString(`,"` + key + `":`)
			out.Write(raw)
			delete(fields, key)
		}
	}
	if len(fields) == 0 {
		return append(out.Bytes(), '}')
	}
	return append(append(out.Bytes(), ','), marshal(fields)[1:]...)
}

func marshal(v any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err)
	}
	return bytes.TrimSpace(out.Bytes())
}

func (v *Value) fields(b *budget.Budget) object {
	switch x := v.Of.(type) {
	case *grammar.Grammar:
		return format.GrammarJSON(x)
	case *pda.PDA:
		return format.PDAJSON(x)
	case *fa.FA:
		return format.FAJSON(x)
	case *fa.Regex:
		return object{"kind": "regex", "text": view.RegexText(x)}
	case *fa.Run:
		ids, left := []object{{"state": x.FA.States[x.FA.Start], "input": format.List(x.Word)}}, x.Word
		for _, move := range x.Trace(b).Moves {
			b.Alloc(400 + 16*len(left))
			left = left[len(x.FA.Read(move)):]
			ids = append(ids, object{"state": x.FA.States[move.To], "input": format.List(left)})
		}
		return object{"kind": "run", "answer": Decided(x.Accepted), "ids": ids}
	case *transform.Fixpoint:
		return object{"kind": "fixpoint", "rounds": rounds(b, x)}
	case Closures:
		sets := object{}
		for _, f := range x {
			all := rounds(b, f)
			sets[all[0][0]] = all[len(all)-1]
		}
		return object{"kind": "sets", "sets": sets}
	case *grammar.Tree:
		return object{"kind": "tree", "root": treeJSON(b, x)}
	case Trees:
		var roots [][]byte
		for _, t := range x.First {
			roots = append(roots, treeJSON(b, t))
		}
		all := append(append([]byte{'['}, bytes.Join(roots, []byte{','})...), ']')
		return object{"kind": "tree", "root": roots[0], "trees": all, "total": Big(x.Total).String()}
	case *grammar.Derivation:
		var forms [][]string
		for _, form := range x.Forms() {
			b.Alloc(24 + 32*len(form))
			forms = append(forms, format.Names(x.Grammar, form))
		}
		return object{"kind": "derivation", "forms": forms}
	case *pda.Run:
		t := x.Trace(b)
		var ids []object
		for _, id := range t.IDs {
			b.Alloc(400 + 32*(len(t.Word)-id.Read+id.Height()))
			ids = append(ids, object{"state": id.State, "input": format.List(t.Word[id.Read:]), "stack": format.List(id.Stack(id.Height()))})
		}
		return object{"kind": "run", "answer": Decided(x.Accepted), "ids": ids}
	case Verdict:
		return x.fields()
	case Class:
		return object{"kind": "class", "type": x.Type}
	case Words:
		words := make([][]string, len(x))
		for i, w := range x {
			words[i] = format.List(w)
		}
		return object{"kind": "words", "words": words}
	case Number:
		return object{"kind": "number", "value": x.String()}
	case Text:
		return object{"kind": "text", "text": x}
	}
	return object{"kind": "text", "text": render.Plain(v.plainDoc(b))}
}

func (v Verdict) fields() object {
	fields := object{"kind": "verdict", "answer": v.Answer}
	if v.Witness != nil {
		fields["witness"] = v.Witness
	}
	if v.Step > 0 {
		fields["step"] = v.Step
	}
	if v.Checked != nil {
		fields["checked"] = *v.Checked
	}
	return fields
}

func rounds(b *budget.Budget, f *transform.Fixpoint) (all [][]string) {
	symbols := make([]grammar.Symbol, len(f.Members))
	for i, m := range f.Members {
		symbols[i] = m.Symbol
	}
	names := format.Names(f.Grammar, symbols)
	for _, end := range f.Ends {
		b.Alloc(24 + 32*end)
		all = append(all, names[:end])
	}
	return all
}

func treeJSON(b *budget.Budget, t *grammar.Tree) []byte {
	b.Alloc(100 * len(t.Nodes))
	var out bytes.Buffer
	var open []int32
	quoted := map[grammar.Symbol][]byte{}
	for i, n := range t.Nodes {
		for ; len(open) > 0 && open[len(open)-1] != n.Parent; open = open[:len(open)-1] {
			out.WriteString("]}")
		}
		if int(n.Parent) != i-1 {
			out.WriteByte(',')
		}
		if quoted[n.Symbol] == nil {
			quoted[n.Symbol] = marshal(format.Names(t.Grammar, []grammar.Symbol{n.Symbol})[0])
		}
		out.WriteString(`{"symbol":`)
		out.Write(quoted[n.Symbol])
		out.WriteString(`,"children":[`)
		if n.Symbol.IsVariable() && len(t.Grammar.Rules[n.Rule].Right) == 0 {
			out.WriteString(`{"symbol":"ε","children":[]}`)
		}
		open = append(open, int32(i))
	}
	out.Write(bytes.Repeat([]byte("]}"), len(open)))
	return out.Bytes()
}
