"""tock's two ways to run a PDA."""

import sys
from functools import partial
from typing import Any

from tock import machines, runs

from inputs import Case
from isolate import Methods, Work


def run(case: Case, search: Any) -> Work:
    pda = machines.PushdownAutomaton()
    pda.set_start_state("bottom")  # tock starts with an empty stack
    pda.add_accept_state(case.machine.accept)
    for p, x, pop, q, push in [("bottom", "", "", "q0", "Z"), *case.machine.moves]:
        pda.add_transition([[p], list(x), list(pop)], [[q], list(push)])
    return Work(lambda: search(pda, list(case.word)).has_path())


METHODS: Methods = {
    "run": {
        "Lang": partial(run, search=partial(runs.run_pda, show_stack=1, keep_nodes=True)),
        "breadth first": partial(run, search=partial(runs.run_bfs, steps=sys.maxsize)),
    }
}
