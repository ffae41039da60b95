"""One `gramkernel pipe`, and its lines of JSON."""

import contextlib
import json
import re
import subprocess
import weakref
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gramkernel_launcher import find_program

from ._errors import GramError

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[\[\]{}]|[^\s,:\[\]{}]+')


class Child:
    def __init__(self) -> None:
        try:
            self._process = subprocess.Popen(
                [find_program(), "pipe"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                # An interrupt goes to a whole process group, and would end the child with its names.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise GramError("ProcessError", f"cannot start gramkernel: {error}; install it again") from error
        assert self._process.stdin and self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout
        self._last_id = 0
        self.close = weakref.finalize(self, _stop, self._process)

    def run(self, code: str, displays: bool, receive: Callable[[str, Any], None]) -> None:
        """Runs a cell, and passes on each value or display, and each line of progress."""
        self._last_id += 1
        request = {"id": self._last_id, "code": code, "displays": displays, "folder": str(Path.cwd())}
        try:
            self._send(json.dumps(request))
            while (reply := self._next_reply())[0] != "end":
                receive(*reply)
        except BaseException:
            if self.close.alive:
                self._send('\n{"interrupt": true}')  # the break ends a request that was half written
            raise
        if reply[1] is not None:
            raise GramError(**reply[1])

    def _send(self, line: str) -> None:
        with contextlib.suppress(OSError):  # the next read reports a child that has gone
            self._requests.write(f"{line}\n".encode())
            self._requests.flush()

    def _next_reply(self) -> tuple[str, Any]:
        """Skips whatever an interrupted cell left unread."""
        start = b'{"id":%d,' % self._last_id
        while (line := self._replies.readline()).endswith(b"\n"):
            if line.startswith(start):
                return _decode(line).popitem()
        self.close()
        raise GramError("ProcessError", f"gramkernel ended with status {self._process.returncode}; its names are lost")


def _stop(process: "subprocess.Popen[bytes]") -> None:
    # Closing the pipes ends it, unless a fork of this process holds them too.
    for pipe in filter(None, [process.stdin, process.stdout]):
        with contextlib.suppress(OSError):
            pipe.close()
    try:
        process.wait(timeout=2)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _decode(line: bytes) -> dict[str, Any]:
    with contextlib.suppress(RecursionError):
        return dict(json.loads(line))
    # A tree some hundreds deep is too much for the json module.
    nests: list[list[Any]] = [[]]
    for token in _TOKEN.findall(line.decode()):
        if token in ("[", "{"):
            nests.append([])
        elif token in ("]", "}"):
            items = nests.pop()
            nests[-1].append(items if token == "]" else dict(zip(items[::2], items[1::2], strict=True)))
        else:
            nests[-1].append(json.loads(token))
    return dict(nests[0][0])
