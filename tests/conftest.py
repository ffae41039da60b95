import os
import shutil
import sys

import pytest
import zmq
from playwright.sync_api import sync_playwright

import lab
import product
from frontend import PATIENCE, running_kernel


@pytest.fixture(scope="session", autouse=True)
def program(tmp_path_factory):
    """The built gramkernel, installed in a temporary folder."""
    return product.install(tmp_path_factory.mktemp("product"))


@pytest.fixture
def kernel(tmp_path):
    with running_kernel(tmp_path) as frontend:
        yield frontend


@pytest.fixture
def connect(kernel):
    """Opens bare ZeroMQ sockets to the kernel's channels."""
    context = zmq.Context()
    sockets = []

    def open_socket(channel, kind, **options):
        socket = context.socket(kind)
        sockets.append(socket)
        for name, value in ({"rcvtimeo": PATIENCE * 1000} | options).items():
            setattr(socket, name, value)
        socket.connect(f"tcp://{kernel.manager.ip}:{getattr(kernel.manager, f'{channel}_port')}")
        return socket

    yield open_socket
    context.destroy(linger=0)


@pytest.fixture
def page():
    names = [os.environ.get("GRAMKERNEL_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, filter(None, names))), None)
    if path is None:
        missing = pytest.fail if os.environ.get("CI") else pytest.skip
        missing("no Chromium: put it on PATH or set GRAMKERNEL_CHROMIUM")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser.new_page(viewport={"width": 1400, "height": 1000})
        browser.close()


@pytest.fixture
def open_notebook(page, tmp_path):
    """Opens a notebook, by its path in notebooks/, in a JupyterLab that serves a copy of that folder."""
    folder = shutil.copytree(product.ROOT / "notebooks", tmp_path / "notebooks")
    with lab.serving([sys.executable, "-m", "jupyterlab", f"--notebook-dir={folder}"], tmp_path) as url:
        yield lambda name: lab.Notebook(page, url.replace("?", f"lab/tree/{name}?"))
