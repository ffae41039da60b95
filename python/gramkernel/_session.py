import functools
import threading
from collections.abc import Callable
from typing import Any, TypeVar, overload

from ._child import Child
from ._values import Value, convert

_T = TypeVar("_T")


class Session:
    """The names that cells have defined, in a process that starts with the first cell."""

    def __init__(self) -> None:
        self._child: Child | None = None
        self._turn = threading.Lock()

    def run(self, code: str) -> list[Value]:
        """Runs a cell, and returns what it would show. Raises `GramError` if it fails."""
        values: list[Value] = []

        def receive(kind: str, content: Any) -> None:
            if kind == "value":
                values.append(convert(content))

        self._exchange(code, receive, displays=False)
        return values

    @overload
    def value(self, code: str) -> Value: ...
    @overload
    def value(self, code: str, expected: type[_T]) -> _T: ...
    def value(self, code: str, expected: type = object) -> object:
        """Runs a cell, and returns the last thing that it would show, which must be of the expected type."""
        values = self.run(code)
        if not values:
            raise ValueError("the cell shows no value; end it with an expression")
        if not isinstance(values[-1], expected):
            raise TypeError(f"expected {expected.__name__}, but the value is {type(values[-1]).__name__}")
        return values[-1]

    def close(self) -> None:
        """Ends the process. A later cell starts another, with no names."""
        with self._turn:
            if self._child is not None:
                self._child.close()

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _exchange(self, code: str, receive: Callable[[str, Any], None], *, displays: bool) -> None:
        with self._turn:
            if self._child is None or not self._child.close.alive:
                self._child = Child()
            self._child.run(code, displays, receive)


@functools.cache
def shared_session() -> Session:
    """The session of the `%%gram` and `%gram` magics."""
    return Session()
