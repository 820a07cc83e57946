"""The tableau with Cj above it, whose Zj and Cj − Zj rows are worked out afresh each time."""

from collections.abc import Sequence

from tutor.document.blocks import Block
from tutor.document.tableau_view import RowKey, TableauLayout
from tutor.engine.events import Pivot
from tutor.engine.numbers import ZERO
from tutor.engine.tableau import Tableau
from tutor.notation.notation import Notation
from tutor.notation.presenter import PER_UNIT, Presenter
from tutor.notation.row_sums import column_sums, multiple, row_sums, summed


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
    updates_objective_row = False
    objective_source = "the Zj under RHS and the Cj − Zj row say"

    def objective_row(self, tableau: Tableau) -> str:
        z, cb = self.words.symbol, self.words.labels.symbol("cB")
        return (
            f"Cj is each variable's coefficient in {z}, and {cb} repeats it for the basic "
            f"variables. Zj is the sum of {cb} × entry down a column, and the last row is Cj "
            f"minus Zj. Under RHS, Zj is the value of {z}{self._constant()}."
        )

    def _constant(self) -> str:
        constant = self.words.signs.constant
        return f", once the constant {self.words.number(constant)} is added" if constant else ""

    def _zj_working(self, tableau: Tableau) -> list[Block]:
        words, signs = self.words, self.words.signs
        products = [
            multiple(words, signs.costs[j], f"{words.name(j)} row", row)
            for j, row in zip(tableau.basis, tableau.rows, strict=True)
            if signs.costs[j]
        ]
        if not products:
            return [
                f"Every {words.labels.symbol('cB')} is 0, so Zj is 0 under each variable, and Cj "
                "− Zj equals Cj."
            ]
        if signs.constant:
            products.append(("+ the constant", [*[ZERO] * tableau.width, signs.constant]))
        zj, costs = column_sums(products), signs.costs[: tableau.width]
        differences = [c - z for c, z in zip(costs, zj, strict=False)]
        groups = [
            [*summed(words, products), ("= Zj", zj)],
            [("Cj", costs), ("− Zj", [-z for z in zj[:-1]]), ("= Cj − Zj", differences)],
        ]
        return row_sums(words, groups)

    def entry_meaning(self) -> str:
        return f"For a nonbasic variable, Cj − Zj is the change in {self.words.symbol} {PER_UNIT}."

    def first_tableau(self, tableau: Tableau) -> list[Block]:
        return [self.objective_row(tableau), *self._zj_working(tableau)]

    def new_objective(self, tableau: Tableau) -> list[Block]:
        return [self.objective_row(tableau), *self._zj_working(tableau)]

    def stale_rows(self, waiting: Sequence[RowKey]) -> Sequence[RowKey]:
        return ("zj", "objective")

    def _new_objective_row(self, after: Tableau, pivot: Pivot) -> list[Block]:
        words = self.words
        cost, entering = words.number(words.signs.costs[pivot.entering]), words.name(pivot.entering)
        lead = (
            f"Then put {words.labels.symbol('cB')} = {cost} beside {entering}, and work out Zj "
            "and Cj − Zj afresh."
        )
        return [lead, *self._zj_working(after)] if words.works_every_cell else [lead]
