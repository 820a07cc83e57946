"""Whether an optimum is the only one. A zero reduced cost alone does not settle that."""

from collections.abc import Iterator, Sequence

from tutor.engine.events import OtherOptimum
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau


def zero_cost_columns(form: StandardForm, tableau: Tableau) -> list[int]:
    """Nonbasic columns with c̄ = 0, apart from the other halves of basic free variables."""
    basic = set(tableau.basis)
    zero = (j for j in tableau.nonbasic() if tableau.cost_row[j] == 0)
    return [j for j in zero if form.other_half.get(j) not in basic]


def other_optimum(form: StandardForm, tableau: Tableau) -> OtherOptimum | None:
    """An optimal point that differs in the problem's own variables, if there is one."""
    columns = zero_cost_columns(form, tableau)
    for j in columns:
        if found := _along(form, tableau, j, j):
            return found
    # Each edge has θ = 0, yet a combination of them may lead on. Search the optimal face.
    face = [j for j in range(tableau.width) if tableau.cost_row[j] == 0]
    for costs in _search_objectives(form, columns, tableau.width):
        search = tableau.priced(costs)
        while (entering := next((j for j in face if search.cost_row[j] < 0), None)) is not None:
            if found := _along(form, search, entering, None):
                return found
            search = search.pivot(search.min_ratio_rows(entering)[0], entering)
    return None


def _search_objectives(form: StandardForm, columns: Sequence[int], width: int) -> Iterator[list[Q]]:
    """Objectives, of which at least one can fall if the optimal face has a second point."""
    plain = {j for j in columns if j not in form.other_half}
    if plain:
        yield [-ONE if j in plain else ZERO for j in range(width)]
    for j in columns:
        if j in form.other_half:
            yield [
                -ONE if k == j else ONE if k == form.other_half[j] else ZERO for k in range(width)
            ]


def _along(form: StandardForm, tableau: Tableau, j: int, edge: int | None) -> OtherOptimum | None:
    """The far end of column j's edge, unless the edge has no length."""
    limiting = tableau.min_ratio_rows(j)
    theta = tableau.rows[limiting[0]][-1] / tableau.rows[limiting[0]][j] if limiting else ONE
    if theta == 0:
        return None
    moved = [x + theta * d for x, d in zip(tableau.values(), tableau.direction(j), strict=True)]
    return OtherOptimum(form.point(moved), edge, endless=not limiting)
