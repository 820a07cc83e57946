"""A quick check of the size limits, so that a huge file is refused before it is parsed.

No count is ever too high, so only what a full reading would refuse is refused.
"""

import re
from collections.abc import Iterator

from tutor.readers.solvers.algebra import INFINITE, NUMBER
from tutor.readers.solvers.cursor import Cursor
from tutor.readers.text import limits
from tutor.readers.text.numbers import decimal

LARGE = 100_000
"""The length above which the quick check is made. A shorter text is simply parsed."""

_SHAPES = bytes.maketrans(b"123456789.EdD", b"0000000000eee")
_SUSPECT = re.compile(rb"0(?:e[-+]?0000|(?<!00)0{%d})" % limits.MAX_DIGITS)
_OPERATORS = "+-−*<>=≤≥"
_HUGE = re.compile(r"e\+?0*+(?:[2-9][0-9]|[0-9]{3})")


def long_numbers(cursor: Cursor, words: str, breaks: str = "") -> Iterator[re.Match[str]]:
    """The numbers that may be past a limit, with the cursor pointing at each in turn.

    `words` matches a name, or a group "number". A word may start after any of the `breaks`.
    """
    text, pattern, position = cursor.text, re.compile(words), 0
    shapes = text.encode("ascii", "replace").translate(_SHAPES) if len(text) > LARGE else b""
    while suspect := _SUSPECT.search(shapes, position):
        # Only whole words tell 1e9999 from x1e9999.
        start = max(position, *(text.rfind(c, position, suspect.start()) for c in f" \t\n{breaks}"))
        position = len(text)
        for word in pattern.finditer(text, start):
            if word["number"]:
                cursor.start = word.start()
                yield word
            if word.end() >= suspect.end():
                position = word.end()
                break


def check_numbers(cursor: Cursor, name: str) -> None:
    for number in long_numbers(cursor, rf"(?P<number>{NUMBER})|{name}", _OPERATORS):
        decimal(number[0])
    cursor.start = cursor.position


def check_rows(name: str, objective: str, rows: str) -> None:
    """Refuse too large a tableau. `rows` holds some of the constraints, and nothing else."""
    inequalities = sum(map(rows.count, "<>≤≥"))
    equations = rows.count("=") - sum(map(rows.count, ("<=", "=<", ">=", "=>")))
    unlimited = _count_unlimited(rows)
    height, slacks = max(inequalities + equations - unlimited, 0), max(inequalities - unlimited, 0)
    limits.check_cells(height, 0, slacks)
    if height:
        limits.check_cells(height, _count_variables(f"{objective} {rows}", name), slacks)


def check_upper_bounds(bounds: str, cap: str, *frees: str) -> None:
    """Refuse too many upper bounds, since each one adds a row to the tableau.

    The pattern `cap` captures each bounded name, and each of the words `frees` may undo one bound.
    """
    capped = len(set(re.findall(cap, bounds)))
    if capped**2 > limits.MAX_CELLS // 2:
        doubly_bounded = max(
            capped - _count_unlimited(bounds) - sum(map(bounds.lower().count, frees)), 0
        )
        limits.check_cells(doubly_bounded, doubly_bounded, doubly_bounded)


def _count_unlimited(text: str) -> int:
    text = text.lower()
    return text.count("inf") + _HUGE.subn("", text)[1]


def _count_variables(text: str, name: str) -> int:
    spaced_labels = text.count(" :") + text.count("\t:")
    for operator in _OPERATORS:
        text = text.replace(operator, " ")
    pieces = "\n".join(set(text.replace(":", ": ").split()))
    pattern = re.compile(rf"\n(?:{NUMBER})?+(?!{INFINITE}\n)({name})(?=\n)")
    return max(len(set(pattern.findall(f"\n{pieces}\n"))) - spaced_labels, 0)
