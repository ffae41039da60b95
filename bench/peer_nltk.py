"""nltk's chart parsers and its generator. Its own limits on time and work are lifted in favour of the common one."""

import sys
from collections.abc import Iterator
from functools import cache, partial
from importlib import import_module
from math import prod
from typing import Any

from nltk.grammar import CFG, Nonterminal, Production
from nltk.parse import chart, earleychart

import answers
from inputs import Case, Grammar
from isolate import Methods, Work

generation: Any = import_module("nltk.parse.generate")
generation.MAX_GENERATE_OPERATIONS = sys.maxsize

# The left-corner parsers refuse null rules, and then drop out in the heats.
PARSERS = {
    "Earley": earleychart.EarleyChartParser,
    "top-down": chart.TopDownChartParser,
    "bottom-up": chart.BottomUpChartParser,
    "bottom-up left-corner": chart.BottomUpLeftCornerChartParser,
    "left-corner": chart.LeftCornerChartParser,
    "incremental left-corner": earleychart.IncrementalLeftCornerChartParser,
}


def convert(grammar: Grammar) -> Any:
    variables = {head: Nonterminal(head) for head, _ in grammar.rules}
    rules = [Production(variables[head], [variables.get(s, s) for s in body]) for head, body in grammar.rules]
    return CFG(variables[grammar.start], rules)


def parse(case: Case, parser: Any, counting: bool) -> Work:
    grammar, word = convert(case.grammar), list(case.word)

    def timed() -> int:
        filled = parser(grammar, max_time=None).chart_parse(word)
        roots = [e for e in filled.select(start=0, end=len(word), lhs=grammar.start()) if e.is_complete()]

        @cache
        def trees(edge: Any) -> int:
            return sum(prod(map(trees, children)) for children in filled.child_pointer_lists(edge))

        return sum(map(trees, roots)) if counting else bool(roots)

    return Work(timed)


def words(case: Case) -> Work:
    """`generate` bounds depth, not length, and drowns in long words. So each variable is split by length."""
    bodies = case.grammar.bodies()

    def spread(body: tuple[str, ...], n: int) -> Iterator[list[Any]]:
        if not body:
            yield from [[]] if n == 0 else []
        elif body[0] not in bodies:
            yield from ([body[0], *rest] for rest in spread(body[1:], n - 1)) if n else []
        else:
            for i in range(n + 1):
                yield from ([Nonterminal((body[0], i)), *rest] for rest in spread(body[1:], n - i))

    def timed() -> set[str]:
        rules: list[Any] = []
        live: set[Any] = set()
        for n in range(case.length + 1):
            for head, body in case.grammar.rules:
                for form in spread(body, n):
                    # Enough for a grammar whose bodies are empty or have a terminal.
                    if all(isinstance(symbol, str) or symbol in live for symbol in form):
                        rules.append(Production(Nonterminal((head, n)), form))
                        live.add(rules[-1].lhs())
        starts = [Nonterminal((case.grammar.start, n)) for n in range(case.length + 1)]
        grammar = CFG(starts[0], rules, calculate_leftcorners=False)
        return {"".join(word) for start in starts for word in generation.generate(grammar, start)}

    return Work(timed, answers.of_words)


METHODS: Methods = {
    "accepts": {name: partial(parse, parser=parser, counting=False) for name, parser in PARSERS.items()},
    "count_trees": {name: partial(parse, parser=parser, counting=True) for name, parser in PARSERS.items()},
    "words": {"generate, split by length": words},
}
