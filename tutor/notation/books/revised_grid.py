"""What the revised method keeps in place of a tableau: B⁻¹, the prices, xB and one column."""

from dataclasses import dataclass, replace
from functools import cached_property

from tutor.document.tableau_view import Cell, ColumnKey, Look, RowKey, TableauLayout
from tutor.engine.basis import inverse, kept_equations, prices_from_inverse
from tutor.engine.numbers import Q
from tutor.engine.tableau import Row
from tutor.notation.grid import Grid


@dataclass(frozen=True)
class RevisedGrid(Grid):
    """Its body columns count the equations, not the variables."""

    @cached_property
    def body_columns(self) -> list[int]:
        return list(range(len(self.tableau.rows)))

    @cached_property
    def layout(self) -> TableauLayout:
        layout = self.words.notation.layout
        return (
            layout if self.marks.entering is None else replace(layout, right=("rhs", "y", "theta"))
        )

    @property
    def focus(self) -> tuple[int | None, int | None]:
        return self.marks.focus[0], None

    @cached_property
    def _prices(self) -> list[Q]:
        return prices_from_inverse(self.words.form, self.tableau)

    @cached_property
    def _inverse(self) -> tuple[Row, ...]:
        return inverse(self.words.form, self.tableau)

    def number(self, row: RowKey, column: ColumnKey) -> Q | None:
        match row, column:
            case int(i), int(k):
                return self._inverse[i][k]
            case "objective", int(k):
                return self._prices[k]
            case int(i), "y" if self.marks.entering is not None:
                return self.tableau.rows[i][self.marks.entering]
            case int(), "rhs":
                return super().number(row, column)
        return None

    def _heading(self, column: ColumnKey) -> Cell:
        form, entering = self.words.form, self.marks.entering
        if isinstance(column, int):
            return Cell(form.equations[kept_equations(form, self.tableau)[column]].name, "label")
        if column == "y" and entering is not None:
            return Cell(
                f"{self.words.labels.symbol('y')} of {self.words.name(entering)}",
                "entering",
                after="↓",
            )
        return (
            Cell(self.words.labels.symbol("xB"), "label")
            if column == "rhs"
            else super()._heading(column)
        )

    def _label(self, row: RowKey) -> Cell:
        return (
            Cell(self.words.labels.symbol("p"), "label")
            if row == "objective"
            else super()._label(row)
        )

    def _look(self, row: RowKey, column: ColumnKey, number: Q) -> Look:
        if column == "y":
            return "pivot" if row == self.marks.leaving else "entering"
        if row == self.marks.leaving:
            return "leaving"
        return "quiet" if number == 0 and column != "rhs" else ""
