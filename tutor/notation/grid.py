"""A tableau laid out in a notation, with its marks. Cells are made on demand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from tutor.engine.big_m import times_m
from tutor.engine.numbers import Q
from tutor.engine.tableau import Tableau
from tutor.notation.notation import ColumnKind, RowKind
from tutor.notation.wording import Wording

RowKey = int | RowKind
ColumnKey = int | ColumnKind
Look = Literal[
    "", "label", "quiet", "candidate", "entering", "leaving", "pivot", "changed", "wrong", "cursor"
]


@dataclass(frozen=True)
class Marks:
    candidates: tuple[int, ...] = ()
    entering: int | None = None
    ratios: tuple[Q | None, ...] | None = None
    least: tuple[int, ...] = ()
    leaving: int | None = None
    """A row. With `entering`, it marks the pivot."""
    changed: tuple[int, int] | None = None
    """The row and column of the pivot just made."""

    dual_ratios: tuple[Q | None, ...] | None = None
    """One for each column; `least` then holds columns."""
    cells: frozenset[tuple[RowKey, ColumnKey]] = frozenset()
    """Cells that the text refers to."""
    cursor: tuple[RowKey, ColumnKey] | None = None
    written: Mapping[tuple[RowKey, ColumnKey], str] = field(default_factory=dict)
    """What stands in a cell in place of its number, while the learner types."""
    finished: tuple[RowKey, ...] = ()

    @property
    def focus(self) -> tuple[int | None, int | None]:
        """The row and column to keep in view."""
        if self.cursor:
            i, j = self.cursor
            return i if isinstance(i, int) else None, j if isinstance(j, int) else self.entering
        row = next(iter(self.least), None) if self.leaving is None else self.leaving
        column = next(iter(self.candidates), None) if self.entering is None else self.entering
        return self.changed or (row, column)


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    look: Look = ""
    before: str = ""
    after: str = ""
    """Signs on each side that say what the colour says."""

    def __str__(self) -> str:
        return f"{self.before}{self.text}{self.after}"


def shown_columns(words: Wording, tableau: Tableau) -> list[int]:
    return tableau.nonbasic() if words.notation.is_dictionary else list(range(tableau.width))


@dataclass(frozen=True)
class Grid:
    words: Wording
    tableau: Tableau
    marks: Marks
    title: str

    @cached_property
    def body_columns(self) -> list[int]:
        return shown_columns(self.words, self.tableau)

    @property
    def bottom(self) -> tuple[RowKind, ...]:
        ratios: tuple[RowKind, ...] = () if self.marks.dual_ratios is None else ("ratio",)
        return (*self.words.notation.bottom, *ratios)

    @property
    def right(self) -> tuple[ColumnKind, ...]:
        return self.words.notation.right

    @property
    def focus(self) -> tuple[int | None, int | None]:
        return self.marks.focus

    @property
    def rows(self) -> list[RowKey]:
        return [*self.words.notation.top, *range(len(self.tableau.rows)), *self.bottom]

    @property
    def columns(self) -> list[ColumnKey]:
        """The columns that have something to show."""
        notation = self.words.notation
        every: list[ColumnKey] = [*notation.left, *self.body_columns, *self.right]
        return [c for c in every if c != "theta" or self.marks.ratios is not None]

    def cell(self, row: RowKey, column: ColumnKey) -> Cell:
        marks = self.marks
        if (text := marks.written.get((row, column))) is not None:
            named = text and self.words.notation.is_dictionary and isinstance(column, int)
            cell = Cell(f"+ ({text}) {self.words.name(int(column))}" if named else text, "label")
        else:
            cell = self._cell(row, column)
        if (row, column) != marks.cursor:
            return cell
        text = self.words.name(column) if row == "names" and isinstance(column, int) else cell.text
        return Cell(text, "cursor", "‹" * (column != "label"), "‹" if column == "label" else "›")

    def _cell(self, row: RowKey, column: ColumnKey) -> Cell:
        if row == "names":
            return self._heading(column)
        if column == "label":
            return self._label(row)
        if row == "ratio":
            ratios = self.marks.dual_ratios
            return self._ratio(ratios, column, "▲") if isinstance(column, int) else Cell()
        if column == "equals":
            return Cell("=", "quiet")
        if column == "theta":
            return self._ratio(self.marks.ratios, row, "◀") if isinstance(row, int) else Cell()
        number = self.number(row, column)
        if number is None:
            return Cell()
        look = self._look(row, column, number)
        text = self.words.numerals.cell(number)
        if self.words.notation.is_dictionary and isinstance(column, int):
            text = self._term(number, column)
        if (row, column) in self.marks.cells:
            return Cell(text, "leaving", after="*" * bool(text))
        return Cell(text, look, "[", "]") if look == "pivot" else Cell(text, look)

    def number(self, row: RowKey, column: ColumnKey) -> Q | None:
        """The number that stands in a cell, if one does."""
        words, tableau = self.words, self.tableau
        match row, column:
            case int(i), int(j):
                return words.cell(tableau, i, j)
            case int(i), "rhs":
                return tableau.rows[i][-1]
            case int(i), "cb":
                return words.costs[tableau.basis[i]]
            case "objective", int(j):
                return words.entry(tableau, j)
            case "costs", int(j):
                return words.costs[j]
            case "zj", int(j):
                return words.costs[j] - words.entry(tableau, j)
            case "zj", "rhs":
                return words.corner(tableau)
            case "objective", "rhs" if "zj" not in words.notation.bottom:
                return words.corner(tableau)
            case _, "z":
                return Q(int(row == "objective"))
        return None

    def _term(self, number: Q, column: int) -> str:
        numerals = self.words.numerals
        show = numerals.factor if times_m(number) else numerals.cell
        size = "" if abs(number) == 1 else f"{show(abs(number))} "
        return f"{'−' if number < 0 else '+'} {size}{self.words.name(column)}" if number else ""

    def _heading(self, column: ColumnKey) -> Cell:
        words, dictionary = self.words, self.words.notation.is_dictionary
        if isinstance(column, int):
            if column == self.marks.entering:
                return Cell(words.name(column), "entering", after="↓")
            return Cell("" if dictionary else words.name(column), "label")
        if column == "theta":
            return Cell("" if self.marks.ratios is None else "θ", "label")
        names = {"label": "Basis", "cb": "cB", "z": words.symbol, "rhs": "RHS"}
        return Cell("" if dictionary else names[column], "label")

    def _label(self, row: RowKey) -> Cell:
        if isinstance(row, int):
            name = self.words.name(self.tableau.basis[row])
            if row == self.marks.leaving:
                return Cell(name, "leaving", after="←")
            changed = self.marks.changed and self.marks.changed[0] == row
            return Cell(
                name, "entering" if changed else "label", after="✓" * (row in self.marks.finished)
            )
        return Cell(
            {"costs": "Cj", "zj": "Zj", "ratio": "ratio"}.get(row, self.words.row_label), "label"
        )

    def _ratio(self, ratios: tuple[Q | None, ...] | None, place: int, sign: str) -> Cell:
        if ratios is None:
            return Cell()
        ratio = ratios[place]
        if ratio is None:
            return Cell("–", "quiet")
        text = self.words.numerals.cell(ratio)
        return Cell(text, "leaving", after=sign) if place in self.marks.least else Cell(text)

    def _look(self, row: RowKey, column: ColumnKey, number: Q) -> Look:
        marks = self.marks
        if column == "rhs" and isinstance(row, int) and number < 0:
            return "wrong"
        if row in marks.finished:
            return "changed"
        if column == marks.entering:
            return "pivot" if row == marks.leaving else "entering"
        if row == marks.leaving:
            return "leaving"
        if row == "objective" and column in marks.candidates:
            return "candidate"
        if marks.changed and (row == marks.changed[0] or column == marks.changed[1]):
            return "changed"
        return "quiet" if number == 0 and column != "rhs" else ""
