"""Between the phases: the last artificials go, and the real objective comes in."""

from dataclasses import replace

from tutor.engine.basis import phase_costs
from tutor.engine.events import DriveOut, PhaseStarted, RowDropped
from tutor.engine.legality import drive_out_fault
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau


def artificial_rows(form: StandardForm, tableau: Tableau) -> list[int]:
    return [i for i, j in enumerate(tableau.basis) if form.is_artificial(j)]


def replacements(form: StandardForm, tableau: Tableau, row: int) -> list[int]:
    """The columns that can take the place of the artificial in `row`."""
    return [j for j in range(tableau.width) if not drive_out_fault(form, tableau, row, j)]


def next_removal(form: StandardForm, tableau: Tableau) -> DriveOut | RowDropped | None:
    """The event that removes the first artificial that is basic at 0, if one is left."""
    row = next(iter(artificial_rows(form, tableau)), None)
    if row is None:
        return None
    if columns := replacements(form, tableau, row):
        return DriveOut.on(tableau, row, columns[0])
    return _drop_row(form, tableau, row)


def _drop_row(form: StandardForm, tableau: Tableau, row: int) -> RowDropped:
    """The event that drops a redundant row.

    The first basis was an identity, so its columns tell which equations this row is made of.
    """
    artificial = tableau.basis[row]
    equation = form.start.index(artificial)
    sign = form.equations[equation].sign
    combination = {
        other.name: -sign * other.sign * tableau.rows[row][j]
        for other, j in zip(form.equations, form.start, strict=True)
        if j != artificial and tableau.rows[row][j]
    }
    return RowDropped(row, artificial, equation, combination)


def phase_two(form: StandardForm, tableau: Tableau) -> PhaseStarted:
    real = tableau.truncated(form.real_width)
    return PhaseStarted(replace(real.priced(phase_costs(form, 2), form.constant), phase=2))
