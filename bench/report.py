"""Formats the tables and writes them into docs/performance.md."""

import os
import platform
import re
import subprocess
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from answers import CHECKED_LENGTH
from ours import ROOT

PAGE = ROOT / "docs/performance.md"
BEGIN, END = "<!-- Written by `bench/run`, from here. -->", "<!-- Written by `bench/run`, to here. -->"
PEERS = ["lark", "nltk", "pyformlang", "automata-lib", "tock", "ipykernel"]


@dataclass(frozen=True)
class Options:
    only: str
    ours: bool
    small: bool
    limit: float

    @property
    def repeat(self) -> float:
        """Seconds for which a quick job is repeated."""
        return 0 if self.small else 0.5

    def wants(self, name: str) -> bool:
        return self.only.lower() in name.lower()


Row = list[str]


def figure(x: float) -> str:
    return f"{x:,.0f}" if x >= 100 else f"{x:.3g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def verdict(ratio: float, target: float, bound: bool = False) -> list[str]:
    """The last two cells of a row. A lower bound under the target decides nothing."""
    word = "met" if ratio >= target else "not shown" if bound else "**missed**"
    return [f"{'> ' if bound else ''}{figure(ratio)}×", f"{target:g}×, {word}"]


def table(heading: str, alignment: str, rows: list[Row]) -> str:
    lines = (" | ".join(cell.replace("|", "\\|") for cell in row) for row in rows)
    return "\n".join(f"| {line} |" for line in [heading, alignment, *lines])


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    go = subprocess.check_output(["go", "env", "GOVERSION"], cwd=ROOT, text=True).strip()
    peers = ", ".join(f"{peer} {version(peer)}" for peer in PEERS)
    return (
        f"{len(os.sched_getaffinity(0))} cores of {model[1] if model else platform.machine()} under Linux, "
        f"with {go} and Python {platform.python_version()}.\nThe peers are {peers}."
    )


def section(races: list[Row], growth: list[Row], limit: float) -> str:
    return f"""\
## Against the peers

One run of `bench/run` on {machine()}
`--only TEXT` runs some jobs, `--ours` skips the peers and `--small` tries small sizes; these write nothing.

{table("Job | gramkernel | Peers | Against the best | Target", "--- | ---: | --- | ---: | ---", races)}

- The clock runs from a loaded grammar or machine to the answer. Building the parser counts on both sides, and nothing
  is kept between runs. lark does both in one call, so its time includes reading a grammar of at most three lines.
- A quick job is repeated, and the median taken. Inputs are seeded; expressions and palindromes are random.
- A peer runs in its own process, with garbage collection off and its own limits lifted. It is stopped after
  {limit:g} s, so `>` marks a lower bound.
- A peer's methods meet in heats of doubling size, and the winner is named. Trees are counted on the forest. lark is
  held to Earley, its parser for any grammar; its LALR parser would take the expression grammar, and is not measured.
- The run fails if answers differ, at the full size or at a small one that every peer finishes. Word lists and counts
  must be equal and DFAs isomorphic. Grammars must have the right form and the same words of
  1 to {CHECKED_LENGTH} symbols.
- On a word of one letter, `count_trees` gains from counting equal stretches once. On a varied word it is cubic.
- The first result is membership of `aabb` in aⁿbⁿ, with the import of pyformlang. Idle memory is taken after it.

## Growth

The same run. Memory is the peak resident size above that of the idle process, with the reading of the input.
The target is at most 12× for both.

{table("Job | n | Time at n, 10n | Growth | MB at n, 10n | Growth | Target", "--- |" + " ---: |" * 5 + " ---", growth)}
"""


def write(text: str) -> None:
    page = PAGE.read_text("utf-8")
    if BEGIN not in page:
        page += f"\n{BEGIN}\n{END}\n"
    before, after = page[: page.index(BEGIN)], page[page.index(END) :]
    PAGE.write_text(f"{before}{BEGIN}\n\n{text}\n{after}", "utf-8")
