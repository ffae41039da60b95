"""pyformlang's grammars and finite automata. It has no way to count trees."""

import time
from collections.abc import Iterator
from itertools import count
from typing import Any

from pyformlang.cfg import CFG, Production, Terminal, Variable
from pyformlang.finite_automaton import NondeterministicFiniteAutomaton

import answers
from inputs import Case, Grammar
from isolate import Methods, Work


def convert(grammar: Grammar) -> Any:
    bodies = grammar.bodies()
    rules = {
        Production(Variable(head), [Variable(s) if s in bodies else Terminal(s) for s in body])
        for head, body in grammar.rules
    }
    return CFG(start_symbol=Variable(grammar.start), productions=rules)


def convert_back(grammar: Any) -> Grammar:
    rules = tuple((rule.head.value, tuple(symbol.value for symbol in rule.body)) for rule in grammar.productions)
    return Grammar(grammar.start_symbol.value, rules)


def spell(word: list[Any]) -> str:
    return "".join(symbol.value for symbol in word)


def accepts(case: Case) -> Work:
    grammar = convert(case.grammar)
    return Work(lambda: grammar.contains(case.word))


def cnf(case: Case) -> Work:
    return Work(convert(case.grammar).to_normal_form, lambda g: answers.of_grammar(convert_back(g), chomsky=True))


def simplify(case: Case) -> Work:
    grammar = convert(case.grammar)
    return Work(
        lambda: grammar.remove_epsilon().eliminate_unit_productions().remove_useless_symbols(),
        lambda g: answers.of_grammar(convert_back(g), chomsky=False),
    )


def words(case: Case) -> Work:
    grammar = convert(case.grammar)
    return Work(lambda: list(grammar.get_words(case.length)), lambda found: answers.of_words(map(spell, found)))


def minimize(case: Case) -> Work:
    nfa: Any = NondeterministicFiniteAutomaton()
    nfa.add_start_state("q0")
    nfa.add_final_state(case.machine.accept)
    nfa.add_transitions([(p, x, q) for p, x, _, q, _ in case.machine.moves])

    def answer(dfa: Any) -> str:
        moves = {p: {x.value: q for x, q in row.items()} for p, row in dfa.to_dict().items()}
        return answers.of_dfa(dfa.start_state, moves, dfa.final_states)

    return Work(lambda: nfa.to_deterministic().minimize(), answer)


def compare(first: Grammar, second: Grammar, seconds: float) -> Work:
    """Gives the length to which the words were compared in time, and whether they were the same."""

    def by_length(grammar: Any, deadline: float) -> Iterator[set[str]]:
        stream = grammar.get_words()
        word = next(stream)
        for n in count():
            found = set()
            while len(word) == n:
                if time.perf_counter() > deadline:
                    return
                found.add(spell(word))
                word = next(stream)
            yield found

    grammars = convert(first), convert(second)

    def timed() -> tuple[int, bool]:
        deadline = time.perf_counter() + seconds
        same = [x == y for x, y in zip(*(by_length(g, deadline) for g in grammars), strict=False)]
        return len(same) - 1, all(same)

    return Work(timed)


METHODS: Methods = {
    "accepts": {"CYK": accepts},
    "cnf": {"": cnf},
    "simplify": {"": simplify},
    "words": {"": words},
    "minimize": {"": minimize},
}
