"""Runs the gramkernel program that was installed with this file, whether or not it is on PATH.

A kernelspec in a wheel cannot hold an absolute path, but Jupyter reads `python` as its own
interpreter. This module imports next to nothing: the kernel starts sooner, and a student's
token.py or random.py beside the notebook cannot stand in for a library.
"""

# ruff: noqa: PTH100, PTH109, PTH113, PTH118, PTH120
import os
import sys


def find_program() -> str:
    if chosen := os.environ.get("GRAMKERNEL_PROGRAM"):
        return chosen
    name = "gramkernel.exe" if sys.platform == "win32" else "gramkernel"
    # In every scheme of pip, scripts are beside site-packages or one of the three folders
    # above it. build/ is for an editable installation.
    folder = os.path.dirname(os.path.abspath(__file__))
    for _ in range(4):
        for scripts in ["bin", "Scripts", "build"]:
            if os.path.isfile(program := os.path.join(folder, scripts, name)):
                return program
        folder = os.path.dirname(folder)
    return name


def main() -> None:
    command = [find_program(), *sys.argv[1:]]
    try:
        if sys.platform != "win32":
            os.execvp(command[0], command)
        # Windows has no exec. The kernel watches Jupyter through an inherited handle.
        sys.path[:] = [folder for folder in sys.path if folder != os.getcwd()]
        import subprocess

        sys.exit(subprocess.call(command, close_fds=False))
    except OSError as error:
        sys.exit(f"gramkernel: cannot start {command[0]}: {error.strerror}. Install gramkernel again.")


if __name__ == "__main__":
    main()
