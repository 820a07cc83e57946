"""What is highlighted in a tableau."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tutor.document.tableau_view import ColumnKey, RowKey
from tutor.engine.numbers import Q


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
