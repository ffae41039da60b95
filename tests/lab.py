"""Real JupyterLab on loopback, driven in Chromium."""

import json
import os
import secrets
import subprocess
from contextlib import contextmanager

from playwright.sync_api import expect

from frontend import wait_until
from product import jupyter_environment

PATIENCE_MS = 120_000
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"


@contextmanager
def serving(command, folder, env=None):
    """Runs a command that starts JupyterLab, with its files in the folder, and yields the address to open."""
    env = (env or os.environ) | jupyter_environment(folder) | {"JUPYTER_PATH": os.environ["JUPYTER_PATH"]}
    token = secrets.token_hex()
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        f"--IdentityProvider.token={token}",
        "--LabApp.expose_app_in_browser=True",
        # These three would reach for the network.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    log = folder / "lab.log"
    with log.open("w") as out:
        server = subprocess.Popen([*command, *options], env=env, cwd=folder, stdout=out, stderr=out)

    def address():
        assert server.poll() is None, log.read_text()
        for file in (folder / "runtime").glob("jpserver-*.json"):
            if "is running at" in log.read_text():
                return json.loads(file.read_text())["url"]
        return None

    try:
        yield f"{wait_until(address, patience=600)}?token={token}"
    finally:
        server.terminate()
        server.wait()


class Notebook:
    """The notebook that is open in a page."""

    def __init__(self, page, url):
        self.page = page
        page.set_default_timeout(PATIENCE_MS)
        page.goto(url)
        page.wait_for_function(f"{KERNEL}?.status === 'idle'")

    def command(self, name, **args):
        """Runs one of JupyterLab's commands, such as notebook:run-all-cells, to its end."""
        self.page.evaluate("async ([name, args]) => { await jupyterapp.commands.execute(name, args) }", [name, args])

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.page.wait_for_function(f"{KERNEL}?.status === 'idle'")

    def cells(self):
        """The cells as JupyterLab would save them."""
        return self.page.evaluate("jupyterapp.shell.currentWidget.content.model.toJSON().cells")

    def cell(self, index):
        """Scrolls to a cell and returns its locator; only the cells in view are drawn."""
        self.page.evaluate(
            """async index => {
                const notebook = jupyterapp.shell.currentWidget.content;
                notebook.activeCellIndex = index;
                await notebook.scrollToItem(index, 'start');
            }""",
            index,
        )
        cell = self.page.locator(f'.jp-Cell[data-windowed-list-index="{index}"]')
        expect(cell).to_be_visible(timeout=PATIENCE_MS)
        return cell
