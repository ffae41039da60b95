from dataclasses import dataclass, field


@dataclass(eq=False)
class GramError(Exception):
    """Why a cell stopped. The statements before it keep their effect."""

    name: str  # such as SyntaxError, AssertionError or LimitError
    message: str
    line: int = 0  # from 1; 0 if the fault has no place
    column: int = 0
    traceback: list[str] = field(default_factory=list)  # the place, a caret and the message

    def __post_init__(self) -> None:
        self.args = (self.name, self.message)  # pickling needs them

    def __str__(self) -> str:
        return "\n".join(self.traceback) or f"{self.name}: {self.message}"
