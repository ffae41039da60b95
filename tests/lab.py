"""Real JupyterLab on loopback, driven in Chromium."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import urllib.request
from contextlib import contextmanager, suppress

import nbformat
from playwright.sync_api import expect

from frontend import wait_until
from product import jupyter_environment

PATIENCE_MS = 120_000
PANEL = "window.jupyterapp?.shell.currentWidget"
KERNEL = f"{PANEL}?.sessionContext?.session?.kernel"

expect.set_options(timeout=PATIENCE_MS)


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
        "--JupyterNotebookApp.expose_app_in_browser=True",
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
                info = json.loads(file.read_text())
                # The server says that it is running a moment before it listens.
                with suppress(ConnectionRefusedError), socket.create_connection(("127.0.0.1", info["port"])):
                    return info["url"]
        return None

    try:
        yield f"{wait_until(address, patience=600)}?token={token}"
    finally:
        server.terminate()
        server.wait()


class Server:
    """A running server that tests use in turn."""

    def __init__(self, url, files, settings):
        self.root, _, self.query = url.partition("?")
        self.files = files
        self.settings = settings
        self.reset()

    def url(self, name, app="lab"):
        """Each file has a workspace of its own, or JupyterLab would reopen those of earlier tests."""
        route = {"lab": f"lab/workspaces/{name.partition('.')[0]}/tree", "notebook": "notebooks"}[app]
        return f"{self.root}{route}/{name}?{self.query}"

    def open(self, page, notebook, app="lab"):
        name = f"n{secrets.token_hex(4)}.ipynb"
        metadata = notebook.metadata | {"title": name}  # trust goes by content
        nbformat.write(nbformat.from_dict(notebook | {"metadata": metadata}), self.files / name)
        return Notebook(page, self.url(name, app))

    def api(self, path, method="GET"):
        request = urllib.request.Request(f"{self.root}api/{path}?{self.query}", method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=PATIENCE_MS / 1000) as response:
            return json.loads(response.read() or "null")

    def reset(self):
        """Ends every kernel and restores the settings, such as the theme."""
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")
        shutil.rmtree(self.settings, ignore_errors=True)
        # JupyterLab drops completions that take over a second, as they may on a busy machine.
        completer = self.settings / "@jupyterlab" / "completer-extension" / "manager.jupyterlab-settings"
        completer.parent.mkdir(parents=True)
        completer.write_text(json.dumps({"providerTimeout": PATIENCE_MS}))


class Notebook:
    """The notebook that is open in a page."""

    def __init__(self, page, url):
        self.page = page
        page.set_default_timeout(PATIENCE_MS)
        page.goto(url)
        self.wait_until_connected()
        self.wait_until_idle()

    def wait_until_connected(self):
        self.page.wait_for_function(f"{KERNEL}?.connectionStatus === 'connected'")
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def wait_until_idle(self):
        self.page.wait_for_function(f"{KERNEL}?.status === 'idle'")

    def kernel_id(self):
        return self.page.evaluate(f"{KERNEL}.id")

    def command(self, name, **args):
        """Runs one of JupyterLab's commands, such as notebook:run-all-cells, to its end."""
        self.page.evaluate("async ([name, args]) => { await jupyterapp.commands.execute(name, args) }", [name, args])

    def press(self, command):
        """Clicks the toolbar's button for a command."""
        self.page.locator(f'.jp-NotebookPanel-toolbar [data-command="{command}"]').first.click()

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.wait_until_idle()

    def start(self, index):
        """Starts a cell from the keyboard, and returns the locator of its output."""
        cell = self.cell(index)
        cell.locator(".cm-content").press("Control+Enter")
        return cell.locator(".jp-OutputArea")

    def cells(self):
        """The cells as JupyterLab would save them."""
        return self.page.evaluate(f"{PANEL}.content.model.toJSON().cells")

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
        expect(cell).to_be_visible()
        return cell

    def use_dark_theme(self):
        self.command("apputils:change-theme", theme="JupyterLab Dark")
        expect(self.page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)


def contrasts(locator):
    """Each piece of visible text in an element, with its WCAG contrast against all that is painted behind it."""
    return locator.evaluate(
        """root => {
            const canvas = new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true});
            const luminance = colours => {
                for (canvas.fillStyle of ['white', ...colours]) canvas.fillRect(0, 0, 1, 1);
                const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data]
                    .map(c => c / 255).map(c => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
                return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
            };
            const behind = e => e ? [...behind(e.parentElement), getComputedStyle(e).backgroundColor] : [];
            const opacity = e => e ? opacity(e.parentElement) * getComputedStyle(e).opacity : 1;
            const found = [];
            for (const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
                const {data, parentElement} = walker.currentNode;
                if (!data.trim() || !parentElement.checkVisibility({visibilityProperty: true})) continue;
                const ground = behind(parentElement);
                if (parentElement.matches('.gk-steps nav > span') && opacity(parentElement) < 1) continue; // disabled
                const {color} = getComputedStyle(parentElement);
                const ink = `color-mix(in srgb, ${color} ${100 * opacity(parentElement)}%, transparent)`;
                const ratio = luminance([...ground, ink]) / luminance(ground);
                found.push([data, Math.max(ratio, 1 / ratio)]);
            }
            return found;
        }"""
    )


def colours(editor):
    """An editor's coloured text, by the name of the theme's colour: {"keyword": "assert not", …}."""
    return editor.evaluate(
        """editor => {
            const rules = [...document.styleSheets, ...document.adoptedStyleSheets].flatMap(s => [...s.cssRules]);
            const themed = rules.map(r => [r.selectorText, /--jp-mirror-editor-(.*)-color/.exec(r.style?.color)?.[1]])
                .filter(([, name]) => name);
            const found = {};
            for (const span of editor.querySelectorAll('.cm-line span')) {
                const name = themed.findLast(([selector]) => span.matches(selector))?.[1];
                if (name) found[name] = (name in found ? found[name] + ' ' : '') + span.textContent;
            }
            return found;
        }"""
    )
