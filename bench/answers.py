"""Brings large answers to a short form that is the same whoever found them, and however they name things."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from functools import cache
from hashlib import sha256

from inputs import Grammar

CHECKED_LENGTH = 5


class Disagreement(Exception):
    pass


def digest(value: object) -> str:
    return sha256(repr(value).encode()).hexdigest()[:12]


def of_words(words: Iterable[Sequence[str]]) -> str:
    listed = sorted("".join(word) for word in words)
    return f"{len(listed)} words, {digest(listed)}"


def of_grammar(grammar: Grammar, chomsky: bool) -> str:
    """Checks the form, then gives the short words. ε is left out, because pyformlang drops it."""
    bodies = grammar.bodies()
    for head, body in grammar.rules:
        shape = [symbol in bodies for symbol in body]
        allowed = shape in ([False], [True, True]) if chomsky else shape not in ([], [True])
        if not allowed and (head, body) != (grammar.start, ()):
            raise Disagreement(f"the rule {head} → {' '.join(body)} has the wrong form")

    @cache
    def derived(form: tuple[str, ...], n: int) -> set[str]:
        if not 0 < len(form) <= n:
            return set()
        if len(form) > 1:
            splits = range(1, n - len(form) + 2)
            return {u + v for i in splits for u in derived(form[:1], i) for v in derived(form[1:], n - i)}
        if form[0] in bodies:
            return {word for body in bodies[form[0]] for word in derived(body, n)}
        return {form[0]} if n == 1 else set()

    return of_words(word for n in range(1, CHECKED_LENGTH + 1) for word in derived((grammar.start,), n))


def of_dfa(start: Hashable, moves: Mapping[Hashable, Mapping[str, Hashable]], accept: Set[Hashable]) -> str:
    """Numbers the states breadth first, so that isomorphic automata come out alike."""
    order, numbers = [start], {start: 0}
    rows = []
    for state in order:
        targets = [moves[state][symbol] for symbol in sorted(moves[state])]
        for target in targets:
            if target not in numbers:
                numbers[target] = len(order)
                order.append(target)
        rows.append((state in accept, [numbers[target] for target in targets]))
    return f"{len(moves)} states, {digest(rows)}"
