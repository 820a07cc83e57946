"""Refusing work by a method that is not marked, so that it is never called wrong."""

from collections.abc import Mapping

from tutor.engine.row_update import RHS
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau
from tutor.marking.reference import raw_costs
from tutor.readers.tableaux.lines import big_m
from tutor.readers.tableaux.parsed import IndexedTableau
from tutor.support.errors import InputError

_LEAST_M = 10


def refuse_other_methods(
    form: StandardForm, first: IndexedTableau, correct: Mapping[int, Tableau]
) -> None:
    """Raise InputError for a single auxiliary x0, an infeasible start, or Big-M."""
    if any(column.name == "x0" for column in form.columns[form.real_width :]):
        raise InputError(
            "phase 1 with one auxiliary variable x0 for all the constraints is not marked",
            "give each constraint that needs one its own artificial, or start at phase 2",
            first.place,
        )
    if not correct:
        return
    for written_row, row in zip(first.rows, correct[2].rows, strict=True):
        if row[-1] < 0 and written_row.cells[RHS].value < 0:
            raise InputError(
                "the work starts with a negative basic variable; dual simplex pivots, and other "
                "methods that start from an infeasible basis, are not marked",
                "make each right-hand side ≥ 0, add artificial variables, and use two phases",
                written_row.place,
            )
    if form.has_artificials and _has_numeric_m(form, first, correct):
        raise big_m(first.objectives[0].place)


def _has_numeric_m(
    form: StandardForm, first: IndexedTableau, correct: Mapping[int, Tableau]
) -> bool:
    """Return whether the objective row is z + M w for a large number M, priced out or not."""
    cells = {j: typed.value for j, typed in first.objectives[0].cells.items() if j != RHS}
    for w, z in (
        (correct[1].cost_row, correct[2].cost_row),
        (raw_costs(form, 1), raw_costs(form, 2)),
    ):
        for sign in (1, -1):
            sizes = {(sign * a - z[j]) / w[j] for j, a in cells.items() if w[j]}
            rest_fits = all(sign * a == z[j] for j, a in cells.items() if not w[j])
            if rest_fits and len(sizes) == 1 and min(sizes) >= _LEAST_M:
                return all(any(s * a != w[j] for j, a in cells.items()) for s in (1, -1))
    return False
