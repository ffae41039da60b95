"""lark's Earley parser. It is asked for the forest, which spares it building a tree."""

from functools import partial
from typing import Any

from lark import Lark, UnexpectedInput
from lark.parsers.earley_forest import SymbolNode

from inputs import Case, Grammar
from isolate import Methods, Work

Lark('start: "a"')  # the first use builds lark's reader of grammars, which is start-up


def source(grammar: Grammar) -> str:
    bodies = grammar.bodies()

    def spell(body: tuple[str, ...]) -> str:
        return " ".join(symbol.lower() if symbol in bodies else f'"{symbol}"' for symbol in body)

    return "\n".join(f"{head.lower()}: {' | '.join(map(spell, bodies[head]))}" for head in bodies)


def count(root: Any) -> int:
    counts: dict[int, int] = {}

    def trees(node: Any) -> int:
        if not isinstance(node, SymbolNode):
            return 1
        if id(node) not in counts:
            counts[id(node)] = sum(trees(packed.left) * trees(packed.right) for packed in node)
        return counts[id(node)]

    return 0 if root is None else trees(root)


def parse(case: Case, lexer: str, counting: bool) -> Work:
    text, start = source(case.grammar), case.grammar.start.lower()

    def forest() -> Any:
        parser = Lark(text, start=start, parser="earley", lexer=lexer, ambiguity="forest", ordered_sets=False)
        try:
            return parser.parse(case.word)
        except UnexpectedInput:
            return None

    return Work(lambda: count(forest())) if counting else Work(forest, lambda root: root is not None)


METHODS: Methods = {
    task: {f"{lexer} lexer": partial(parse, lexer=lexer, counting=counting) for lexer in ["basic", "dynamic"]}
    for task, counting in [("accepts", False), ("count_trees", True)]
}
