"""Cross-builds a wheel and an archive for each target. Needs Go, Node and hatchling."""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import parts

# The programs are static, so one wheel suits any libc. Go 1.26 needs macOS 12.
PLATFORM_TAGS = {
    "linux-amd64": "manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux-arm64": "manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin-amd64": "macosx_12_0_x86_64",
    "darwin-arm64": "macosx_12_0_arm64",
    "windows-amd64": "win_amd64",
    "windows-arm64": "win_arm64",
}


def hatchling(*arguments: str, **variables: str) -> str:
    command = [sys.executable, "-m", "hatchling", *arguments]
    return subprocess.check_output(command, cwd=parts.ROOT, env=os.environ | variables, text=True).strip()


def release(target: str, version: str, extension: Path, out: Path) -> None:
    system, processor = target.split("-")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, f"gramkernel-{version}-{target}")
        parts.build_programs(folder, system, processor)
        shutil.copytree(extension, folder / parts.EXTENSION)
        variables = {"GRAMKERNEL_PARTS": str(folder), "GRAMKERNEL_PLATFORM": PLATFORM_TAGS[target]}
        hatchling("build", "--target=wheel", f"--directory={out}", **variables)
        for name in ["LICENSE", "docs/install.md"]:
            shutil.copy(parts.ROOT / name, folder)
        shutil.make_archive(str(out / folder.name), "zip" if system == "windows" else "gztar", scratch, folder.name)


def write_checksums(version: str, out: Path) -> None:
    files = sorted(out.glob(f"gramkernel-{version}-*"))
    lines = [f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in files]
    (out / "SHA256SUMS").write_text("".join(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--target", action="append", choices=PLATFORM_TAGS, help="may be repeated; by default all")
    parser.add_argument("--out", type=Path, default=parts.ROOT / "dist", help="by default dist/")
    options = parser.parse_args()
    out = options.out.resolve()
    try:
        version = hatchling("version")
        extension = parts.build_extension()
        for target in options.target or PLATFORM_TAGS:
            release(target, version, extension, out)
    except (parts.BuildError, subprocess.CalledProcessError) as error:
        sys.exit(f"release.py: {error}")
    write_checksums(version, out)
    print(f"The release is in {out}")


if __name__ == "__main__":
    main()
