"""What explanations are made of. All text is plain: each output escapes it in its own way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Lines:
    """Mathematics set out in left-aligned columns."""

    rows: Sequence[Sequence[str]]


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
