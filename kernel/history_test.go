package kernel

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

func TestHistoryQueries(t *testing.T) {
	var h history
	for i, code := range []string{"S → a\nS → b", "size(G)", "words(G)", "size(G)"} {
		h.add(i+1, code)
	}
	for query, want := range map[string][]int{
		`"tail", "n": 2`:                              {3, 4},
		`"tail", "n": 0`:                              nil,
		`"tail", "n": null`:                           {1, 2, 3, 4},
		`"range", "start": 2, "stop": 4`:              {2, 3},
		`"range", "session": 1, "start": 3`:           {3, 4},
		`"range", "session": -1`:                      nil,
		`"search", "pattern": "S ? *b"`:               {1},
		`"search", "pattern": "*(G)", "n": 2`:         {3, 4},
		`"search", "pattern": "si*", "unique": true`:  {4},
		`"search", "pattern": "si*", "unique": false`: {2, 4},
	} {
		var q historyQuery
		if err := json.Unmarshal([]byte(`{"hist_access_type": `+query+`}`), &q); err != nil {
			t.Fatal(err)
		}
		var got []int
		for _, e := range h.find(q) {
			got = append(got, e.line)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", query, got, want)
		}
	}
}

func TestHistoryForgetsItsOldestCells(t *testing.T) {
	var h history
	for line := range 5 {
		h.add(line, strings.Repeat("a", maxHistory/2))
	}
	if len(h.entries) != 2 || h.entries[0].line != 3 {
		t.Errorf("%d entries from line %d", len(h.entries), h.entries[0].line)
	}
}
