"""Assumptions, gathered so that each kind is one short sentence however often it is made."""

from collections.abc import Sequence
from typing import NamedTuple

from tutor.support.english import listing as joined
from tutor.support.errors import printable

_LISTED = 6
_WIDTH = 40


class Note(NamedTuple):
    """A sentence about one thing and about several, with {} where they go."""

    one: str
    many: str

    @classmethod
    def same(cls, sentence: str) -> "Note":
        return cls(sentence, sentence)


class Notes:
    def __init__(self) -> None:
        self._items: dict[Note, dict[str, None]] = {}

    def add(self, note: Note, item: object) -> None:
        self._items.setdefault(note, {})[str(item)] = None

    def sentences(self) -> tuple[str, ...]:
        return tuple(
            (note.one if len(items) == 1 else note.many).format(listing(list(items)))
            for note, items in self._items.items()
        )


def brief(text: str, width: int = _WIDTH) -> str:
    """Users' text, made fit to quote in a message."""
    return printable(text if len(text) <= width else text[: width - 1] + "…")


def listing(items: Sequence[str]) -> str:
    """Users' names in a message: the first few, each cut short."""
    return joined((brief(item, 2 * _WIDTH) for item in items), _LISTED - 1)
