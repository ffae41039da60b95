"""The command line."""

import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from frontend import GRAMMAR, PATIENCE, SLOW


@pytest.fixture
def gramkernel(program, tmp_path):
    def call(*args, stdin="", **env):
        env = os.environ | {"JUPYTER_DATA_DIR": str(tmp_path / "user")} | env
        return subprocess.run([program, *args], input=stdin, env=env, cwd=tmp_path, capture_output=True, text=True)

    return call


def test_version_and_help(gramkernel):
    assert gramkernel("version").stdout.startswith("gramkernel ")
    for args in [["--help"], ["run", "--help"], ["install", "-h"], ["kernel", "--help"]]:
        done = gramkernel(*args)
        assert (done.returncode, "Usage:" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    "line",
    [
        "",
        "what",
        "run",
        "run a b",
        "run --what -",
        "run missing.gram",
        "kernel",
        "install x",
        "install --prefix=",
        "install --user --sys-prefix",
    ],
)
def test_wrong_usage(gramkernel, line):
    done = gramkernel(*line.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("gramkernel: ")


def test_run_prints_displays_and_then_the_error(gramkernel, tmp_path):
    (tmp_path / "a.gram").write_text(f"{GRAMMAR}\nreduse(G)")
    done = gramkernel("run", "a.gram")
    assert done.returncode == 1
    assert "→" in done.stdout
    assert "^" in done.stderr


@pytest.mark.parametrize(("last", "kind", "status"), [("words(G)", "words", 0), ("reduse(G)", "error", 1)])
def test_run_json(gramkernel, last, kind, status):
    done = gramkernel("run", "-", "--json", stdin=f"{GRAMMAR}\n{last}")
    assert [json.loads(line)["kind"] for line in done.stdout.splitlines()] == ["grammar", kind]
    assert (done.returncode, done.stderr) == (status, "")


def test_run_refuses_an_endless_file(gramkernel):
    done = gramkernel("run", "--json", "/dev/zero")
    assert (done.returncode, json.loads(done.stdout)["kind"]) == (1, "error")


def test_run_can_be_interrupted(program, tmp_path):
    (tmp_path / "slow.gram").write_text(SLOW)
    with subprocess.Popen([program, "run", "--json", tmp_path / "slow.gram"], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 1
        assert "interrupt" in json.loads(process.stdout.read())["name"].lower()


@pytest.mark.parametrize(
    ("where", "folder"),
    [
        ([], "user"),
        (["--user"], "user"),
        (["--prefix", "a b"], "a b/share/jupyter"),
        (["--sys-prefix"], "env/share/jupyter"),
    ],
)
def test_install_and_uninstall(gramkernel, program, tmp_path, where, folder):
    spec, env = tmp_path / folder / "kernels/gram/kernel.json", {"VIRTUAL_ENV": str(tmp_path / "env")}
    for _ in range(2):
        assert gramkernel("install", *where, **env).returncode == 0
        assert Path(json.loads(spec.read_text())["argv"][0]).samefile(program)
    for _ in range(2):
        assert gramkernel("uninstall", *where, **env).returncode == 0
        assert not spec.parent.exists()
