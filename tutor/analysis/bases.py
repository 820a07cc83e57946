"""Basic solutions: any choice of columns, its kind, and its neighbours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from tutor.engine.basis import SingularBasisError, tableau_of
from tutor.engine.numbers import ZERO
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau

Kind = Literal["singular", "infeasible", "degenerate", "feasible"]


@dataclass(frozen=True)
class BasicSolution:
    basis: tuple[int, ...]
    tableau: Tableau | None
    dependent: int | None = None
    """If singular, a column that is a combination of those before it."""

    @property
    def kind(self) -> Kind:
        if self.tableau is None:
            return "singular"
        if self.tableau.infeasible_rows():
            return "infeasible"
        return "degenerate" if self.tableau.degenerate() else "feasible"


def basic_solution(form: StandardForm, basis: Sequence[int]) -> BasicSolution:
    """The solution of a form with no artificials for one choice of basic columns."""
    try:
        return BasicSolution(tuple(basis), tableau_of(form, basis))
    except SingularBasisError as error:
        return BasicSolution(tuple(basis), None, error.column)


def all_bases(form: StandardForm) -> Iterator[BasicSolution]:
    for basis in combinations(range(len(form.columns)), len(form.equations)):
        yield basic_solution(form, basis)


def neighbours(tableau: Tableau) -> list[tuple[int, int]]:
    """The row and column of every swap of one variable that gives another basis."""
    return [(i, j) for j in tableau.nonbasic() for i, row in enumerate(tableau.rows) if row[j]]


def stays_feasible(tableau: Tableau, row: int, column: int) -> bool:
    """Whether that swap gives a feasible basis."""
    theta = tableau.rows[row][-1] / tableau.rows[row][column]
    return theta >= 0 and all(other[-1] >= theta * other[column] for other in tableau.rows)


def is_consistent(form: StandardForm) -> bool:
    """Whether the equations have a solution, in variables of any sign."""
    width = len(form.columns)
    rows = [[*(e.terms.get(j, ZERO) for j in range(width)), e.rhs] for e in form.equations]
    return width not in DomainMatrix(rows, (len(rows), width + 1), QQ).rref()[1]
