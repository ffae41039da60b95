"""The stored notebooks run, and show what they would show today."""

import nbformat
import pytest

import notebooks
from frontend import GRAMMAR


def test_the_tour_is_stored_with_its_outputs():
    assert notebooks.FOLDER / "tour.ipynb" in notebooks.with_outputs()


@pytest.mark.parametrize("path", notebooks.with_outputs(), ids=lambda p: str(p.relative_to(notebooks.FOLDER)))
def test_stored_outputs_are_current(path):
    stored = notebooks.read(path)
    fresh = notebooks.executed(stored, path.parent)
    pairs = zip(stored.cells, fresh.cells, strict=True)
    stale = [old.source for old, new in pairs if old.get("outputs") != new.get("outputs")]
    assert not stale, "run tests/run --refresh"


def test_refreshing_is_deterministic(tmp_path):
    paths = [tmp_path / "a.ipynb", tmp_path / "b.ipynb"]
    for path in paths:
        cell = nbformat.v4.new_code_cell(GRAMMAR + '\nrun(pda(G), "ab")')
        nbformat.write(nbformat.v4.new_notebook(cells=[cell]), path)
        notebooks.refresh(path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert len(notebooks.read(paths[0]).cells[0].outputs) == 2
