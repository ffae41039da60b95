"""Builds the parts that are not Python: the two programs and the JupyterLab extension."""

import os
import re
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXTENSION = "gramkernel-lab"
LICENCES = "licences"
GRAPHVIZ = """\
gramlayout holds Graphviz, compiled to WebAssembly by github.com/goccy/go-graphviz.
Graphviz is under the Eclipse Public License 1.0. For that licence and the source, see https://graphviz.org/.
"""


class BuildError(Exception):
    """Why a part could not be built."""


def needed_go() -> tuple[int, int]:
    return _release(r"(?m)^go (\d+)\.(\d+)", (ROOT / "go.mod").read_text())


def installed_go() -> tuple[int, int]:
    """The release of the Go on PATH, or (0, 0)."""
    try:
        done = subprocess.run(["go", "version"], capture_output=True, text=True, cwd=ROOT.anchor)
    except OSError:
        return 0, 0
    return _release(r"go(\d+)\.(\d+)", done.stdout)


def _release(pattern: str, text: str) -> tuple[int, int]:
    found = re.search(pattern, text)
    return (int(found[1]), int(found[2])) if found else (0, 0)


def build_programs(folder: Path, system: str = "", processor: str = "") -> None:
    """Builds static programs into the folder, for this machine unless told Go's names for another."""
    command = ["go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", f"{folder}{os.sep}", "./cmd/..."]
    env = os.environ | {"CGO_ENABLED": "0", "GOOS": system, "GOARCH": processor}
    try:
        subprocess.run(command, cwd=ROOT, env=env, check=True)
        _copy_licences(folder / LICENCES, env)
    except (OSError, subprocess.CalledProcessError) as error:
        raise BuildError("Go could not build gramkernel. The first build needs the network, for Go modules.") from error


def _copy_licences(folder: Path, env: dict[str, str]) -> None:
    """Those of all that is linked into the programs, which must travel with them."""
    each = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}go {{.Root}}{{end}}"
    command = ["go", "list", "-buildvcs=false", "-deps", "-f", each, "./cmd/..."]
    for line in set(subprocess.check_output(command, cwd=ROOT, env=env, encoding="utf-8").splitlines()):
        module, source = line.split(" ", 1)
        (folder / module).mkdir(parents=True, exist_ok=True)
        for file in [*Path(source).glob("*"), *Path(source).glob("*[Ll][Ii][Cc][Ee][Nn]*/*")]:
            if file.is_file() and re.search("licen|notice", str(file.relative_to(source)), re.IGNORECASE):
                shutil.copyfile(file, folder / module / file.name)
    (folder / "Graphviz.txt").write_text(GRAPHVIZ)


def build_extension() -> Path:
    """Returns the folder of the prebuilt extension."""
    npm = shutil.which("npm")
    if npm is None:
        raise BuildError("Node's npm is not on PATH")
    for arguments in [["ci", "--omit=dev"], ["run", "build"]]:
        if subprocess.run([npm, *arguments], cwd=ROOT / "lab").returncode != 0:
            raise BuildError(f"`npm {' '.join(arguments)}` failed in lab/")
    return ROOT / "lab" / "dist" / EXTENSION
