"""Cuts a line into cells at its commas, semicolons, tabs, bars or spaces."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

from tutor.readers.tableaux.parsed import EMPTY
from tutor.readers.tableaux.words import PHRASES
from tutor.readers.text.characters import VULGAR
from tutor.readers.text.notes import brief
from tutor.readers.text.numbers import read_number
from tutor.readers.text.written_number import WrittenNumber
from tutor.support.errors import InputError, Place

_LONGEST_LINE = 10_000
_LONGEST_WORK = 500_000

# Each character is replaced by one other, so that columns stay where they were.
_SAME_WIDTH = str.maketrans(
    dict.fromkeys("‐‑‒–—―−﹣－", "-")
    | dict.fromkeys("│┃║¦", "|")
    | dict.fromkeys("↓↑←→⇐⇒⇓⇑⟵⟶◀▶◄►▲▼✓⎡⎢⎣⎤⎥⎦\xa0\u2009\u202f\u200b\ufeff", " ")
)
_ARROW = re.compile(r"<-{1,3}(?!\d)|-{1,3}>|<(?=\s*$)|^\s*>")
_MATRIX_ROW = re.compile(r"\s*+\[\s*+[^\s\]]++\s++[^\s\]].*\]\s*")
_RULE = re.compile(r"[-=_+|:~\s,;\u2500-\u257f]*")
_TOKEN = re.compile(
    "|".join(
        (
            *PHRASES,
            r"(?<=[\s|])-?[zwp] ?= ?[^\s|]+",
            r"(?:[-+] (?=\d)|[\[(] )?[^\s|]+(?: / [^\s|]+)?(?: [\])]| \(≈?-?\d+\.[-\de]+\))?",
        )
    ),
    re.IGNORECASE,
)
_MONTH = r"(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"\d\d?[-./ ]+{_MONTH}(?:[-./ ]+\d+)?|{_MONTH}[-./ ]+\d+"
    r"|(?:\d\d?([-./])\d\d?\1\d{2,4}|\d{4}([-./])\d\d?\2\d\d?)(?:[ T][\d:]+)?",
    re.IGNORECASE,
)
_BIG_M = re.compile(r"(?<![^\W\d])M(?!\w)")
_NUMERIC = re.compile(rf"(?:-?[zwpZWP] ?= ?)?[-+*\[(<{{≈ ]*(?:[.,]?[\d{VULGAR}]|M(?!\w))")
_MARKED = re.compile(r"\[(.*)\]|\(([^()]*)\)|<(.*)>|\{(.*)\}|\*?([^*]+)\*|\*([^*]+)")
_SPACED_NUMBER = re.compile(r"-?\d+ (?:\d+/\d+|\d{3}(?:[.,]\d+)?)")
_SHORT_NAME = re.compile(r"[^\W\d]\S?|[^\W\d]\S*\d")
_SENTENCE = re.compile(r"\b[a-z]++ [a-z]++ [a-z]++[.:]|\w [-+] \w++ [-+=] ")
_TUPLE = re.compile(r"(?<!\w)[(\[][^()\[\],]*,[^()\[\],]*,")


@dataclass(frozen=True)
class TextCell:
    text: str
    line: Place
    column: int

    @property
    def place(self) -> Place:
        return replace(self.line, column=self.column)

    @property
    def is_numeric(self) -> bool:
        """Whether the cell is meant as a number, however badly written."""
        return bool(_NUMERIC.match(self.text) or _DATE.fullmatch(self.text))

    @property
    def is_empty(self) -> bool:
        return not self.text.strip("-.·")

    @property
    def is_marked(self) -> bool:
        return bool(_MARKED.fullmatch(self.text))

    def number(self) -> WrittenNumber:
        if self.is_empty:
            return EMPTY
        text = re.sub(r"^-?[zwpZWP] ?= ?", "", self.text)
        if marked := _MARKED.fullmatch(text):
            text = marked[marked.lastindex or 0].strip()
        if _DATE.fullmatch(text):
            raise InputError(
                f"“{brief(text)}” is a date: a spreadsheet has probably changed a fraction",
                "format the cells as text, type the fraction again, and save",
                self.place,
            )
        try:
            exact = re.sub(r"^≈| \(≈?-?\d+\.[-\de]+\)$", "", text)
            return WrittenNumber(text, read_number(exact))
        except InputError as error:
            raise error.at(self.place) from None


@dataclass(frozen=True)
class TextLine:
    place: Place
    text: str
    cells: tuple[TextCell, ...]
    is_delimited: bool

    @cached_property
    def filled(self) -> list[TextCell]:
        return [cell for cell in self.cells if cell.text not in ("", "=", ":")]

    @cached_property
    def numbers(self) -> int:
        """How many cells are numbers, or 0 in a line with a vector or an inequality."""
        if _TUPLE.search(self.text) or any(cell.text in ("≤", "≥") for cell in self.cells[:3]):
            return 0
        return sum(cell.is_numeric for cell in self.cells)

    @cached_property
    def number_run(self) -> range:
        """The longest range of `filled` that holds only numbers, or dashes in place of them."""
        kinds = [cell.is_numeric or cell.is_empty for cell in self.filled]
        groups = (list(g) for key, g in groupby(range(len(kinds)), kinds.__getitem__) if key)
        return max((range(g[0], g[-1] + 1) for g in groups), key=len, default=range(0))

    @property
    def is_prose(self) -> bool:
        return bool(_SENTENCE.search(self.text) or _TUPLE.search(self.text))

    def refuse_big_m(self) -> None:
        for cell in self.cells:
            if cell.is_numeric and _BIG_M.search(cell.text):
                raise big_m(cell.place)


def big_m(place: Place) -> InputError:
    return InputError(
        "this is the Big-M method, which is not marked",
        "work the problem by the two-phase method, or give only the tableaux that follow the "
        "last artificial variable, without the artificial columns",
        place,
    )


def text_lines(text: str, file: str) -> Iterator[TextLine]:
    """Yield each line cut into cells, leaving out horizontal rules."""
    size = 0
    for number, raw in enumerate(text.split("\n"), 1):
        place, size = Place(file, number, 1, raw), size + len(raw) + 1
        if len(raw) > _LONGEST_LINE or size > _LONGEST_WORK:
            what, limit = (
                ("work", _LONGEST_WORK) if size > _LONGEST_WORK else ("line", _LONGEST_LINE)
            )
            cause = f"the {what} is longer than the limit of {limit:,} characters"
            raise InputError(cause, "mark a few tableaux at a time, of a smaller problem", place)
        line = _ARROW.sub(lambda arrow: " " * len(arrow[0]), raw.translate(_SAME_WIDTH))
        if _MATRIX_ROW.fullmatch(line):
            line = line.replace("[", " ", 1).rstrip().removesuffix("]")
        if not _RULE.fullmatch(line):
            yield _cut(line, place)
        elif not line.strip(",;| \t"):
            yield TextLine(place, "", (), False)


def _cut(line: str, place: Place) -> TextLine:
    for delimiter in ";\t|,":
        if delimiter in line:
            cells = tuple(_delimited(line, delimiter, place))
            if len(cells) > 1 and not any(_holds_several_cells(cell, len(cells)) for cell in cells):
                return TextLine(place, line, cells, True)
    tokens = (
        TextCell(plain(match[0]), place, match.start() + 1) for match in _TOKEN.finditer(line)
    )
    return TextLine(place, line, tuple(cell for cell in tokens if cell.text), False)


def _delimited(line: str, delimiter: str, place: Place) -> Iterator[TextCell]:
    mark = re.escape(delimiter)
    start, end = 0, len(line)
    if delimiter == "|":
        start = line.index("|") + 1 if line.lstrip().startswith("|") else 0
        end = line.rindex("|") if line.rstrip().endswith("|") else end
    field = re.compile(rf' *+(?:=?"((?:[^"]|"")*+)" *+(?![^{mark}])|([^{mark}]*+))')
    while start <= end and (match := field.match(line, start, end)):
        group = match.lastindex or 0
        text = plain(match[group].strip().removeprefix("'"))
        if delimiter == ";":
            # Semicolons are used where the comma is the decimal mark.
            text = re.sub(r"^([^.,]*\d),(\d[^.,]*)$", r"\1.\2", text)
        yield TextCell(text, place, match.start(group) + 1)
        start = match.end() + 1


def _holds_several_cells(cell: TextCell, count: int) -> bool:
    """Whether a cell holds several entries, as it does where bars only set off the values."""
    if " " not in cell.text or (count > 4 and _SPACED_NUMBER.fullmatch(cell.text)):
        return False
    return any(
        all(map(_NUMERIC.match, pair)) or all(map(_SHORT_NAME.fullmatch, pair))
        for pair in pairwise(_TOKEN.findall(cell.text))
    )


def plain(text: str) -> str:
    """Return `text` without Markdown and LaTeX."""
    text = re.sub(r"\\[dt]?frac\{(-?\d+)\}\{(\d+)\}", r"\1/\2", text)
    text = re.sub(r"\\(?:bar|overline)\{(\w)\}", "\\1\u0304", text)
    return " ".join(re.sub(r"\*\*|__|[\\`$]|</?(?:sub|b)>", "", text).split())
