"""From launching a kernel to its first result, and its memory after that."""

import sys
import time
from collections.abc import Iterator
from statistics import median

from ours import PROGRAMS
from report import Options, Row, duration, figure, verdict
from startup import Kernel, megabytes

# Each cell asserts its answer, and an error fails the run.
OURS = 'S → aSb | ε\nr = accepts(G, "aabb")\nassert r\nr'
THEIRS = 'from pyformlang.cfg import CFG\nr = CFG.from_text("S -> a S b | $").contains("aabb")\nassert r\nr'
NAMES = "launch to first result", "idle memory"


def launch(command: list[str], cell: str) -> tuple[float, float]:
    kernel = Kernel(command, [])
    with kernel.running() as (client, pid):
        milliseconds = kernel.launch[0] + client.round_trip(cell)
        time.sleep(0.2)
        return milliseconds / 1000, megabytes(pid)


def rows(options: Options) -> Iterator[Row]:
    if not any(map(options.wants, NAMES)):
        return
    kernels = [([str(PROGRAMS / "gramkernel"), "kernel"], OURS)]
    if not options.ours:
        kernels.append(([sys.executable, "-m", "ipykernel_launcher", "-f"], THEIRS))
    # In turn, so that both meet the same load.
    rounds = [[launch(*kernel) for kernel in kernels] for _ in range(1 if options.small else 5)]
    for i, (show, target) in enumerate([(duration, 10), (size, 3)]):
        mine, *theirs = (median(run[i] for run in runs) for runs in zip(*rounds, strict=True))
        row = [NAMES[i], show(mine)]
        if theirs:
            row += [f"ipykernel with pyformlang {show(theirs[0])}", *verdict(theirs[0] / mine, target)]
        yield row


def size(mb: float) -> str:
    return f"{figure(mb)} MB"
