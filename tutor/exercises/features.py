"""What a finished run shows. This is the engine's word on an exercise."""

from collections.abc import Iterator

from tutor.engine.events import Infeasible, Optimal, PrimalPivot, Unbounded
from tutor.engine.run import Run
from tutor.engine.tableau import Tableau
from tutor.exercises.order import KIND_DENOMINATOR, Feature, Order


def feature_of(run: Run) -> Feature:
    """The most striking one, if there are several."""
    match run.verdict:
        case Infeasible():
            return "infeasible"
        case Unbounded():
            return "unbounded"
        case Optimal(other=other) if other:
            return "multiple-optima"
    if any(pivot.theta == 0 for pivot in choices(run)):
        return "degenerate"
    return "two-phase" if run.form.has_artificials else "plain"


def meets(run: Run, order: Order) -> bool:
    """Only a degenerate exercise may have a tie, and then only in the ratio test."""
    pivots = choices(run)
    degenerate = any(tableau.degenerate() for tableau in tableaux(run))
    return (
        feature_of(run) == order.feature
        and len(run.pivots) == len(pivots) == order.pivots
        and degenerate == (order.feature == "degenerate")
        and all(len(pivot.pricing.best) == 1 for pivot in pivots)
        and run.cycle is None
    )


def choices(run: Run) -> list[PrimalPivot]:
    return [pivot for pivot in run.pivots if isinstance(pivot, PrimalPivot)]


def tableaux(run: Run) -> Iterator[Tableau]:
    return map(run.after, range(len(run.events)))


def is_kind(run: Run) -> bool:
    """Fit for pencil and paper."""
    return largest_denominator(run) <= KIND_DENOMINATOR


def largest_denominator(run: Run) -> int:
    rows = (row for tableau in tableaux(run) for row in (*tableau.rows, tableau.cost_row))
    return max(int(number.denominator) for row in rows for number in row)
