"""Marks generated submissions of the sample course's first homework through nbgrader, and checks every mark.

    ./install.sh && tests/run --python bench/marking.py

Each answer is drawn from right, wrong and blank ones, and its variables are renamed and its alternatives shuffled.
The exit status is 1 if a mark is not the expected one.
"""

import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path
from statistics import mean

import nbformat
import psutil
from nbgrader.api import Gradebook

from startup import ROOT

COURSE = ROOT / "notebooks/course"
ASSIGNMENT = "grammars"
NOTEBOOK = f"{ASSIGNMENT}/{ASSIGNMENT}.ipynb"
LEFTMOST = "E => T => T*F => F*F => (E)*F => (E+T)*F => (T+T)*F => (F+T)*F => (a+T)*F => (a+F)*F => (a+a)*F"

Marks = dict[str, float]

# For each question, answers and the marks that they earn.
ANSWERS: dict[str, list[tuple[str, Marks]]] = {
    "unequal": [
        ("S → aSb | A | B\nA → aA | a\nB → bB | b", {"unequal": 2}),
        ("S → AX | XB\nX → aXb | ε\nA → Aa | a\nB → Bb | b", {"unequal": 2}),
        ("S → A | B\nA → aAb | aA | a\nB → aBb | Bb | b", {"unequal": 2}),
        ("S → aSb | aS | Sb | a | b", {}),
        ("S → aSb | aS | a", {}),
    ],
    "equal": [
        ("S → aSbS | bSaS | ε", {"equal": 2}),
        ("S → SS | aSb | bSa | ε", {"equal": 2}),
        ("S → aB | bA | ε\nA → aS | bAA\nB → bS | aBB", {"equal": 2}),
        ("S → aSb | bSa | ε", {}),
        ("S → aSb | bSa | abS | baS | Sab | Sba | ε", {}),
    ],
    "between": [
        ("S → aSb | T\nT → aTbb | ε", {"between": 2, "between-unambiguous": 1}),
        ("S → aSbb | T\nT → aTb | ε", {"between": 2, "between-unambiguous": 1}),
        ("S → aSb | aSbb | ε", {"between": 2}),
        ("S → aSB | ε\nB → b | bb", {"between": 2}),
        ("S → A | B\nA → aAb | ε\nB → aBbb | ε", {}),
    ],
    "leftmost": [
        (f"derivation D:\n  {LEFTMOST} => (a+a)*a", {"leftmost": 3}),
        (f"derivation D:\n  {LEFTMOST}", {}),
        ("derivation D:\n  E => T => T*F => T*a", {}),
    ],
}
BLANK_SHARE = 0.1


def disguised(rules: str, rng: random.Random) -> str:
    """The same grammar with other variables, and its alternatives in another order."""
    names = dict(zip("SABTX", rng.sample("ABCDEFHKPQRSTUVXYZ", 5), strict=True))
    lines = []
    for line in re.sub("[A-Z]", lambda match: names[match[0]], rules).splitlines():
        left, right = line.split(" → ")
        bodies = right.split(" | ")
        rng.shuffle(bodies)
        lines.append(f"{left} -> {' | '.join(bodies)}")
    return "\n".join(lines)


def submit(folder: Path, student: str, rng: random.Random) -> Marks:
    """Writes a submission, and returns the marks that it should earn."""
    notebook = nbformat.read(folder / "release" / NOTEBOOK, as_version=4)
    cells = {cell.metadata.nbgrader.grade_id: cell for cell in notebook.cells}
    expected: Marks = {name: 0 for name, cell in cells.items() if cell.metadata.nbgrader.grade}
    for question, answers in ANSWERS.items():
        if rng.random() >= BLANK_SHARE:
            text, marks = rng.choice(answers)
            cells[f"{question}-answer"].source = text if text.startswith("derivation") else disguised(text, rng)
            expected |= marks
    path = folder / "submitted" / student / NOTEBOOK
    path.parent.mkdir(parents=True)
    nbformat.write(notebook, path)
    return expected


def nbgrader(folder: Path, command: str) -> tuple[float, float]:
    """Seconds on the clock, and seconds of processor time in nbgrader and its kernels."""
    start, before = time.perf_counter(), psutil.Process().cpu_times()
    done = subprocess.run(
        [sys.executable, "-m", "nbgrader", command, ASSIGNMENT], cwd=folder, capture_output=True, encoding="utf-8"
    )
    if done.returncode != 0:
        sys.exit(done.stderr)
    after = psutil.Process().cpu_times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    return time.perf_counter() - start, used


def awarded(folder: Path) -> dict[str, Marks]:
    with Gradebook(f"sqlite:///{folder}/gradebook.db") as book:
        return {
            notebook.student.id: {grade.name: grade.auto_score for grade in notebook.grades}
            for notebook in book.notebook_submissions(ASSIGNMENT, ASSIGNMENT)
        }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", type=Path, default=ROOT / "build/gramkernel")
    parser.add_argument("--submissions", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    if args.submissions < 1:
        parser.error("--submissions must be at least 1")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for variable in ["JUPYTER_DATA_DIR", "JUPYTER_PATH", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"]:
            os.environ[variable] = str(folder / "jupyter")
        os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]  # nbgrader runs alembic
        subprocess.run([args.program, "install"], check=True, stdout=subprocess.DEVNULL)
        shutil.copytree(COURSE / "source", folder / "source")
        shutil.copy(COURSE / "nbgrader_config.py", folder)
        nbgrader(folder, "generate_assignment")

        rng = random.Random(args.seed)
        students = [f"s{number:03}" for number in range(1, args.submissions + 1)]
        expected = {student: submit(folder, student, rng) for student in students}
        print(f"{f'{len(students)} submissions':20}{'seconds':>9}{'each':>7}{'processor':>11}")
        for command in ["autograde", "generate_feedback"]:
            clock, used = nbgrader(folder, command)
            print(f"{command:20}{clock:9.1f}{clock / len(students):7.2f}{used:11.1f}", flush=True)
        marks = awarded(folder)
        pages = len(list((folder / "feedback").rglob("*.html")))

    mismarked = [student for student in students if marks.get(student) != expected[student]]
    for student in mismarked:
        print(f"{student} got {marks.get(student)}, not {expected[student]}")
    average = mean(sum(each.values()) for each in expected.values())
    print(f"{len(students) - len(mismarked)} marked as expected, with a mean of {average:.2f}; {pages} feedback pages")
    return int(bool(mismarked) or pages != len(students))


if __name__ == "__main__":
    sys.exit(main())
