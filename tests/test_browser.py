"""The tour in real JupyterLab."""

from playwright.sync_api import expect

import notebooks
from lab import PATIENCE_MS


def shown(cells):
    return [[(o["output_type"], o.get("data"), o.get("evalue")) for o in cell.get("outputs", [])] for cell in cells]


def test_the_tour_shows_its_pictures_untrusted_and_runs(open_notebook):
    stored = notebooks.read(notebooks.FOLDER / "tour.ipynb").cells
    tour = open_notebook("tour.ipynb")

    pictures = [i for i, cell in enumerate(stored) if "<img" in str(cell.get("outputs"))]
    assert pictures
    for index in pictures:
        image = tour.cell(index).locator(".jp-OutputArea img").first
        expect(image).to_have_js_property("complete", True, timeout=PATIENCE_MS)
        assert image.evaluate("image => image.naturalWidth") > 0

    tour.command("notebook:clear-all-cell-outputs")
    assert not any(shown(tour.cells()))
    tour.run_all()
    assert shown(tour.cells()[: len(stored)]) == shown(stored)
