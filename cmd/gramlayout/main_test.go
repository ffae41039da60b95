package main

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
)

func TestServe(t *testing.T) {
	const requests = `{"Nodes": [{"Width": 46, "Height": 46}], "Edges": [{"From": 0, "To": 1}]}
		{"Nodes": [{"Width": 46, "Height": 46}, {"Width": 46, "Height": 46, "Start": true}],
		 "Edges": [{"From": 0, "To": 1}, {"From": 1, "To": 0, "Width": 200, "Height": 30}]}`
	var out bytes.Buffer
	if err := serve(t.Context(), strings.NewReader(requests), &out); err != nil {
		t.Fatal(err)
	}
	var refusal, a answer
	answers := json.NewDecoder(&out)
	if err := answers.Decode(&refusal); err != nil || refusal.Error != "edge 0 ends at no node" {
		t.Errorf("got %+v, %v", refusal, err)
	}
	if err := answers.Decode(&a); err != nil || len(a.Nodes) != 2 || len(a.Edges) != 2 {
		t.Fatalf("got %+v, %v", a, err)
	}
	start, other, label := a.Nodes[1][0], a.Nodes[0][0], a.Edges[1].Label[0]
	if label-start < 100 || other-label < 100 {
		t.Errorf("want the start state, room for the label, then the other state; x is %v, %v, %v", start, label, other)
	}
	if a.Edges[0].Tip[0] > label || a.Edges[1].Tip[0] < label {
		t.Errorf("the edges are out of order: %+v", a.Edges)
	}
}

func TestMalformedRequestEndsTheProgram(t *testing.T) {
	if err := serve(t.Context(), strings.NewReader("digraph {}"), new(bytes.Buffer)); err == nil {
		t.Error("no error")
	}
}
