"""The revised simplex method: the same pivots, worked from B⁻¹ and the original columns."""

from collections.abc import Sequence

from tutor.document.blocks import Block, Bullets, Lines
from tutor.engine.basis import inverse, kept_equations, prices_from_inverse
from tutor.engine.events import Pivot
from tutor.engine.numbers import ONE, ZERO, Q, total
from tutor.engine.tableau import Tableau
from tutor.notation.wording import Wording
from tutor.support.english import counted, listing


def _column(words: Wording, tableau: Tableau, j: int) -> list[Q]:
    return [words.form.equations[i].terms.get(j, ZERO) for i in kept_equations(words.form, tableau)]


def _tuple(words: Wording, numbers: Sequence[Q]) -> str:
    shown = [*map(words.n, numbers[: 2 * words.most]), *["…"] * (len(numbers) > 2 * words.most)]
    return f"({', '.join(shown)})"


def _matrix(words: Wording, name: str, rows: Sequence[Sequence[Q]]) -> list[Block]:
    if not 0 < len(rows) <= words.most:
        return []
    texts = [list(map(words.n, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in texts]
    middle = (len(rows) - 1) // 2
    return [
        Lines([(f"{name} =" if i == middle else "", f"[ {line} ]") for i, line in enumerate(lines)])
    ]


def basis_matrix(words: Wording, tableau: Tableau) -> list[Block]:
    columns = [_column(words, tableau, j) for j in tableau.basis]
    b = [words.form.equations[i].rhs for i in kept_equations(words.form, tableau)]
    return [
        f"B is made of the columns of {words.names(tableau.basis)} in the equations, and xB = "
        f"B⁻¹b = B⁻¹{_tuple(words, b)} = {_tuple(words, tableau.column(-1))}.",
        *_matrix(words, "B", list(zip(*columns, strict=True))),
    ]


def price(words: Wording, tableau: Tableau) -> list[Block]:
    p = prices_from_inverse(words.form, tableau)

    def worked(j: int) -> str:
        column = _column(words, tableau, j)
        paid = total(price * a for price, a in zip(p, column, strict=True))
        working = (
            f"{words.n(words.costs[j])} − {words.numerals.factor(paid)} = "
            f"{words.n(tableau.cost_row[j])}"
        )
        return (
            f"{words.name(j)}: p·{_tuple(words, column)} = {words.n(paid)}, so its reduced cost "
            f"is {working}."
        )

    nonbasic = sorted(tableau.nonbasic(), key=tableau.cost_row.__getitem__)
    items = [worked(j) for j in sorted(nonbasic[: words.most])]
    if more := len(nonbasic) - len(items):
        items.append(f"{counted(more, 'more column')} would be no lower.")
    costs = _tuple(words, [words.costs[j] for j in tableau.basis])
    lead = (
        f"The basic costs in {words.tableau_symbol} are cB = {costs}, so the prices are p = cB "
        f"B⁻¹ = {_tuple(words, p)}. A variable with column A and cost c has the reduced cost c − "
        "p·A"
    )
    return [f"{lead}:", Bullets(items)] if items else [f"{lead}."]


def prices_and_duals(words: Wording) -> list[Block]:
    """Why p may differ in sign from the dual values."""
    negated = [equation.name for equation in words.form.equations if equation.sign < 0]
    reasons = [f"for the change from {words.z} to {words.z}′"] * words.is_flipped
    reasons += [f"where a row was multiplied by −1 ({listing(negated, words.most)})"] * bool(
        negated
    )
    return (
        [f"The dual values are the prices p, with the sign reversed {listing(reasons)}."]
        if reasons
        else []
    )


def entering_column(words: Wording, tableau: Tableau, column: int) -> str:
    original, y = (
        _tuple(words, _column(words, tableau, column)),
        _tuple(words, tableau.column(column)),
    )
    return (
        f"Only this column is worked out: y = B⁻¹A = B⁻¹{original} = {y}. The basic variables "
        "move by −y."
    )


def update(words: Wording, before: Tableau, pivot: Pivot) -> list[Block]:
    r, leaving = pivot.row, words.name(pivot.leaving)
    row = inverse(words.form, before)[r]
    scaled = [(y - ONE * (i == r)) / pivot.element for i, y in enumerate(pivot.multipliers)]
    return [
        f"One column of B changes, so B⁻¹ changes by a rank-one matrix. With e the unit column for "
        f"{leaving}, and {words.n(pivot.element)} the pivot, new B⁻¹ = B⁻¹ − u v, where:",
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


def step(words: Wording, before: Tableau, after: Tableau, pivot: Pivot) -> str:
    x, d, new = (
        _tuple(words, v)
        for v in (before.values(), before.direction(pivot.entering), after.values())
    )
    return f"x + θd = {x} + {words.n(pivot.theta)} × {d} = {new}."
