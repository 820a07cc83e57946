"""The tableau with Cj above it, whose Zj and Cj − Zj rows are worked out afresh each time."""

from collections.abc import Sequence

from tutor.document.blocks import Block
from tutor.document.tableau_view import RowKey, TableauLayout
from tutor.engine.events import Pivot
from tutor.engine.row_update import RowUpdate
from tutor.engine.tableau import Tableau
from tutor.notation.notation import Notation
from tutor.notation.presenter import PER_UNIT, Presenter


class CjZj(Presenter):
    notation = Notation(
        "cj-zj",
        "Cj above, a cB column, Zj and Cj − Zj below",
        "Cj − Zj",
        "cj − zj",
        TableauLayout(top=("costs", "names"), bottom=("zj", "objective"), left=("cb", "label")),
        objective_label="Cj − Zj",
    )
    rate_name = "(Cj − Zj)"

    def objective_row(self) -> str:
        z, constant = self.words.symbol, self.words.signs.constant
        includes = (
            f", which includes the constant {self.words.number(constant)}" if constant else ""
        )
        return (
            f"Cj is each variable's coefficient in {z}, and cB repeats it for the basic ones. Zj "
            f"is the sum of cB × entry down a column; under RHS it shows {z}{includes}."
        )

    def entry_meaning(self) -> str:
        return f"Cj − Zj is the change in {self.words.symbol} {PER_UNIT}."

    def first_tableau(self, tableau: Tableau) -> list[Block]:
        return [self.objective_row()]

    def new_objective(self, tableau: Tableau) -> list[Block]:
        return [self.objective_row()]

    def row_request(self, label: str, is_objective: bool) -> str:
        if is_objective:
            return f"Type the new {label} row, and then {self.words.symbol} under RHS."
        return super().row_request(label, is_objective)

    def row_hints(self, update: RowUpdate, pivot: Pivot) -> tuple[str, str]:
        idea, how = super().row_hints(update, pivot)
        if update.role == "objective":
            constant = self.words.signs.constant
            plus = f" plus the constant {self.words.number(constant)}" if constant else ""
            how = (
                "Zj is the sum of cB × entry down a column. Take it from Cj; under RHS, give "
                f"that sum{plus}."
            )
        return idea, how

    def stale_rows(self, waiting: Sequence[RowKey]) -> Sequence[RowKey]:
        return ("zj", "objective")

    def _after_row_operations(self, pivot: Pivot) -> list[str]:
        words = self.words
        cost, entering = words.number(words.signs.costs[pivot.entering]), words.name(pivot.entering)
        return [f"Then put cB = {cost} beside {entering}, and work out Zj and Cj − Zj afresh."]
