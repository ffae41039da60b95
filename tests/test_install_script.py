"""install.sh, in a copy of the repository whose path has spaces, on a PATH with only what it may assume."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lab
from frontend import running_kernel
from product import copy_of_sources, jupyter_environment


class Machine:
    def __init__(self, folder):
        self.folder = folder
        self.clone = copy_of_sources(folder / "my clone")
        self.script = self.clone / "install.sh"
        self.spec = folder / "data/kernels/gram/kernel.json"
        (folder / "bin").mkdir()
        self.env = os.environ | jupyter_environment(folder) | {"PATH": str(folder / "bin")}
        self.provide(**{name: shutil.which(name) for name in ["cat", "dirname", "uname"]})

    def provide(self, **programs):
        for name, target in programs.items():
            (self.folder / "bin" / name).symlink_to(Path(target).resolve())

    def install(self, *args):
        return subprocess.run([self.script, *args], env=self.env, cwd=self.folder, capture_output=True, text=True)


@pytest.fixture
def machine(tmp_path):
    return Machine(tmp_path)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A machine with only Go and Python, after the first run. JupyterLab really is downloaded."""
    machine = Machine(tmp_path_factory.mktemp("machine"))
    machine.provide(go=shutil.which("go"), python3=sys.executable)
    done = machine.install()
    assert done.returncode == 0, done.stderr
    assert "Installing JupyterLab" in done.stdout
    assert "Cannot build the JupyterLab extension without Node" in done.stdout
    return machine


def test_the_installed_kernel_serves(installed, monkeypatch):
    program = Path(json.loads(installed.spec.read_text())["argv"][0])
    assert program.samefile(installed.clone / "build/gramkernel")
    assert program.with_name("gramlayout").exists()
    monkeypatch.setenv("JUPYTER_PATH", installed.env["JUPYTER_PATH"])
    with running_kernel(installed.folder) as kernel:
        kernel.assert_serves()


def test_a_second_run_keeps_the_first_ones_lab(installed):
    done = installed.install()
    assert done.returncode == 0, done.stderr
    assert "Installing JupyterLab" not in done.stdout


def test_the_private_lab_has_the_python_package(installed):
    code = """
import gramkernel, pygments.lexers
print(pygments.lexers.get_lexer_by_name("gram").name, gramkernel.Session().value("6 * 7"))
"""
    python = installed.clone / ".venv/bin/python"
    assert subprocess.check_output([python, "-Ic", code], env=installed.env) == b"gram 42\n"


def test_with_node_the_extension_is_installed(installed, machine):
    machine.provide(**{name: shutil.which(name) for name in ["node", "npm", "sh", "cp", "rm"]})
    path = machine.env["PATH"] + os.pathsep + installed.env["PATH"]
    done = subprocess.run([installed.script], env=installed.env | {"PATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    extension = installed.folder / "data/labextensions/gramkernel-lab"
    entry = json.loads((extension / "package.json").read_text())["jupyterlab"]["_build"]["load"]
    assert (extension / entry).exists()


def test_lab_opens_the_tour(page, installed, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", installed.env["JUPYTER_PATH"])
    with lab.serving([installed.script, "--lab"], installed.folder, installed.env) as url:
        tour = lab.Notebook(page, url)
        tour.run_all()
        assert "tour.ipynb" in page.url
        assert all(cell["execution_count"] for cell in tour.cells() if cell["cell_type"] == "code" and cell["source"])


def test_an_existing_lab_is_used(machine):
    machine.provide(go=shutil.which("go"), **{"jupyter-lab": Path(sys.executable).with_name("jupyter-lab")})
    done = machine.install("--lab", "--version")
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines()[-1].startswith("4.")
    assert "pip install --editable" in done.stdout
    assert machine.spec.exists()
    assert not (machine.clone / ".venv").exists()


@pytest.mark.parametrize(("present", "missing"), [("python3", "Go"), ("go", "Python")])
def test_what_is_missing_is_named(machine, present, missing):
    machine.provide(**{present: shutil.which(present)})
    done = machine.install()
    assert done.returncode == 1
    assert done.stderr.startswith(f"install.sh: {missing} ")
    assert not machine.spec.exists()


def test_an_unknown_option_shows_the_usage(machine):
    done = machine.install("--what")
    assert (done.returncode, done.stderr.startswith("Usage:")) == (2, True)
