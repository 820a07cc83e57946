"""Tableaux whose objective row is the equation for z, with every variable on the left."""

from typing import ClassVar

from tutor.document.tableau_view import TableauLayout
from tutor.engine.tableau import Tableau
from tutor.notation.notation import Notation
from tutor.notation.presenter import PER_UNIT, Presenter


class ZRow(Presenter):
    notation = Notation(
        "z-row",
        "Row 0 on top, with a z column",
        "row 0 entry",
        "zj − cj",
        TableauLayout(left=("label", "z")),
    )
    rate_name = "change per unit"
    place: ClassVar[str] = "Row 0, at the top,"

    def objective_row(self, tableau: Tableau) -> str:
        return (
            f"{self.place} is the objective with every variable moved to the left, which reverses "
            f"their signs: {self._objective_equation(tableau)}. The nonbasic variables are 0, so "
            f"under RHS it holds {self.words.symbol}."
        )

    def entry_meaning(self) -> str:
        return (
            f"The {self.words.notation.entry} of a nonbasic variable is minus the change in "
            f"{self.words.symbol} {PER_UNIT}."
        )


class BottomRow(ZRow):
    notation = Notation(
        "bottom-row",
        "The objective row at the bottom",
        "bottom-row entry",
        "zj − cj",
        TableauLayout(top=("names",), bottom=("objective",)),
    )
    place = "The bottom row"
