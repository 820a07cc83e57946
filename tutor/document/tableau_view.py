"""A tableau as cells of text, which a renderer can draw without knowing its notation."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

RowKind = Literal["costs", "names", "zj", "objective", "ratio"]
ColumnKind = Literal["cb", "label", "equals", "z", "rhs", "y", "theta"]
RowKey = int | RowKind
ColumnKey = int | ColumnKind
"""A number is a row or a column of the body. The kinds are the ones around the body."""
Look = Literal[
    "", "label", "quiet", "candidate", "entering", "leaving", "pivot", "changed", "wrong", "cursor"
]


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    look: Look = ""
    before: str = ""
    after: str = ""
    """Marks on each side of the text, so that a highlight also shows without colour."""

    def __str__(self) -> str:
        return f"{self.before}{self.text}{self.after}"


@dataclass(frozen=True)
class TableauLayout:
    """The rows above and below the body, and the columns on each side of it."""

    top: tuple[RowKind, ...] = ("names", "objective")
    bottom: tuple[RowKind, ...] = ()
    left: tuple[ColumnKind, ...] = ("label",)
    right: tuple[ColumnKind, ...] = ("rhs", "theta")
    is_table: bool = True
    """False if the rows read as equations, with no headings and no dividing lines."""


class TableauView(ABC):
    """Cells are made on demand, so only the part on show costs anything."""

    title: str

    @property
    @abstractmethod
    def layout(self) -> TableauLayout: ...

    @property
    @abstractmethod
    def height(self) -> int:
        """The number of rows in the body."""

    @property
    @abstractmethod
    def body_columns(self) -> Sequence[int]: ...

    @property
    @abstractmethod
    def has_ratios(self) -> bool:
        """Whether the θ column has anything in it."""

    @property
    @abstractmethod
    def has_spaced_cells(self) -> bool:
        """Whether a cell may hold spaces, as 3 − 2M does, so that columns need a wider gap."""

    @abstractmethod
    def cell(self, row: RowKey, column: ColumnKey) -> Cell: ...

    @property
    def rows(self) -> list[RowKey]:
        return [*self.layout.top, *range(self.height), *self.layout.bottom]

    @property
    def columns(self) -> list[ColumnKey]:
        """The columns that have something to show."""
        every: list[ColumnKey] = [*self.layout.left, *self.body_columns, *self.layout.right]
        return [key for key in every if key != "theta" or self.has_ratios]
