"""The cleaned text that is parsed, and the mapping of its offsets back to the typed text."""

import re
from collections.abc import Callable
from typing import NamedTuple

from tutor.support.errors import InputError, Place

QUOTED = r'(?:"[^"\n]*+")++'


class OffsetError(Exception):
    """An InputError at an offset in the cleaned text."""

    def __init__(self, error: InputError, offset: int) -> None:
        super().__init__(error, offset)
        self.error = error
        self.offset = offset


class TextReplacement(NamedTuple):
    pattern: re.Pattern[str]
    replace: Callable[[re.Match[str]], str]
    cues: tuple[str, ...]


def substitution(
    pattern: str, replacement: str | Callable[[re.Match[str]], str], *cues: str
) -> TextReplacement:
    """Make a substitution that leaves quoted names alone. It must keep every newline.

    If `cues` are given, every match must contain one. A text with none is skipped, for speed.
    """

    def replace(match: re.Match[str]) -> str:
        if match["quoted"]:
            return match[0]
        return replacement if isinstance(replacement, str) else replacement(match)

    return TextReplacement(
        re.compile(f"(?P<quoted>{QUOTED})|{pattern}", re.MULTILINE), replace, cues
    )


class CleanedText:
    """The typed text, and the `text` that the substitutions have made of it so far."""

    def __init__(self, typed: str) -> None:
        self.typed = self.text = typed
        self._history: list[tuple[TextReplacement, str]] = []

    def apply(self, *substitutions: TextReplacement) -> None:
        for step in substitutions:
            if step.cues and not any(cue in self.text for cue in step.cues):
                continue
            text = step.pattern.sub(step.replace, self.text)
            if text != self.text:
                self._history.append((step, self.text))
                self.text = text

    def place(self, offset: int) -> Place:
        """Return the place in the typed text of an offset in the cleaned text.

        Only an error needs this, so it replays the substitutions instead of keeping a map.
        """
        for step, before in reversed(self._history):
            offset = _offset_before(step, before, offset)
        start = self.typed.rfind("\n", 0, offset) + 1
        line = self.typed[start:].partition("\n")[0]
        return Place("", self.typed.count("\n", 0, start) + 1, offset - start + 1, line)


def _offset_before(step: TextReplacement, before: str, offset: int) -> int:
    growth = 0
    for match in step.pattern.finditer(before):
        if match.start() + growth > offset:
            break
        old, new = len(match[0]), len(step.replace(match))
        if offset < match.start() + growth + new:
            return offset - growth if old == new else match.start()
        growth += new - old
    return offset - growth
