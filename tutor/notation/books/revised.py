"""The revised simplex method: the same pivots, worked from B⁻¹ and the original columns."""

from collections.abc import Sequence

from tutor.document.blocks import Block, Bullets, Lines
from tutor.engine.basis import inverse, kept_equations, prices_from_inverse
from tutor.engine.events import Pivot
from tutor.engine.numbers import ONE, ZERO, Q, total
from tutor.engine.tableau import Tableau
from tutor.notation.books.reduced_cost import ReducedCost
from tutor.notation.books.revised_grid import RevisedGrid
from tutor.notation.grid import Grid
from tutor.notation.marks import Marks
from tutor.notation.notation import Notation
from tutor.notation.presenter import Presenter
from tutor.notation.wording import Wording
from tutor.support.english import counted, listing


def _column(words: Wording, tableau: Tableau, j: int) -> list[Q]:
    return [words.form.equations[i].terms.get(j, ZERO) for i in kept_equations(words.form, tableau)]


def _tuple(words: Wording, numbers: Sequence[Q]) -> str:
    shown = list(map(words.number, numbers[: 2 * words.most]))
    if len(shown) < len(numbers):
        shown.append("…")
    return f"({', '.join(shown)})"


def _matrix(words: Wording, name: str, rows: Sequence[Sequence[Q]]) -> list[Block]:
    if not 0 < len(rows) <= words.most:
        return []
    texts = [list(map(words.number, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in texts]
    middle = (len(rows) - 1) // 2
    return [
        Lines([(f"{name} =" if i == middle else "", f"[ {line} ]") for i, line in enumerate(lines)])
    ]


def _basis_matrix(words: Wording, tableau: Tableau) -> list[Block]:
    columns = [_column(words, tableau, j) for j in tableau.basis]
    b = [words.form.equations[i].rhs for i in kept_equations(words.form, tableau)]
    return [
        f"B is made of the columns of {words.names(tableau.basis)} in the equations, and xB = "
        f"B⁻¹b = B⁻¹{_tuple(words, b)} = {_tuple(words, tableau.column(-1))}.",
        *_matrix(words, "B", list(zip(*columns, strict=True))),
    ]


class Revised(Presenter):
    notation = Notation(
        "revised",
        "The revised method: B⁻¹, prices and one column",
        "reduced cost",
        "c̄",
        tableau_word="basis",
        first_word="first",
        full=ReducedCost.notation,
    )
    grid_class = RevisedGrid

    def grid(self, tableau: Tableau, marks: Marks, title: str) -> Grid:
        return super().grid(tableau, marks, f"{title}: p and B⁻¹")

    def first_tableau(self, tableau: Tableau) -> list[Block]:
        if not tableau.basis:
            return []
        layout = "Under the constraints' names are the prices p and, below them, B⁻¹."
        return [layout, *_basis_matrix(self.words, tableau)]

    def new_objective(self, tableau: Tableau) -> list[Block]:
        return self.first_tableau(tableau)

    def reduced_costs(self, tableau: Tableau) -> list[Block]:
        words = self.words
        if not tableau.basis:
            return []
        p = prices_from_inverse(words.form, tableau)

        def worked(j: int) -> str:
            column = _column(words, tableau, j)
            paid = total(price * a for price, a in zip(p, column, strict=True))
            working = (
                f"{words.number(words.signs.costs[j])} − {words.numerals.factor(paid)} = "
                f"{words.number(tableau.cost_row[j])}"
            )
            return (
                f"{words.name(j)}: p·{_tuple(words, column)} = {words.number(paid)}, so its "
                f"reduced cost is {working}."
            )

        nonbasic = sorted(tableau.nonbasic(), key=tableau.cost_row.__getitem__)
        items = [worked(j) for j in sorted(nonbasic[: words.most])]
        if more := len(nonbasic) - len(items):
            items.append(f"{counted(more, 'more column')} would be no lower.")
        costs = _tuple(words, [words.signs.costs[j] for j in tableau.basis])
        lead = (
            f"The basic costs in {words.tableau_symbol} are cB = {costs}, so the prices are p = "
            f"cB B⁻¹ = {_tuple(words, p)}. A variable with column A and cost c has the reduced "
            "cost c − p·A"
        )
        return [f"{lead}:", Bullets(items)] if items else [f"{lead}."]

    def update(self, before: Tableau, after: Tableau, pivot: Pivot) -> list[Block]:
        words = self.words
        r, leaving = pivot.row, words.name(pivot.leaving)
        row = inverse(words.form, before)[r]
        scaled = [
            (y - ONE if i == r else y) / pivot.element for i, y in enumerate(pivot.multipliers)
        ]
        return [
            "One column of B changes, so B⁻¹ changes by a rank-one matrix. With e the unit "
            f"column for {leaving}, and {words.number(pivot.element)} the pivot, new B⁻¹ = B⁻¹ − "
            "u v, where:",
            Lines(
                [
                    (
                        "u",
                        f"= (y − e) ÷ {words.numerals.divisor(pivot.element)} = "
                        f"{_tuple(words, scaled)}, a column",
                    ),
                    ("v", f"= the {leaving} row of the old B⁻¹ = {_tuple(words, row)}"),
                ]
            ),
            *_matrix(words, "u v", [[u * v for v in row] for u in scaled]),
        ]

    def entering_column(self, tableau: Tableau, column: int) -> list[Block]:
        if not tableau.basis:
            return []
        original = _tuple(self.words, _column(self.words, tableau, column))
        y = _tuple(self.words, tableau.column(column))
        return [
            f"Only this column is worked out: y = B⁻¹A = B⁻¹{original} = {y}. The basic variables "
            "move by −y."
        ]

    def first_of_tied(self) -> str:
        return f"that comes first in the order {', '.join(self.words.form.names[:3])}, …"

    def pivot_place(self, tableau: Tableau, pivot: Pivot) -> str:
        element, leaving = self.words.number(pivot.element), self.words.name(pivot.leaving)
        return f"The pivot is {element}, the entry of y in the {leaving} row."

    def result(
        self, before: Tableau, after: Tableau, pivot: Pivot, outcome: list[Block]
    ) -> list[Block]:
        words = self.words
        vectors = (before.values(), before.direction(pivot.entering), after.values())
        x, d, new = (_tuple(words, vector) for vector in vectors)
        move = f"x + θd = {x} + {words.number(pivot.theta)} × {d} = {new}."
        return [move, *outcome, *_basis_matrix(words, after)]

    def dual_values(self, tableau: Tableau) -> list[Block]:
        words, z = self.words, self.words.symbol
        if not tableau.basis or any(map(words.form.is_artificial, tableau.basis)):
            return []
        reasons = [f"for the change from {z} to {z}′"] if words.signs.is_flipped else []
        if negated := [equation.name for equation in words.form.equations if equation.sign < 0]:
            reasons.append(f"where a row was multiplied by −1 ({listing(negated, words.most)})")
        if not reasons:
            return []
        return [f"The dual values are the prices p, with the sign reversed {listing(reasons)}."]
