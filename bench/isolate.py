"""Runs a peer's method in a process of its own, with a time limit."""

import gc
import multiprocessing
import signal
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import Any

from answers import Disagreement
from inputs import Case


@dataclass(frozen=True)
class Work:
    """Only `timed` is on the clock. `answer` brings its result to the common form."""

    timed: Callable[[], Any]
    answer: Callable[[Any], object] = lambda result: result


Method = Callable[[Case], Work]
Methods = dict[str, dict[str, Method]]  # by task, then by name


@dataclass(frozen=True)
class Outcome:
    seconds: float = 0
    answer: Any = None
    timed_out: bool = False  # then `seconds` is a lower bound
    failure: str = ""

    @property
    def finished(self) -> bool:
        return not self.timed_out and not self.failure


def repeated(method: Method, case: Case, limit: float, repeat: float) -> Outcome:
    times: list[float] = []
    began = time.perf_counter()
    while not times or time.perf_counter() - began < repeat:
        work = method(case)  # anew, since pyformlang caches in its objects
        # With no handler the alarm ends the process, so no peer can catch it.
        signal.setitimer(signal.ITIMER_REAL, limit)
        start = time.perf_counter()
        result = work.timed()
        times.append(time.perf_counter() - start)
        signal.setitimer(signal.ITIMER_REAL, 0)
    return Outcome(median(times), work.answer(result))


def measure(method: Method, case: Case, limit: float, repeat: float = 0) -> Outcome:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def child() -> None:
        gc.disable()  # on charts of millions of objects, collecting can take longer than the work
        sys.setrecursionlimit(1_000_000)
        try:
            sender.send(repeated(method, case, limit, repeat))
        except Disagreement as error:
            sender.send(Outcome(answer=str(error)))
        except Exception as error:
            print(f"    {error!r}"[:200], file=sys.stderr)
            sender.send(Outcome(failure=type(error).__name__))

    process = context.Process(target=child, daemon=True)
    process.start()
    sender.close()
    try:
        outcome: Outcome = receiver.recv()
    except EOFError:
        process.join()
        if process.exitcode == -signal.SIGALRM:
            return Outcome(limit, timed_out=True)
        return Outcome(failure=f"exit status {process.exitcode}")
    finally:
        process.kill()
        process.join()
        receiver.close()
    return outcome
