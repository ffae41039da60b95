"""The jobs that both sides do in full, timed against each other."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from importlib import import_module

import inputs
import isolate
import ours
from answers import Disagreement
from inputs import CATALAN, EQUAL, EXPRESSIONS, PALINDROMES, Case
from isolate import Method, Outcome
from report import Options, Row, duration, verdict

HEAT_SECONDS = 0.25  # a heat this long is the last
HEAT_MARGIN = 2.5  # a method this much slower than the best drops out


@dataclass(frozen=True)
class Job:
    name: str
    task: str
    case: Callable[[int], Case]
    size: int
    small: int  # a size that every peer finishes
    peers: list[str]
    target: int


def expression(n: int) -> Case:
    return Case(EXPRESSIONS, word=inputs.expression(n))


def catalan(n: int) -> Case:
    return Case(CATALAN, word="a" * n)


def palindrome(n: int) -> Case:
    return Case(PALINDROMES, word=inputs.palindrome(n))


def random_grammar(n: int) -> Case:
    return Case(inputs.random_grammar(n))


def equal(n: int) -> Case:
    return Case(EQUAL, length=n)


def few_guesses(n: int) -> Case:
    return Case(machine=inputs.mirror_pda(""), word=inputs.palindrome(n))


def many_guesses(n: int) -> Case:
    return Case(machine=inputs.mirror_pda(""), word="a" * n)


def subsets(states: int) -> Case:
    return Case(machine=inputs.from_the_end(states.bit_length() - 1))


PARSERS, PDAS, DFAS = ["lark", "nltk", "pyformlang"], ["automata-lib", "tock"], ["automata-lib", "pyformlang"]
JOBS = [
    Job("membership, expression grammar, {:,} symbols", "accepts", expression, 9_999, 79, PARSERS, 100),
    Job("membership, S → SS | a, {:,} symbols", "accepts", catalan, 300, 25, PARSERS, 100),
    Job("count_trees, S → SS | a, {:,} symbols", "count_trees", catalan, 300, 25, PARSERS, 100),
    Job("membership, palindromes, {:,} symbols", "accepts", palindrome, 2000, 60, PARSERS, 100),
    Job("cnf, random grammar of {:,} rules", "cnf", random_grammar, 5000, 200, ["pyformlang"], 30),
    Job("simplify, random grammar of {:,} rules", "simplify", random_grammar, 5000, 200, ["pyformlang"], 30),
    Job("all words to length {}, equally many a and b", "words", equal, 16, 8, ["pyformlang", "nltk"], 100),
    Job("PDA run, nondeterministic, wwᴿ, {:,} random symbols", "run", few_guesses, 1000, 30, PDAS, 30),
    Job("PDA run, nondeterministic, wwᴿ, {:,} times a", "run", many_guesses, 1000, 30, PDAS, 30),
    Job("subset construction and minimisation, {:,} states", "minimize", subsets, 65_536, 256, DFAS, 20),
]


def agree(who: str, outcome: Outcome, expected: object) -> None:
    if outcome.finished and outcome.answer != expected:
        raise Disagreement(f"{who} answers {outcome.answer}, and gramkernel {expected}")


def best_method(job: Job, methods: dict[str, Method], size: int, limit: float) -> str:
    """The sizes double because the quickest method on a short input may grow the worst."""
    names, n = list(methods), job.small
    while len(names) > 1:
        case, times = job.case(n), dict[str, float]()
        for name in names:
            outcome = isolate.measure(
                methods[name], case, min([limit, *(0.1 + HEAT_MARGIN * t for t in times.values())])
            )
            if outcome.finished:
                times[name] = outcome.seconds
        if not times:
            break
        best = min(times.values())
        # Differences of a few milliseconds are noise.
        names = [name for name in sorted(times, key=times.__getitem__) if times[name] < HEAT_MARGIN * best + 0.02]
        n *= 2
        if best > HEAT_SECONDS or n > size:
            break
    return names[0]


def small_cases(job: Job) -> list[Case]:
    case = job.case(job.small)
    # A word one symbol short is seldom in the language, so that always saying yes does not pass.
    return [case, replace(case, word=case.word[:-1])] if case.word else [case]


def race(job: Job, size: int, options: Options) -> Row:
    case = job.case(size)
    seconds, answer = ours.measure(job.task, case, options.limit, options.repeat)
    if options.ours:
        return [duration(seconds)]
    checks = [(small, ours.measure(job.task, small, options.limit, 0)[1]) for small in small_cases(job)]
    cells, outcomes = [], []
    for peer in job.peers:
        methods = import_module(f"peer_{peer.removesuffix('-lib')}").METHODS.get(job.task)
        if not methods:
            cells.append(f"{peer} has no such function")
            continue
        name = best_method(job, methods, size, options.limit)
        who = f"{peer} ({name})" if name else peer
        for small, expected in checks:
            outcome = isolate.measure(methods[name], small, options.limit)
            if not outcome.finished:
                raise Disagreement(f"{who} gives no answer to compare, even at size {job.small}")
            agree(who, outcome, expected)
        outcome = isolate.measure(methods[name], case, options.limit, options.repeat)
        agree(who, outcome, answer)
        if outcome.failure:
            cells.append(f"{who} fails: {outcome.failure}")
        else:
            cells.append(f"{who} {'> ' if outcome.timed_out else ''}{duration(outcome.seconds)}")
            outcomes.append(outcome)
    best = min(outcomes, key=lambda outcome: outcome.seconds, default=None)
    ending = verdict(best.seconds / seconds, job.target, best.timed_out) if best else ["", f"{job.target}×, not shown"]
    return [duration(seconds), "; ".join(cells), *ending]


def rows(options: Options) -> Iterator[Row]:
    for job in JOBS:
        size = job.small if options.small else job.size
        name = job.name.format(size)
        if options.wants(name):
            try:
                yield [name, *race(job, size, options)]
            except ours.Failure as failure:
                yield [name, f"fails: {failure}", "", "", f"{job.target}×, **missed**"]
            except Disagreement as error:
                raise Disagreement(f"{name}: {error}") from None
