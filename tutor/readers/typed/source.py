"""The text that is read, and the way back from a spot in it to the text that was typed."""

import re
from collections.abc import Callable
from typing import NamedTuple

from tutor.support.errors import InputError, Place

QUOTED = r'(?:"[^"\n]*+")++'


class Refusal(Exception):
    """An InputError at an offset in the rewritten text."""

    def __init__(self, error: InputError, offset: int) -> None:
        super().__init__(error, offset)
        self.error = error
        self.offset = offset


class Rewrite(NamedTuple):
    pattern: re.Pattern[str]
    replace: Callable[[re.Match[str]], str]
    cues: tuple[str, ...]


def rewrite(pattern: str, replacement: str | Callable[[re.Match[str]], str], *cues: str) -> Rewrite:
    """A substitution that leaves quoted names alone. It must keep every newline.

    Every match holds one of the `cues`, if any are given. Looking for those first is far quicker.
    """

    def replace(match: re.Match[str]) -> str:
        if match["quoted"]:
            return match[0]
        return replacement if isinstance(replacement, str) else replacement(match)

    return Rewrite(re.compile(f"(?P<quoted>{QUOTED})|{pattern}", re.MULTILINE), replace, cues)


class Source:
    def __init__(self, typed: str) -> None:
        self.typed = self.text = typed
        self._history: list[tuple[Rewrite, str]] = []

    def apply(self, *rewrites: Rewrite) -> None:
        for step in rewrites:
            if step.cues and not any(cue in self.text for cue in step.cues):
                continue
            text = step.pattern.sub(step.replace, self.text)
            if text != self.text:
                self._history.append((step, self.text))
                self.text = text

    def place(self, offset: int) -> Place:
        """Only an error needs this, so it replays the rewrites instead of keeping a map."""
        for step, before in reversed(self._history):
            offset = _offset_before(step, before, offset)
        start = self.typed.rfind("\n", 0, offset) + 1
        line = self.typed[start:].partition("\n")[0]
        return Place("", self.typed.count("\n", 0, start) + 1, offset - start + 1, line)


def _offset_before(step: Rewrite, before: str, offset: int) -> int:
    growth = 0
    for match in step.pattern.finditer(before):
        if match.start() + growth > offset:
            break
        old, new = len(match[0]), len(step.replace(match))
        if offset < match.start() + growth + new:
            return offset - growth if old == new else match.start()
        growth += new - old
    return offset - growth
