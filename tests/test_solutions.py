"""In the lectures, each first attempt fails its check and each folded solution passes it.

An exercise is three cells in a row: one tagged answer, one tagged check, and text that starts with the solution.
"""

import json
import re
import subprocess
from dataclasses import dataclass

import pytest

import notebooks

LECTURES = sorted((notebooks.FOLDER / "lectures").glob("*.ipynb"))
SOLUTION = re.compile(r"<details><summary>Solution</summary>\s*~~~\n(.*?)~~~", re.DOTALL)


@dataclass
class Exercise:
    name: str
    before: list[str]
    attempt: str
    check: str
    solution: str

    def passes(self, program, answer):
        """Whether the check gives the wanted verdicts. Any error but a failed assertion fails the test."""
        script = "\n\n".join([*self.before, answer, *map(as_assertion, self.check.splitlines())])
        done = subprocess.run([program, "run", "--json", "-"], input=script, capture_output=True, encoding="utf-8")
        if done.returncode != 0:
            error = json.loads(done.stdout.splitlines()[-1])
            assert error["name"] == "AssertionError", error
        return done.returncode == 0


def as_assertion(line):
    """A check wants yes for each of its questions, except that of ambiguity."""
    return f"assert not {line}" if line.startswith("ambiguous(") else f"assert {line}"


def exercises(path):
    cells, before, found = notebooks.read(path).cells, [], []
    for index, cell in enumerate(cells):
        tags = cell.metadata.get("tags", [])
        if "answer" in tags:
            check, text = cells[index + 1 : index + 3]
            name = f"{path.stem}-{len(found) + 1}"
            found.append(Exercise(name, before.copy(), cell.source, check.source, SOLUTION.match(text.source)[1]))
        elif cell.cell_type == "code" and "check" not in tags:
            before.append(cell.source)
    return found


EXERCISES = [exercise for path in LECTURES for exercise in exercises(path)]


def test_there_are_twelve_lectures():
    assert [int(path.name[:2]) for path in LECTURES] == list(range(1, 13))


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_every_solution_belongs_to_an_exercise(path):
    solutions = sum(cell.source.count("<summary>Solution") for cell in notebooks.read(path).cells)
    assert len(exercises(path)) == solutions >= 2


@pytest.mark.parametrize("exercise", EXERCISES, ids=lambda exercise: exercise.name)
def test_the_check_tells_the_solution_from_the_first_attempt(program, exercise):
    assert exercise.passes(program, exercise.solution)
    assert not exercise.passes(program, exercise.attempt)
