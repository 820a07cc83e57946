"""Reads the header: the line that names a tableau's columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.readers.tableaux.lines import TextCell, TextLine
from tutor.readers.tableaux.words import ColumnKind, Vocabulary, spelling
from tutor.support.errors import InputError

_NUMBERS: tuple[ColumnKind, ...] = ("variable", "rhs", "z")


@dataclass(frozen=True)
class Header:
    line: TextLine
    cells: tuple[TextCell, ...]
    kinds: tuple[ColumnKind, ...]

    @cached_property
    def numbers(self) -> list[int]:
        """The positions of the columns that make up the tableau proper."""
        return self.where(*_NUMBERS)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.cells[k].text for k in self.where("variable"))

    @cached_property
    def lead(self) -> tuple[ColumnKind, ...]:
        """The kinds of the columns to the left of the tableau proper."""
        return self.kinds[: self.numbers[0]]

    @cached_property
    def tail(self) -> tuple[ColumnKind, ...]:
        """The kinds of the headed columns to the right of the tableau proper."""
        return tuple(
            self.kinds[k]
            for k in range(self.numbers[-1] + 1, len(self.kinds))
            if self.cells[k].text not in ("", "=")
        )

    def where(self, *kinds: ColumnKind) -> list[int]:
        return [k for k, kind in enumerate(self.kinds) if kind in kinds]

    def with_kind(self, k: int, kind: ColumnKind) -> "Header":
        return replace(self, kinds=(*self.kinds[:k], kind, *self.kinds[k + 1 :]))


def read_header(line: TextLine, under: Sequence[TextLine], words: Vocabulary) -> Header | None:
    """Return `line` as a Header, or None. `under` is the next few lines that are not blank."""
    if not under or under[0].numbers < 1 or len(line.filled) < 2 or line.numbers:
        return None
    if _states_value(line) or line.is_prose:
        return None
    below = max(under, key=lambda row: len(row.number_run))
    kinds = tuple(words.heading(cell.text) if cell.text else "other" for cell in line.cells)
    header = _one_rhs(_with_ambiguous_resolved(Header(line, line.cells, kinds), words))
    names = header.variables
    if not names or below.numbers < 2:
        return None
    sure = sum(_is_surely_variable(name, words) for name in names)
    if 2 * sure <= len(names) and not (sure and len(names) == words.width):
        return None
    if not header.where("rhs"):
        if len(names) < max(words.width, 2) or len(below.number_run) <= len(names):
            return None
        header = _with_unnamed_rhs(header, any(map(_states_value, under)))
    _refuse_repeats(header)
    return header


def _is_surely_variable(name: str, words: Vocabulary) -> bool:
    short = len(name) == 1 or (len(name) == 2 and name[1].isupper())
    return short or not spelling(name).isalpha() or bool(words.names.find(name))


def _with_ambiguous_resolved(header: Header, words: Vocabulary) -> Header:
    """Use the problem's number of variables to decide the headings that may or may not be one."""
    texts = [cell.text for cell in header.cells]
    for k in sorted(header.where("z"), key=lambda k: (texts[k] not in ("w", "r"), -k)):
        # w, r and p are also the names of slacks.
        if len(header.variables) < words.width:
            header = header.with_kind(k, "variable")
    for k in header.where("rhs"):
        if words.names.find(texts[k]) and len(header.variables) < words.width:
            header = header.with_kind(k, "variable")
    variables = header.where("variable")
    for k in variables[:1] + variables[-1:]:
        if len(header.variables) > words.width and not _is_surely_variable(texts[k], words):
            if k == variables[0]:
                header = header.with_kind(k, "label")
            elif not any(variables[0] < rhs for rhs in header.where("rhs")):
                header = header if header.where("rhs") else header.with_kind(k, "rhs")
            elif header.where("rhs")[-1] < k:
                header = header.with_kind(k, "other")
    return header


def _one_rhs(header: Header) -> Header:
    """Keep only the last right-hand side column, and make the others labels.

    B and XB head the basis in some books and the values in others, and b may be a variable too.
    """
    texts = [cell.text for cell in header.cells]
    variables = header.where("variable")
    if texts.count("b") == 2 and variables and texts[variables[-1]] == "b":
        header = header.with_kind(variables[-1], "rhs")
    for k in header.where("rhs")[:-1]:
        header = header.with_kind(k, "label")
    return header


def _states_value(line: TextLine) -> bool:
    return any("=" in cell.text for cell in line.cells[:2])


def _with_unnamed_rhs(header: Header, on_left: bool) -> Header:
    """Add the missing RHS heading: first for rows such as `x4 = 20  1  2`, and otherwise last."""
    first, last = header.numbers[0], header.numbers[-1]
    k = first - 1 if on_left else last + 1
    if (
        header.line.is_delimited
        and 0 <= k < len(header.cells)
        and header.cells[k].text in ("", "=")
    ):
        return header.with_kind(k, "rhs")
    if on_left:
        k += 1
    cell = TextCell("RHS", header.line.place, 1)
    cells = (*header.cells[:k], cell, *header.cells[k:])
    return Header(header.line, cells, (*header.kinds[:k], "rhs", *header.kinds[k:]))


def _refuse_repeats(header: Header) -> None:
    seen = set()
    for k in header.where("variable"):
        cell = header.cells[k]
        if spelling(cell.text) in seen:
            cause = f"two columns are headed {cell.text}"
            raise InputError(cause, "give each column its own name", cell.place)
        seen.add(spelling(cell.text))
