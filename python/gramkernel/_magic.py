"""`%%gram` and `%gram` for IPython."""

from typing import Any

from IPython.core.error import UsageError
from IPython.core.magic import Magics, line_cell_magic, magics_class, no_var_expand
from IPython.display import DisplayHandle, clear_output, display

from ._errors import GramError
from ._session import shared_session
from ._values import Value


@magics_class
class GramMagics(Magics):
    @no_var_expand  # braces and $ belong to the cell language
    @line_cell_magic
    def gram(self, line: str, cell: str | None = None) -> Value | None:
        """`%%gram` runs a cell and shows what the gram kernel would. `%gram size(G)` returns a value."""
        try:
            if cell is None:
                values = shared_session().run(line)
                return values[-1] if values else None
            if line.strip():
                raise UsageError("%%gram takes no arguments; start the code on the next line")
            _show(cell)
            return None
        except GramError as error:
            # IPython prints these lines in place of this package's stack.
            error._render_traceback_ = str(error).splitlines  # type: ignore[attr-defined]
            raise


def _show(cell: str) -> None:
    output = _Output()
    try:
        shared_session()._exchange(cell, output.receive, displays=True)
    except KeyboardInterrupt:
        lines = ["KeyboardInterrupt: interrupted; the session keeps its names"]
        interrupt = KeyboardInterrupt()
        interrupt._render_traceback_ = lines.copy  # type: ignore[attr-defined]
        raise interrupt from None
    finally:
        output.erase_progress()


class _Output:
    def __init__(self) -> None:
        self.shown: list[dict[str, str]] = []
        self.progress: DisplayHandle | None = None

    def receive(self, kind: str, content: Any) -> None:
        if kind == "display":
            self.erase_progress()
            self.shown.append(content)
            display(content, raw=True)
        elif self.progress is None:
            self.progress = display({"text/plain": content}, raw=True, display_id=True)
        else:
            self.progress.update({"text/plain": content}, raw=True)

    def erase_progress(self) -> None:
        """The protocol cannot remove one display, so this clears them all and shows the rest again."""
        if self.progress is not None:
            self.progress = None
            clear_output()
            display(*self.shown, raw=True)
