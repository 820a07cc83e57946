"""The features of a finished run of the engine, by which an exercise is verified."""

from collections.abc import Iterator

from tutor.engine.events import Infeasible, Optimal, PrimalPivot, Unbounded
from tutor.engine.run import Run
from tutor.engine.tableau import Tableau
from tutor.exercises.spec import SMALL_DENOMINATOR, ExerciseSpec, Feature


def feature_of(run: Run) -> Feature:
    """Return the run's feature. If it has several, a special verdict comes before degeneracy."""
    match run.verdict:
        case Infeasible():
            return "infeasible"
        case Unbounded():
            return "unbounded"
        case Optimal(other=other) if other:
            return "multiple-optima"
    if any(pivot.theta == 0 for pivot in _primal_pivots(run)):
        return "degenerate"
    return "two-phase" if run.form.has_artificials else "plain"


def meets(run: Run, spec: ExerciseSpec) -> bool:
    """Whether the run has the feature and the number of pivots of the spec.

    Only a degenerate exercise may have a tie, and then only in the ratio test.
    """
    pivots = _primal_pivots(run)
    degenerate = any(tableau.degenerate() for tableau in tableaux(run))
    return (
        feature_of(run) == spec.feature
        and len(run.pivots) == len(pivots) == spec.pivots
        and degenerate == (spec.feature == "degenerate")
        and all(len(pivot.pricing.best) == 1 for pivot in pivots)
        and run.cycle is None
    )


def _primal_pivots(run: Run) -> list[PrimalPivot]:
    return [pivot for pivot in run.pivots if isinstance(pivot, PrimalPivot)]


def tableaux(run: Run) -> Iterator[Tableau]:
    return map(run.after, range(len(run.events)))


def has_small_denominators(run: Run) -> bool:
    """Whether the fractions of every tableau are easy enough for pencil and paper."""
    return largest_denominator(run) <= SMALL_DENOMINATOR


def largest_denominator(run: Run) -> int:
    rows = (row for tableau in tableaux(run) for row in (*tableau.rows, tableau.cost_row))
    return max(int(number.denominator) for row in rows for number in row)
