"""Typing the new tableau, row by row, in place of the old one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tutor.diagnosis.arithmetic import find_slip
from tutor.diagnosis.mistakes import right, wrong
from tutor.document.blocks import Block, Lines
from tutor.document.tableau_view import ColumnKey, RowKey
from tutor.engine.events import Pivot
from tutor.engine.row_update import RHS, RowRole, RowUpdate
from tutor.engine.tableau import Row, Tableau
from tutor.notation.grid import Grid
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.practice.task import Outcome, Task
from tutor.readers.text.written_number import WrittenNumber


@dataclass(frozen=True)
class TypeRow(Task):
    """The task of typing one row of the new tableau.

    The pivot row comes first, then each other row that changes, then the objective row. `done`
    counts the rows that have been typed.
    """

    before: Tableau
    after: Tableau
    pivot: Pivot
    done: int = 0

    @property
    def order(self) -> list[RowKey]:
        pivot = self.pivot
        others = [i for i, m in enumerate(pivot.multipliers) if m and i != pivot.row]
        return [pivot.row, *others, "objective"]

    @property
    def row(self) -> RowKey:
        return self.order[self.done]

    @property
    def following(self) -> "TypeRow | None":
        return replace(self, done=self.done + 1) if self.done + 1 < len(self.order) else None

    @property
    def update(self) -> RowUpdate:
        row, r = self.row, self.pivot.row
        old = self.before.rows[row] if isinstance(row, int) else self.before.cost_row
        role: RowRole = "objective" if row == "objective" else "pivot" if row == r else "other"
        return RowUpdate(old, self.before.rows[r], self.after.rows[r], self.pivot.entering, role)

    def cells(self, words: Wording, tableau: Tableau | None = None) -> list[int]:
        """Return the columns to type, from left to right."""
        columns = presenter(words).shown_columns(tableau or self.after)
        return [RHS, *columns] if "rhs" in words.notation.layout.left else [*columns, RHS]

    def fields(self, words: Wording) -> Sequence[str]:
        return [_heading(words, j) for j in self.cells(words)]

    def place_of(self, words: Wording, row: RowKey | None, column: ColumnKey | None) -> int | None:
        keys = self._keys(words)
        return keys.index(column) if row == self.row and column in keys else None

    def prompt(self, words: Wording) -> list[Block]:
        word, update = words.notation.row_word, self.update
        ask = presenter(words).row_request(self._label(words, self.after), self.row == "objective")
        columns = self.cells(words, self.before)
        header = ("", *(_heading(words, j) for j in columns))
        old = (
            f"old {self._label(words, self.before)} {word}",
            *self._shown(words, update.old, columns),
        )
        return [f"{ask} It was:", Lines([header, old])]

    def board(self, grid: Grid, cursor: int, entries: Sequence[str]) -> Grid:
        finished, words = self.order[: self.done], grid.words
        rows = [
            (self.after if i in finished else self.before).rows[i]
            for i in range(len(self.before.rows))
        ]
        keys = self._keys(words)
        typed = {(self.row, key): entry or "?" for key, entry in zip(keys, entries, strict=True)}
        waiting = presenter(words).stale_rows(self.order[self.done + 1 :])
        blank = {(row, key): "" for row in waiting for key in keys}
        marks = Marks(
            entering=self.pivot.entering,
            cursor=(self.row, keys[cursor]),
            written=blank | typed,
            finished=tuple(finished),
        )
        tableau = replace(self.before, rows=tuple(rows), basis=self.after.basis)
        return replace(grid, tableau=tableau, marks=marks, title=f"{grid.title}, in the making")

    def check(self, words: Wording, numbers: Sequence[WrittenNumber]) -> Outcome:
        cells = self.cells(words)
        slip = find_slip(words, self.update, dict(zip(cells, numbers, strict=True)))
        if slip is None:
            message = f"The {self._label(words, self.after)} {words.notation.row_word} is right."
            return Outcome(right(message), self.following)
        field = cells.index(slip.column)
        message = (
            f"For {self.fields(words)[field]} you have {slip.found.text}. {slip.cause} It should "
            f"be {slip.working}."
        )
        return Outcome(wrong(slip.kind, " ".join(message.split())), field=field)

    def hints(self, words: Wording) -> tuple[str, str, str]:
        numbers = ", ".join(self._shown(words, self.update.new, self.cells(words)))
        return *presenter(words).row_hints(self.update, self.pivot), f"The numbers are {numbers}."

    def _keys(self, words: Wording) -> list[ColumnKey]:
        return ["rhs" if j == RHS else j for j in self.cells(words)]

    def _label(self, words: Wording, tableau: Tableau) -> str:
        return words.name(tableau.basis[self.row]) if isinstance(self.row, int) else words.row_label

    def _shown(self, words: Wording, row: Row, columns: Sequence[int]) -> list[str]:
        return [
            words.number(words.signs.factor(self.row == "objective", j == RHS) * row[j])
            for j in columns
        ]


def _heading(words: Wording, column: int) -> str:
    if column == RHS:
        return words.notation.value_heading
    return words.name(column)
