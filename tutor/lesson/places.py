"""Where each key of a TOML text stands. The TOML parser does not say."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from tutor.support.errors import Place

KeyPath = tuple[str | int, ...]

_TOKEN = re.compile(
    r'"""(?:[^"\\]|\\.|"(?!""))*+"{3,5}'
    r"|'''.*?'{3,5}"
    r'|"(?:[^"\\\n]|\\.)*+"'
    r"|'[^'\n]*'"
    r"|#[^\n]*|[A-Za-z0-9_+:-]+|[^ \t]",
    re.DOTALL,
)


@dataclass(frozen=True)
class Places:
    """The places of the keys in valid TOML. The text is scanned when one is first needed."""

    file: str
    text: str = field(default="", repr=False)

    def key(self, path: KeyPath) -> Place:
        return self._nearest(path, 0)

    def value(self, path: KeyPath) -> Place:
        return self._nearest(path, 1)

    def lines_above(self, path: KeyPath) -> int:
        """How many lines of the file come before the text of a string value."""
        place = self.value(path)
        starts_below = place.text[place.column - 1 :].rstrip() in ('"""', "'''")
        return place.line if starts_below else place.line - 1

    def within(self, path: KeyPath, inner: Place) -> Place:
        """A place inside a string value, whose line is counted from the top of the file."""
        outer = self.value(path)
        if not inner.line:
            return outer
        line = inner.line
        found = self.line(line)
        if inner.text.strip() and inner.text in found.text:
            start = found.text.rindex(inner.text)
            return replace(found, column=start + max(inner.column, 1))
        # Escapes make the string differ from the file: point at the key, and quote the string.
        return Place(self.file, outer.line, 0, inner.text or outer.text)

    def line(self, number: int, column: int = 1) -> Place:
        lines = self.text.split("\n")
        number = max(1, min(number, len(lines)))
        return Place(self.file, number, column, lines[number - 1])

    def _nearest(self, path: KeyPath, part: int) -> Place:
        if not self.text:
            return Place(self.file)
        while path and path not in self._offsets:
            path = path[:-1]
        if not path and part:
            return Place(self.file)  # The value came from the user's options, not from the file.
        offset = self._offsets[path][part] if path else 0
        starts = [0, *(match.end() for match in re.finditer("\n", self.text))]
        number = bisect_right(starts, offset)
        return self.line(number, offset - starts[number - 1] + 1)

    @cached_property
    def _offsets(self) -> dict[KeyPath, tuple[int, int]]:
        """The offsets of each key and of its value. Keys of inline tables are left out."""
        offsets: dict[KeyPath, tuple[int, int]] = {}
        lengths: dict[KeyPath, int] = {}
        table: KeyPath = ()
        for tokens in self._statements():
            words, start = [token[0] for token in tokens], tokens[0].start()
            if words[0] == "[":
                table = ()
                for name in _names(words):
                    table = (
                        (*table, lengths[table] - 1, name) if table in lengths else (*table, name)
                    )
                offsets.setdefault(table, (start, start))
                if words[1] == "[":
                    lengths[table] = lengths.get(table, 0) + 1
                    table = (*table, lengths[table] - 1)
                    offsets[table] = (start, start)
            else:
                equals = words.index("=")
                path = (*table, *_names(words[:equals]))
                offsets[path] = (start, tokens[equals + 1].start())
                offsets.setdefault(path[: len(table) + 1], (start, start))
        return offsets

    def _statements(self) -> Iterator[list[re.Match[str]]]:
        tokens: list[re.Match[str]] = []
        depth = 0
        for token in _TOKEN.finditer(self.text + "\n"):
            depth += {"[": 1, "{": 1, "]": -1, "}": -1}.get(token[0], 0)
            if token[0] == "\n" and depth == 0 and tokens:
                yield tokens
                tokens = []
            elif token[0][0] not in "#\n":
                tokens.append(token)


def _names(words: list[str]) -> list[str]:
    return [word.strip("\"'") for word in words if word not in ("[", "]", ".")]
