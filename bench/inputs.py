"""The seeded inputs, in a form that belongs to neither side."""

from dataclasses import dataclass
from random import Random

Rule = tuple[str, tuple[str, ...]]


@dataclass(frozen=True)
class Grammar:
    """A symbol is a variable if it has a rule."""

    start: str
    rules: tuple[Rule, ...] = ()

    def bodies(self) -> dict[str, list[tuple[str, ...]]]:
        bodies: dict[str, list[tuple[str, ...]]] = {}
        for head, body in self.rules:
            bodies.setdefault(head, []).append(body)
        return bodies


@dataclass(frozen=True)
class Machine:
    """Starts in q0. A move is (from, read, pop, to, push), top first; a PDA's bottom is Z, and an NFA has no stack."""

    accept: str
    moves: tuple[tuple[str, str, str, str, str], ...] = ()

    def states(self) -> set[str]:
        return {state for source, _, _, target, _ in self.moves for state in (source, target)}


@dataclass(frozen=True)
class Case:
    """Each task reads only the fields that it needs."""

    grammar: Grammar = Grammar("S")
    machine: Machine = Machine("q0")
    word: str = ""
    length: int = 0


def grammar(**bodies: str) -> Grammar:
    rules = tuple((head, tuple(body)) for head, text in bodies.items() for body in text.split("|"))
    return Grammar(rules[0][0], rules)


EXPRESSIONS = grammar(E="E+T|T", T="T*F|F", F="(E)|a")
CATALAN = grammar(S="SS|a")
PALINDROMES = grammar(S="aSa|bSb|a|b|")
PALINDROMES_BY_TWOS = grammar(S="aaSaa|abSba|baSab|bbSbb|aaa|aba|bab|bbb|aa|bb|a|b|")
EQUAL = grammar(S="aSbS|bSaS|")
EQUAL_BY_SURPLUS = grammar(S="aB|bA|", A="aS|bAA", B="bS|aBB")


def mirror_pda(middle: str) -> Machine:
    """Accepts w, the middle, then w backwards. With no middle it has to guess where to turn."""
    pushes = (("q0", x, top, "q0", x + top) for x in "ab" for top in "abZ")
    turns = (("q0", middle, top, "q1", top) for top in "abZ")
    pops = (("q1", x, x, "q1", "") for x in "ab")
    return Machine("q2", (*pushes, *turns, *pops, ("q1", "", "Z", "q2", "Z")))


def from_the_end(place: int) -> Machine:
    """An NFA for the words with an a at that place from the end. Its minimal DFA has 2^place states."""
    moves = [("q0", "a", "q0"), ("q0", "b", "q0"), ("q0", "a", "q1")]
    moves += [(f"q{i}", x, f"q{i + 1}") for i in range(1, place) for x in "ab"]
    return Machine(f"q{place}", tuple((source, x, "", target, "") for source, x, target in moves))


def palindrome(n: int, middle: str = "") -> str:
    half = "".join(Random(1).choices("ab", k=(n - len(middle)) // 2))
    return half + middle + half[::-1]


def expression(n: int) -> str:
    """Has n symbols, or one fewer if n is even: every expression has an odd number."""
    random, parts, depth, left = Random(1), [], 0, (n - 1) // 2
    while True:
        while left and random.random() < 0.2:
            parts.append("(")
            depth, left = depth + 1, left - 1
        parts.append("a")
        while depth and random.random() < 0.25:
            parts.append(")")
            depth -= 1
        if not left:
            return "".join(parts) + ")" * depth
        parts.append(random.choice("+*"))
        left -= 1


def random_grammar(rules: int) -> Grammar:
    """Five rules a variable, of up to four symbols, half of them terminals; about 3% are null and 8% unit rules."""
    random = Random(1)
    variables = [f"A{i}" for i in range(rules // 5)]
    found: dict[Rule, None] = {}
    for count, head in enumerate(variables, 1):
        while len(found) < 5 * count:
            [length] = random.choices(range(5), [3, 16, 27, 27, 27])
            body = tuple(random.choice(variables if random.random() < 0.5 else "abcdefgh") for _ in range(length))
            found[head, body] = None
    return Grammar(variables[0], tuple(found))


def chain(n: int) -> Grammar:
    """Each round of the W_i finds just one more variable."""
    links = ((f"A{i}", ("a", f"A{i + 1}")) for i in range(1, n))
    return Grammar("A1", (*links, (f"A{n}", ("a",))))
