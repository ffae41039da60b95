"""The engine's JSON as Python data."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, TypeAlias

Word: TypeAlias = tuple[str, ...]
Answer: TypeAlias = Literal["yes", "no", "unknown"]

_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e[-+][0-9]+)?|infinity|∞")


@dataclass(frozen=True)
class Verdict:
    """An answer with its evidence. It is true for yes and false for no; an unknown is neither."""

    answer: Answer
    witness: Word | None = None
    step: int | None = None  # the first wrong step of some working
    checked: int | None = None  # the length that a search reached

    def __bool__(self) -> bool:
        if self.answer == "unknown":
            raise ValueError("the verdict is unknown, so neither true nor false; look at its `answer`")
        return self.answer == "yes"


@dataclass(frozen=True)
class Table:
    """Ready for `pandas.DataFrame(table.rows, columns=table.columns)`."""

    columns: list[str]
    rows: list[tuple[int | float | str, ...]]
    answer: Answer | None = None  # of ll1, lr and cyk


Value: TypeAlias = int | float | str | list[Word] | Verdict | Table | dict[str, Any]


def quote(text: str) -> str:
    """Spells the text as a quotation of the cell language, which is one line."""
    if "".join(text.splitlines()) != text:
        raise ValueError("a quotation cannot hold a line break")
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def convert(fields: dict[str, Any]) -> Value:
    match fields["kind"]:
        case "number":
            return _number(fields["value"])
        case "text":
            return str(fields["text"])
        case "words":
            return [tuple(word) for word in fields["words"]]
        case "verdict":
            witness = tuple(fields["witness"]) if "witness" in fields else None
            return Verdict(fields["answer"], witness, fields.get("step"), fields.get("checked"))
        case "table":
            numeric = fields.get("numeric")
            columns = [
                _column(cells) if numeric is None or numeric[k] else cells
                for k, cells in enumerate(zip(*fields["rows"], strict=True))
            ]
            return Table(fields["columns"], list(zip(*columns, strict=True)), fields.get("answer"))
    return fields


def _number(text: str) -> int | float:
    if text.lstrip("-").isdigit():
        return int(Decimal(text))  # int(text) refuses more than 4,300 digits
    return float(text.replace("∞", "infinity"))


def _column(cells: tuple[str, ...]) -> tuple[int | float | str, ...]:
    return tuple(map(_number, cells)) if all(map(_NUMBER.fullmatch, cells)) else cells
