"""The length to which two grammars for one language are compared in a fixed time."""

from collections.abc import Iterator
from math import log

import inputs
import isolate
import ours
from answers import Disagreement
from inputs import Case, Grammar
from report import Options, Row, verdict

TARGET, LONGEST = 5, 10_000
# The words of the first pair share most of their structure, and those of the second very little.
PAIRS = {
    "equally many a and b": (inputs.EQUAL, inputs.EQUAL_BY_SURPLUS),
    "palindromes": (inputs.PALINDROMES, inputs.PALINDROMES_BY_TWOS),
}


def our_length(first: Grammar, second: Grammar, seconds: float) -> int:
    """A length that one call did reach in time. Finding the very greatest would take many calls of that long."""
    setup = f"{ours.grammar_cell(first)}\n\n{ours.grammar_cell(second, 'H')}"
    reached, took, n, failed = 0, 1e-6, 8, False
    while reached < n <= LONGEST:
        try:
            timing = ours.time_cell(setup, f"r = equivalent(G, H, upto={n})", "r", seconds, 0)
        except ours.Failure:
            timing = None
        if timing is None or timing.result["answer"] == "unknown":
            if failed:
                break
            n, failed = (reached + n) // 2, True
            continue
        if timing.result["answer"] == "no":
            raise Disagreement(f"gramkernel finds a difference between equivalent grammars: {timing.result}")
        if failed or timing.seconds > seconds / 2:
            return n
        # Assuming exponential growth makes the next length fall short rather than overshoot.
        rate = log(max(timing.seconds / took, 1.1)) / (n - reached)
        reached, took = n, timing.seconds
        n += min(n // 2, int(log(0.85 * seconds / took) / rate))
    return reached


def against_peer(first: Grammar, second: Grammar, seconds: float, length: int) -> Row:
    import peer_pyformlang

    outcome = isolate.measure(lambda _: peer_pyformlang.compare(first, second, seconds), Case(), 2 * seconds + 1)
    if not outcome.finished:
        return [f"pyformlang fails: {outcome.failure or 'it did not stop'}", "", f"{TARGET}×, not shown"]
    theirs, same = outcome.answer
    if not same:
        raise Disagreement("pyformlang finds a difference between equivalent grammars")
    return [f"pyformlang {theirs}", *verdict(length / max(theirs, 1), TARGET)]


def rows(options: Options) -> Iterator[Row]:
    seconds = 0.5 if options.small else 10
    for language, (first, second) in PAIRS.items():
        name = f"length to which two grammars are compared in {seconds} s, {language}"
        if options.wants(name):
            length = our_length(first, second, seconds)
            yield [name, f"{length:,}", *([] if options.ours else against_peer(first, second, seconds, length))]
