"""A moving position in a text, and errors that point at it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from tutor.readers.text.notes import brief
from tutor.support.errors import InputError, Place

_SPACE = re.compile(r"\s*+")
_WORD = re.compile(r"\S{1,60}")


class GrammarError(InputError):
    """The text breaks this format's grammar. Unlike a text past a limit, it may suit another."""


class Cursor:
    """A position in `text`, which is the file without its comments but with nothing moved."""

    def __init__(self, file: str, text: str) -> None:
        self.text = text
        self.position = 0
        self.end = len(text)
        self.start = 0
        """Where an error points: the start of whatever was last looked at."""
        self._file = file
        self._counted = (0, 1)

    def enter(self, start: int, end: int) -> None:
        """Move to `start`, and read no further than `end`."""
        self.position = self.start = start
        self.end = end

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self._next(), self.end)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = self.peek(pattern)
        if match:
            self.start, self.position = match.span()
        return match

    def expect(self, pattern: re.Pattern[str], wanted: str, fix: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        raise self.unexpected(wanted, fix)

    def unexpected(self, wanted: str, fix: str) -> GrammarError:
        word = self.take(_WORD)
        if word:
            return GrammarError(f"“{brief(word[0])}” stands where {wanted} should be", fix)
        self.start = self.position
        return GrammarError(f"{wanted} is missing here", fix)

    def rest(self) -> str:
        return self.text[self.position : self.end]

    def is_done(self) -> bool:
        return self._next() == self.end

    def ends_line(self) -> bool:
        return self.is_done() or self.text.find("\n", self.position, self._next()) >= 0

    def line(self) -> int:
        """The line of `start`, counted on from the last call so that many notes stay cheap."""
        offset, line = self._counted if self._counted[0] <= self.start else (0, 1)
        self._counted = (self.start, line + self.text.count("\n", offset, self.start))
        return self._counted[1]

    @contextmanager
    def locating_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            line, column = self.line(), self.start - self.text.rfind("\n", 0, self.start)
            place = Place("", line, column, self._file.split("\n", line)[line - 1])
            raise type(error)(error.cause, error.fix, place) from None

    def _next(self) -> int:
        space = _SPACE.match(self.text, self.position, self.end)
        return space.end() if space else self.position


def not_linear(what: str) -> InputError:
    return InputError(
        f"{what} cannot be part of a linear program",
        "remove this part, or use a solver built for such models",
    )
