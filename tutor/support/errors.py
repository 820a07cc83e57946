"""The one error that bad input raises: where, why, and what to do about it."""

import re
from dataclasses import dataclass, replace

# C0 and C1 controls except tab and newline, bidirectional overrides, and lone surrogates.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_EXCERPT = 72


def printable(text: str) -> str:
    """`text` without the characters that a terminal would obey instead of show."""
    return _CONTROLS.sub("", text)


@dataclass(frozen=True)
class Place:
    """A spot in a file. Lines and columns count from 1; 0 means not known."""

    file: str = ""
    line: int = 0
    column: int = 0
    text: str = ""

    def __str__(self) -> str:
        numbers = [str(n) for n in (self.line, self.column) if n]
        return ":".join([self.file or "problem", *numbers] if numbers else [self.file])

    def excerpt(self) -> list[str]:
        """The line, cut to fit a terminal, with a caret under the column."""
        if not self.text.strip():
            return []
        column = max(self.column - 1, 0)
        start = max(0, min(column - _EXCERPT // 2, len(self.text) - _EXCERPT))
        before = ("…" if start else "") + self.text[start:column]
        after = self.text[column : start + _EXCERPT]
        after += "…" if start + _EXCERPT < len(self.text) else ""
        before, after = (printable(part).replace("\t", " ") for part in (before, after))
        return [before + after, " " * len(before) + "^"] if self.column else [before + after]


class InputError(ValueError):
    """Input that cannot be used. `str()` gives the whole report."""

    def __init__(self, cause: str, fix: str = "", place: Place | None = None) -> None:
        super().__init__(cause, fix, place)
        self.cause = cause
        self.fix = fix
        self.place = place or Place()

    def at(self, place: Place) -> "InputError":
        return InputError(self.cause, self.fix, place)

    def in_file(self, file: str) -> "InputError":
        return self.at(replace(self.place, file=file))

    def __str__(self) -> str:
        where = str(self.place)
        lines = [f"{where}: {self.cause}" if where else self.cause]
        lines += [f"    {line}" for line in self.place.excerpt()]
        lines += [f"Fix: {self.fix}"] if self.fix else []
        return printable("\n".join(lines))
