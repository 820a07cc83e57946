"""Judging a row of a new tableau. A cause is named only if it gives the learner's own number."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from tutor.engine.numbers import Q
from tutor.engine.row_update import RHS, RowUpdate
from tutor.engine.tableau import Row
from tutor.notation.wording import Wording
from tutor.readers.text.written_number import WrittenNumber, is_rounded_from


@dataclass(frozen=True)
class Slip:
    """The first wrong cell of a row."""

    column: int
    """The index of a variable, or RHS."""
    found: WrittenNumber
    expected: Q
    """In the notation's signs."""
    kind: str
    cause: str
    """Empty if no known cause gives the learner's number."""
    working: str
    """The right calculation, without its result."""


def find_slip(words: Wording, update: RowUpdate, typed: Mapping[int, WrittenNumber]) -> Slip | None:
    """Return the first wrong cell of a row, or None if the row is right.

    `typed` holds the cells as written in the notation, by column, in reading order.
    """

    def shown(row: Row, j: int) -> Q:
        return words.signs.factor(update.role == "objective", j == RHS) * row[j]

    def matches(row: Row, j: int) -> bool:
        return typed[j].value == shown(row, j)

    new = update.new
    column = next((j for j in typed if not matches(new, j)), None)
    if column is None:
        return None
    found, expected = typed[column], shown(new, column)
    causes = [cause for cause in _causes(words, update) if matches(cause[1], column)]
    # The best cause is the one that accounts for most of the row.
    best = max(causes, key=lambda cause: sum(matches(cause[1], j) for j in typed), default=None)
    if best:
        kind, cause = best[0], best[2]
        if kind.endswith("row-forgotten") and not all(matches(best[1], j) for j in typed):
            kind, cause = "arithmetic", "That is the old number, not updated."
    elif is_rounded_from(found, expected):
        kind, cause = "rounded-decimal", "That is rounded. Keep fractions, or the errors build up."
    else:
        kind, cause = "arithmetic", "The sign is wrong." if found.value == -expected else ""
    return Slip(column, found, expected, kind, cause, _working(words, update, column))


def _causes(words: Wording, update: RowUpdate) -> Iterator[tuple[str, Row, str]]:
    """Yield each known kind of mistake, the row that it would give, and a sentence about it."""
    word, m = words.notation.row_word, update.multiplier
    value = words.notation.value_word
    yield (
        "rhs-forgotten",
        (*update.new[:-1], update.old[-1]),
        f"That is the old {value}, which must change along with the rest of the {word}.",
    )
    if update.role == "pivot":
        divisor = words.numerals.exact(m)
        yield (
            "pivot-row-not-divided",
            update.old,
            f"That is the old number: the whole pivot {word} must be divided by {divisor}.",
        )
        yield (
            "pivot-row-not-divided",
            tuple(a * m for a in update.old),
            f"That comes from multiplying by {divisor}, not dividing.",
        )
        return
    objective = update.role == "objective"
    yield (
        "objective-row-forgotten" if objective else "row-forgotten",
        update.old,
        f"That is the old {word}. {'The objective' if objective else 'This'} {word} has the "
        "entering variable in it, so it changes too.",
    )
    yield (
        "multiplier-sign",
        update.minus(-m, update.new_pivot_row),
        "That is what you get with the multiplier's sign reversed.",
    )
    yield (
        "old-pivot-row",
        update.minus(m, update.old_pivot_row),
        f"That is what you get from the old pivot {word}, before it was divided.",
    )


def _working(words: Wording, update: RowUpdate, j: int) -> str:
    """Return the calculation of cell `j` in the notation's signs, without its result."""
    numerals = words.numerals
    row_sign, pivot_row_sign = (
        words.signs.factor(objective, j == RHS) for objective in (update.role == "objective", False)
    )
    old = numerals.exact(row_sign * update.old[j])
    if update.role == "pivot":
        return f"{old} ÷ {numerals.divisor(update.multiplier)}"
    k = -row_sign * pivot_row_sign * update.multiplier
    product = (
        f"{numerals.factor(abs(k))} × {numerals.factor(pivot_row_sign * update.new_pivot_row[j])}"
    )
    return f"{old} {'−' if k < 0 else '+'} {product}"
