package engine_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

// numbered repeats a line, with %[1]d for 1 … n and %[2]d for the next number.
func numbered(n int, format string) string {
	var all strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&all, format+"\n", i, i+1)
	}
	return all.String()
}

func nested(open, middle, shut string, depth int) string {
	return strings.Repeat(open, depth) + middle + strings.Repeat(shut, depth)
}

const chain = "grammar C(k):\n  A_{i} -> aA_{i+1} for i in 1..k\n  A_{k+1} -> b\n"

// limitCases pair a cell with something that it must show. For each limit there is one
// well past the usual size, which must work, and one past the limit, which must be refused.
var limitCases = map[string]func() (code, want string){
	"cell":        func() (string, string) { return numbered(150_000, "A%[1]d → a A%[2]d") + "size(G)", "150000" },
	"cell, past":  func() (string, string) { return strings.Repeat("// padding\n", 400_000), "limit of 4 MB" },
	"blank lines": func() (string, string) { return strings.Repeat(" \n", 2_000_000) + "1", "1" },
	"long body": func() (string, string) {
		return "S → " + strings.Repeat("ab", 400_000) + "\nshortest(G)", "of length 800,000"
	},
	"wide rule": func() (string, string) {
		return "S → x" + strings.ReplaceAll(numbered(100_000, " | 't%[1]d' 't%[2]d'"), "\n", "") + "\nsize(G)", "100001"
	},
	"long sum":    func() (string, string) { return "0" + strings.Repeat("+1", 500_000), "500000" },
	"rules":       func() (string, string) { return chain + "generating(C(199_000))\nsize(cnf(C(100_000)))", "100002" },
	"rules, past": func() (string, string) { return chain + "C(200_000)", "limit of 200,000 rules" },
	"rules, built past": func() (string, string) {
		return "S → ABCDEFGHIJKLMNOPQRT\n" + strings.Join(strings.Split("ABCDEFGHIJKLMNOPQRT", ""), " → ε\n") + " → ε\nremove_null(G)", "limit of 200,000 rules"
	},
	"word": func() (string, string) {
		return "S → aSb | ε\nw = \"a\"^500000 + \"b\"^500000\ntree(G, w)\nleftmost(G, w)\npump(G, w)\nrun(ll1(G), w)\nrun(pda(G), w)", "in 1,500,003 moves"
	},
	"word, past": func() (string, string) {
		return "S → aS | ε\naccepts(G, \"a\"^1000001)", "limit of 1,000,000 symbols"
	},
	"nesting":       func() (string, string) { return "S → a\nsize(" + nested("reduce(", "G", ")", 198) + ")", "1" },
	"nesting, past": func() (string, string) { return nested("(", "1", ")", 1_000_000), "limit of 200 levels" },
	"signs, past":   func() (string, string) { return strings.Repeat("-", 1_000_000) + "1", "limit of 200 levels" },
	"regex":         func() (string, string) { return `size(minimize(regex("` + nested("(a", "", ")*", 190) + `")))`, "1" },
	"regex, past":   func() (string, string) { return `regex("a` + strings.Repeat("^+", 100_000) + `")`, "limit" },
	"set, past": func() (string, string) {
		return "{ a^n | " + nested("(", "n > 1", ")", 100_000) + " }", "limit of 200 levels"
	},
	"states": func() (string, string) {
		return numbered(100_000, "q%[1]d -> q%[2]d: a") + "accept: q100001\nsize(minimize(M))", "100002"
	},
	"steps": func() (string, string) { return "S → SS | a\ncount_trees(G, \"a\"^200) > 10^100", "Yes" },
	"steps, past": func() (string, string) {
		return "limits(steps=10^7)\nS → SS | a\ncount_trees(G, \"a\"^2000)", "limit of 10,000,000 steps"
	},
	"memory":       func() (string, string) { return `size(dfa(regex("(a+b)*a(a+b)^18")))`, "524289" },
	"memory, past": func() (string, string) { return `dfa(regex("(a+b)*a(a+b)^40"))`, "bytes of memory" },
	"words, past":  func() (string, string) { return `words(regex("(a+b)*"), upto=60)`, "bytes of memory" },
	"forest, past": func() (string, string) { return "S → SS | a\ntrees(G, \"a\"^3000)", "bytes of memory" },
	"runaway":      func() (string, string) { return "δ(q0, _) = (q0, a, R)\nrun(M, \"\")", "Unknown" },
	"digits":       func() (string, string) { return "10^200000 mod 7", "2" },
	"digits, past": func() (string, string) { return "10^10^10", "limit of 300,000 digits" },
	"sweep":        func() (string, string) { return "table(k^2 for k in 1..100000)", "10000000000" },
	"sweep, past":  func() (string, string) { return "table(k for k in 1..10^12)", "limit of 100,000 points" },
}

// TestLimits runs each case in a process of its own, and checks that it stays under 2 GB.
func TestLimits(t *testing.T) {
	if name := os.Getenv("LIMIT_CASE"); name != "" {
		code, want := limitCases[name]()
		got, _ := transcript(session(t, ""), code)
		var memory runtime.MemStats
		if runtime.ReadMemStats(&memory); memory.Sys > 2e9 || len(got) > 4<<20 || !strings.Contains(got, want) || strings.Contains(got, "Error") != strings.HasSuffix(name, "past") {
			t.Errorf("%d MB of memory, %d bytes shown, ending in\n%s", memory.Sys>>20, len(got), got[max(0, len(got)-600):])
		}
		return
	}
	if testing.Short() {
		t.Skip("these are large on purpose")
	}
	for name := range limitCases {
		t.Run(name, func(t *testing.T) {
			command := exec.Command(os.Args[0], "-test.run=^TestLimits$")
			command.Env = append(os.Environ(), "LIMIT_CASE="+name)
			if out, err := command.CombinedOutput(); err != nil {
				t.Errorf("%v\n%s", err, out[:min(len(out), 2000)])
			}
		})
	}
}
