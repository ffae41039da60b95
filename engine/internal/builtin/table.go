package builtin

// Grammars and machines for the examples.
const (
	anbn        = "S → aSb | ε\n"
	useless     = "S → AB | CA, A → a, B → BC | AB, C → aB | b\n"
	withNulls   = "S → aS | AB, A → ε, B → ε, D → b\n"
	withUnits   = "S → Aa | B, B → A | bb, A → a | bc | B\n"
	expressions = "E → E+E | E*E | (E) | id\n"
)

// Table lists every function.
var Table = []Group{
	{"Words and trees", []Function{
		{"accepts", required("X", "w"), "Whether the word `w` is in the language. On no, it says how far the word is right.", anbn + `accepts(G, "aabb")`, accepts},
		{"derive", required("G", "w"), "A derivation of `w`, with what each step rewrites marked.", anbn + `derive(G, "aabb")`, derive},
		{"leftmost", required("G", "w"), "A leftmost derivation of `w`.", expressions + `leftmost(G, "id+id")`, leftmost},
		{"rightmost", required("G", "w"), "A rightmost derivation of `w`.", expressions + `rightmost(G, "id+id")`, rightmost},
		{"tree", required("G", "w"), "A derivation tree of `w`.", anbn + `tree(G, "aabb")`, tree},
		{"trees", with(required("G", "w"), option("size", "4")), "The first `size` trees of `w` side by side, and how many there are.", expressions + `trees(G, "id+id*id")`, trees},
		{"count_trees", required("G", "w"), "The exact number of trees of `w`, or infinity.", "S → SS | a\n" + `count_trees(G, "a"^20)`, countTrees},
	}},
	{"Languages", []Function{
		{"words", with(required("X"), option("upto", "6")), "Every word of at most `upto` symbols, by length and then by code point.", anbn + "words(G, upto=8)", words},
		{"shortest", required("X"), "The first word in the order of `words`, or none.", useless + "shortest(G)", shortest},
		{"empty", required("X"), "Whether the language has no word.", "S → aS\nempty(G)", empty},
		{"finite", required("X"), "Whether the language has finitely many words.", anbn + "finite(G)", finite},
		{"classify", required("G"), "The Chomsky type of the grammar, and the rule that keeps it out of the next.", anbn + "classify(G)", classify},
		{"size", required("X"), "The number of rules of a grammar, or of states of a machine.", anbn + "size(G)", size},
	}},
	{"Simplification", []Function{
		{"generating", required("G"), "The variables that derive some word, round by round.", useless + "generating(G)", generating},
		{"reachable", required("G"), "The symbols that stand in some sentential form, round by round.", useless + "reachable(G)", reachable},
		{"nullable", required("G"), "The variables that derive ε, round by round.", withNulls + "nullable(G)", nullable},
		{"unit_closure", with(required("G"), option("A", "")), "The variables that `A` derives by unit rules alone, round by round. Without `A`, those of every variable.", withUnits + `unit_closure(G, "S")`, unitClosure},
		{"reduce", required("G"), "The grammar without useless symbols: first those that derive no word go, then those that are not reachable.", useless + "reduce(G)", reduce},
		{"remove_null", with(required("G"), option("keep_empty", "false")), "The grammar without null rules. The language loses ε, unless `keep_empty=true`.", withNulls + "remove_null(G)", removeNull},
		{"remove_unit", required("G"), "The grammar without unit rules.", withUnits + "remove_unit(G)", removeUnit},
		{"simplify", with(required("G"), option("keep_empty", "false")), "`remove_null`, then `remove_unit`, then `reduce`.", withNulls + "simplify(G)", simplify},
	}},
	{"Machines", []Function{
		{"run", required("M", "w"), "The trace of a machine on `w`: the shortest accepting one, or where every branch dies.", anbn + `run(pda(G), "ab")`, run},
		{"pda", with(required("X"), choice("style", "course", "hopcroft")), "A PDA for the language, accepting by empty stack. `style=\"hopcroft\"` has one state, with the start symbol as the bottom.", anbn + "pda(G)", toPDA},
	}},
	{"The session", []Function{
		{"explain", required("v"), "The steps that made `v`.", useless + "explain(reduce(G))", explain},
		{"limits", with(nil, option("steps", ""), option("memory", ""), option("rules", ""), option("word", "")), "Shows the limits on one call, after setting those that are given.", "limits(steps=4*10^9)", limits},
	}},
}
