"""What explanations are made of. All text is plain: each output escapes it in its own way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Lines:
    """Mathematics set out in columns."""

    rows: Sequence[Sequence[str]]
    are_numbers: bool = False
    """Whether each row is a label and then numbers, which are aligned on the right."""

    @property
    def align(self) -> str:
        return "l".ljust(len(self.rows[0]) if self.rows else 1, "r" if self.are_numbers else "l")


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str
    """`l` or `r` for each column."""


@dataclass(frozen=True)
class Note:
    """A paragraph set apart: the lesson author's, or a reply to the learner."""

    text: str
    tone: Literal["note", "right", "wrong"] = "note"


Block = str | Bullets | Lines | Table | Note


@dataclass(frozen=True)
class TitledLines:
    """A problem written out, before there is a tableau."""

    title: str
    lines: Lines


def first_lines(rows: Sequence[Sequence[str]], most: int) -> Lines:
    """The rows as Lines. A long list is cut short, with a count of what was left out."""
    if len(rows) <= most + 1:
        return Lines(rows)
    return Lines([*rows[:most], [f"… and {len(rows) - most:,} more", *[""] * (len(rows[0]) - 1)]])
