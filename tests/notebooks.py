"""Runs notebooks and stores their outputs, the same bytes every time: tests/run --refresh [FILE...].

Without files it takes every notebook that has stored outputs. One with none,
such as a homework, is left alone unless it is named.
"""

import copy
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

import product

FOLDER = product.ROOT / "notebooks"


def read(path: Path) -> NotebookNode:
    notebook: NotebookNode = nbformat.read(path, as_version=4)
    return notebook


def with_outputs() -> list[Path]:
    paths = (p for p in sorted(FOLDER.rglob("*.ipynb")) if ".ipynb_checkpoints" not in p.parts)
    return [p for p in paths if any(cell.get("outputs") for cell in read(p).cells)]


def executed(notebook: NotebookNode, folder: Path) -> NotebookNode:
    """A copy with fresh outputs. A cell that is meant to fail needs the tag raises-exception."""
    notebook = copy.deepcopy(notebook)
    resources = {"metadata": {"path": str(folder)}}
    NotebookClient(notebook, kernel_name="gram", timeout=120, record_timing=False, resources=resources).execute()
    return notebook


def refresh(path: Path) -> None:
    notebook = executed(read(path), path.parent)
    notebook.nbformat_minor = 5
    notebook.metadata.kernelspec = {"name": "gram", "language": "gram", "display_name": "Grammars and automata"}
    notebook.metadata.language_info.pop("version", None)  # or each release would change every notebook
    for number, cell in enumerate(notebook.cells, 1):
        cell.id = f"cell-{number}"
        cell.metadata.pop("execution", None)
    nbformat.write(notebook, path)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        product.install(Path(folder))
        for path in [Path(name) for name in sys.argv[1:]] or with_outputs():
            refresh(path)
            print(f"Stored {path}")


if __name__ == "__main__":
    main()
