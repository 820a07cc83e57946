"""Finding the basis of a written tableau, and pivoting a tableau to a given basis."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from tutor.engine.tableau import Tableau
from tutor.readers.tableaux.parsed import Key, ParsedTableau
from tutor.readers.tableaux.words import is_artificial

Basis = tuple[int, ...]


def labelled_basis(written: ParsedTableau[Key]) -> tuple[Key, ...] | None:
    """Return the basis that the row labels name, or None if they do not name a whole one."""
    basis = tuple(row.basic for row in written.rows if row.basic is not None)
    return basis if len(set(basis)) == len(written.rows) else None


def unit_basis(written: ParsedTableau[Key], likely: Collection[Key] = ()) -> tuple[Key, ...] | None:
    """Return the basis that the unit columns show, or None if some row is left without one.

    Each row takes the column that is nearest to a unit column with its 1 there. A column in
    `likely` wins a tie.
    """

    def rank(r: int, k: int) -> tuple[object, ...]:
        column = written.variables[k]
        costs = (row.cells[column].value for row in written.objectives if column in row.cells)
        is_named = written.rows[r].basic == column
        return (
            _cells_off_unit(written, r, column),
            any(costs),
            not is_named,
            column not in likely,
            -k,
        )

    pairs = [
        (r, k)
        for r, row in enumerate(written.rows)
        for k, column in enumerate(written.variables)
        if column not in row.cells or row.cells[column].value
    ]
    basis: dict[int, Key] = {}
    for r, k in sorted(pairs, key=lambda pair: rank(*pair)):
        if r not in basis and written.variables[k] not in basis.values():
            basis[r] = written.variables[k]
    return tuple(basis[r] for r in sorted(basis)) if len(basis) == len(written.rows) else None


def _cells_off_unit(written: ParsedTableau[Key], r: int, column: Key) -> int:
    """Count the cells in which a column differs from the unit column of row `r`."""
    if column not in written.rows[r].cells:
        return 0 if written.rows[r].basic == column else len(written.rows) + 1
    return sum(
        row.cells[column].value != int(i == r)
        for i, row in enumerate(written.rows)
        if column in row.cells
    )


def evident_basis(written: ParsedTableau[Key]) -> tuple[Key, ...] | None:
    """Return the labelled basis, unless it fits badly and the unit columns show another."""

    def distance(basis: Sequence[Key]) -> int:
        return sum(_cells_off_unit(written, r, column) for r, column in enumerate(basis))

    labelled = labelled_basis(written)
    if written.is_dictionary or (labelled is not None and distance(labelled) < 2):
        return labelled
    units = unit_basis(written)
    return units if labelled is None or (units and not distance(units)) else labelled


def first_basis(written: ParsedTableau[str]) -> tuple[str, ...] | None:
    """Return the basis of the first tableau.

    The artificials' objective entries are ignored, because they are not 0 before pricing out.
    """
    unpriced = [
        replace(row, cells={x: a for x, a in row.cells.items() if not is_artificial(x)})
        for row in written.objectives
    ]
    return evident_basis(replace(written, objectives=tuple(unpriced)))


def neighbours(tableau: Tableau, columns: Sequence[int]) -> Iterator[Basis]:
    """Yield the bases that are one pivot away, with the rows in the same order."""
    for r, row in enumerate(tableau.rows):
        for j in columns:
            if row[j] and j not in tableau.basis:
                yield (*tableau.basis[:r], j, *tableau.basis[r + 1 :])


def pivoted_to(tableau: Tableau, basis: Basis, real_width: int) -> Tableau | None:
    """Return `tableau` pivoted to `basis`.

    The result is None if the basis is singular, or leaves out a row that is not redundant.
    """
    wanted = set(basis)
    for j in basis:
        if j not in tableau.basis:
            rows = enumerate(tableau.rows)
            r = next((i for i, row in rows if row[j] and tableau.basis[i] not in wanted), None)
            if r is None:
                return None
            tableau = tableau.pivot(r, j)
    pairs = list(zip(tableau.basis, tableau.rows, strict=True))
    if any(any(row[:real_width]) or row[-1] for j, row in pairs if j not in wanted):
        return None
    return replace(tableau, rows=tuple(map(dict(pairs).__getitem__, basis)), basis=basis)
