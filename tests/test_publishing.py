"""A freshly run tour through nbconvert, jupytext and papermill, as docs/publishing.md tells it."""

import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell

import notebooks

TO_PDF = ["--to", "pdf", "--SVG2PDFPreprocessor.enabled=False", "--PDFExporter.latex_count=1"]


@pytest.fixture(scope="module")
def tour(program):
    return notebooks.executed(notebooks.read(notebooks.FOLDER / "tour.ipynb"), notebooks.FOLDER)


def need(*programs):
    for name in programs:
        if shutil.which(name) is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"no {name} on PATH")


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def export(notebook, folder, *options):
    nbformat.write(notebook, folder / "tour.ipynb")
    run(folder, sys.executable, "-m", "nbconvert", *options, "tour.ipynb")


def displays(notebook):
    return [output.data for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]


def shown(markup):
    """The pictures and tables of the outputs in some HTML, without the frames of steppers."""
    page = BeautifulSoup(markup, "html.parser")
    for stepper in page.select(".gk-steps"):
        stepper.decompose()
    pictures = [image["src"] for image in page.select(".mathjax_ignore img")]
    tables = ["".join(table.get_text().split()) for table in page.select(".mathjax_ignore table")]
    return pictures, tables


def pdf_text(folder):
    return "".join(run(folder, "pdftotext", "-layout", "tour.pdf", "-").split())


@pytest.mark.parametrize(("target", "name"), [("html", "tour.html"), ("slides", "tour.slides.html")])
def test_web_pages_keep_every_picture_and_table(tour, tmp_path, target, name):
    pictures, tables = shown("".join(data["text/html"] for data in displays(tour)))
    assert len(pictures) >= 5
    assert len(tables) >= 10
    export(tour, tmp_path, "--to", target)
    assert shown((tmp_path / name).read_text(encoding="utf-8")) == (pictures, tables)


def test_every_picture_and_table_has_latex(tour):
    for data in displays(tour):
        pictures, tables = shown(data["text/html"])
        assert data["text/latex"].count(r"\begin{pgfpicture}") == len(pictures)
        assert len(re.findall(r"\\begin\{(?:tabular|longtable)\}(?!\[t\])", data["text/latex"])) >= len(tables)


def test_pdf_with_the_stock_template(tour, tmp_path):
    need("pandoc", "xelatex", "pdftotext")
    export(tour, tmp_path, *TO_PDF)
    text = pdf_text(tmp_path)
    assert "LengthNumberWords" in text  # a table
    assert text.count("id+id*id") >= 5  # in the cell and its answer, and as the yield of each tree
    assert "─" not in text  # which the plain text of a table would bring


def test_pdf_with_our_template_keeps_the_symbols_of_cells(tour, tmp_path):
    need("pandoc", "xelatex", "pdftotext")
    notebook = nbformat.v4.new_notebook(metadata=tour.metadata)
    notebook.cells = [nbformat.v4.new_markdown_cell("Prose ε → δ ⊢ q₀ aⁿ ⇒ Σ"), new_code_cell("// code ε → δ ⊢ q₀")]
    export(notebook, tmp_path, *TO_PDF, "--template-file", str(notebooks.FOLDER / "pdf.tex.j2"))
    text = pdf_text(tmp_path)
    assert "Proseε→δ⊢q₀aⁿ⇒Σ" in text
    assert "codeε→δ⊢q₀" in text


def test_jupytext_round_trip(tour, tmp_path):
    nbformat.write(tour, tmp_path / "tour.ipynb")
    run(tmp_path, sys.executable, "-m", "jupytext", "--to", "myst", "tour.ipynb")
    run(tmp_path, sys.executable, "-m", "jupytext", "--to", "ipynb", "--output", "back.ipynb", "tour.md")
    back = notebooks.read(tmp_path / "back.ipynb")
    assert back.metadata.kernelspec.name == "gram"
    assert [(c.cell_type, c.source) for c in back.cells] == [(c.cell_type, c.source) for c in tour.cells]


def test_papermill_sets_parameters(tour, tmp_path):
    notebook = nbformat.v4.new_notebook(metadata={"kernelspec": tour.metadata.kernelspec})
    notebook.cells = [
        new_code_cell('n = 2\nw = "ab"', metadata={"tags": ["parameters"]}),
        new_code_cell("S -> aSb | eps\nwords(G, upto=n)\naccepts(G, w)"),
    ]
    nbformat.write(notebook, tmp_path / "in.ipynb")
    options = ["--language", "python", "-p", "n", "6", "-r", "w", "aab"]
    run(tmp_path, sys.executable, "-m", "papermill", "in.ipynb", "out.ipynb", *options)
    *_, words, verdict = displays(notebooks.read(tmp_path / "out.ipynb"))
    assert "aaabbb" in words["text/plain"]
    assert verdict["text/plain"].startswith("No. aab ")
