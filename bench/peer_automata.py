"""automata-lib, with its checks and its copying of automata turned off."""

from typing import Any

import automata.base.config
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from automata.pda.npda import NPDA

import answers
from inputs import Case
from isolate import Methods, Work

automata.base.config.should_validate_automata = False
automata.base.config.allow_mutable_automata = True


def run(case: Case) -> Work:
    moves: dict[str, Any] = {}
    for p, x, pop, q, push in case.machine.moves:
        moves.setdefault(p, {}).setdefault(x, {}).setdefault(pop, set()).add((q, tuple(push) or ""))
    pda = NPDA(
        states=case.machine.states(),
        input_symbols=set("ab"),
        stack_symbols=set("abZ"),
        transitions=moves,
        initial_state="q0",
        initial_stack_symbol="Z",
        final_states={case.machine.accept},
        acceptance_mode="final_state",
    )
    return Work(lambda: pda.accepts_input(case.word))


def minimize(case: Case) -> Work:
    moves: dict[str, Any] = {state: {} for state in case.machine.states()}
    for p, x, _, q, _ in case.machine.moves:
        moves[p].setdefault(x, set()).add(q)
    accept = {case.machine.accept}
    nfa = NFA(states=set(moves), input_symbols=set("ab"), transitions=moves, initial_state="q0", final_states=accept)
    return Work(
        lambda: DFA.from_nfa(nfa, minify=True),
        lambda dfa: answers.of_dfa(dfa.initial_state, dfa.transitions, dfa.final_states),
    )


METHODS: Methods = {"run": {"": run}, "minimize": {"": minimize}}
