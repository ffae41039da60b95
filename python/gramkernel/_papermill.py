"""Lets papermill give parameters to a gram notebook.

papermill has a registry of translators, but no entry point for them. It does import
every engine, so this module offers the default engine under a second name, and
registers the translator as it is imported.
"""

from decimal import Decimal

from papermill.engines import NBClientEngine as Engine
from papermill.exceptions import PapermillException
from papermill.translators import Translator, papermill_translators

from ._values import quote

__all__ = ["Engine"]


class GramTranslator(Translator):  # type: ignore[misc]
    @classmethod
    def translate(cls, value: object) -> str:
        match value:
            case bool():
                return "true" if value else "false"
            case int() | float() if (number := Decimal(str(value))).is_finite():
                return f"{number:f}"  # the language has no exponents
            case str():
                return quote(value)
            case list() if value and all(isinstance(word, str) for word in value):
                return "{ " + ", ".join(map(quote, value)) + " }"
        raise PapermillException(f"a gram parameter is a number, a truth value, a word or a list of words: {value!r}")

    @classmethod
    def comment(cls, text: str) -> str:
        return f"// {text}"


papermill_translators.register("gram", GramTranslator)
