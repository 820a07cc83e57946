"""Finished lessons, the last position and the mistake counts. It loads without the engine."""

from collections import Counter
from dataclasses import asdict, dataclass, replace

from tutor.support.options import MODES, Mode
from tutor.support.userdata import Data, UserFile


@dataclass(frozen=True)
class TypedPivot:
    """How far the learner has come in typing the tableau that a pivot gives."""

    event: int
    rows_done: int
    notation: str
    cells: list[str]
    """The row being typed, as `notation` lays it out."""
    cursor: int


@dataclass(frozen=True)
class Bookmark:
    """The place that Resume goes back to."""

    name: str
    title: str
    where: str
    mode: str
    event: int
    step: str
    text: str
    """A lesson file with the path taken; empty for a built-in lesson on its own path."""
    typed: list[TypedPivot] | None = None
    """The half-typed pivots on that path. None if the file does not say."""


_BOOKMARK_KEYS = {
    "name": str,
    "title": str,
    "where": str,
    "mode": str,
    "event": int,
    "beat": str,
    "text": str,
}
"""The stored keys that a bookmark must have, in the order of its fields. "beat" is the step."""


class Progress(UserFile):
    NAME = "progress"

    def is_sound(self, data: Data) -> bool:
        finished, mistakes, last = (data.get(key, {}) for key in ("finished", "mistakes", "last"))
        return (
            all(isinstance(part, dict) for part in (finished, mistakes, last))
            and all(isinstance(modes, list) for modes in finished.values())
            and all(type(count) is int for count in mistakes.values())
            and (not last or all(type(last.get(k)) is kind for k, kind in _BOOKMARK_KEYS.items()))
        )

    @property
    def mistakes(self) -> Counter[str]:
        return Counter(self.data.get("mistakes", {}))

    @property
    def bookmark(self) -> Bookmark | None:
        last = self.data.get("last")
        if not last:
            return None
        mark = Bookmark(*(last[key] for key in _BOOKMARK_KEYS))
        return replace(mark, typed=_typed_pivots(last.get("typed")))

    def finished(self, lesson: str) -> list[Mode]:
        """Return the modes in which a lesson has been taken to its end."""
        return [mode for mode in MODES if mode in self.data.get("finished", {}).get(lesson, ())]

    def finish(self, lesson: str, mode: Mode) -> None:
        def change(data: Data) -> None:
            modes = data.setdefault("finished", {}).setdefault(lesson, [])
            if mode not in modes:
                modes.append(mode)

        if mode not in self.finished(lesson):
            self.update(change)

    def count_mistake(self, kind: str) -> None:
        def change(data: Data) -> None:
            counts = data.setdefault("mistakes", {})
            counts[kind] = counts.get(kind, 0) + 1

        self.update(change)

    def mark(self, bookmark: Bookmark) -> None:
        if bookmark != self.bookmark:
            last = asdict(bookmark)
            last["beat"] = last.pop("step")
            self.update(lambda data: data.update(last=last))


def _typed_pivots(stored: object) -> list[TypedPivot] | None:
    """Return the stored half-typed pivots, or None if they are missing or damaged."""
    if not isinstance(stored, list):
        return None
    pivots = []
    for item in stored:
        match item:
            case {
                "event": int(event),
                "rows_done": int(rows_done),
                "notation": str(notation),
                "cells": list(cells),
                "cursor": int(cursor),
            } if all(isinstance(cell, str) for cell in cells):
                pivots.append(TypedPivot(event, rows_done, notation, cells, cursor))
            case _:
                return None
    return pivots
