"""For each kind of mistake, the exercises in which a learner can make it."""

from collections.abc import Callable
from dataclasses import dataclass

from tutor.engine.events import Pivot
from tutor.engine.problem import Problem
from tutor.engine.run import Run
from tutor.engine.tableau import Row, Tableau
from tutor.exercises.spec import ExerciseSpec
from tutor.support.options import MethodName, Rule

PivotTest = Callable[[Tableau, Pivot], bool]
"""Says whether a mistake can be made at a pivot, given the tableau in which it is chosen."""


@dataclass(frozen=True)
class MistakeTarget:
    """The specs to generate from, and a test that some pivot of the exercise must pass."""

    specs: tuple[ExerciseSpec, ...]
    test: PivotTest = lambda tableau, pivot: True
    rule: Rule = "dantzig"
    method: MethodName = "two-phase"

    def suits(self, problem: Problem) -> bool:
        """Whether the method can start. The dual method needs a dual feasible slack basis."""
        return self.method != "dual" or (
            all(problem.sign * cost > 0 for cost in problem.objective.values())
            and all(row.relation != "=" for row in problem.constraints)
        )

    def can_occur_in(self, run: Run) -> bool:
        steps = zip(map(run.before, run.pivot_events), run.pivots, strict=True)
        return any(self.test(tableau, pivot) for tableau, pivot in steps)


def _two_worsening_columns(tableau: Tableau, pivot: Pivot) -> bool:
    """Whether two reduced costs are positive and differ.

    Choosing the larger one is diagnosed as a mix-up of signs, so a second is needed.
    """
    return len({cost for cost in tableau.cost_row[:-1] if cost > 0}) > 1


def _largest_entry_worsens(tableau: Tableau, pivot: Pivot) -> bool:
    return max(tableau.cost_row[:-1]) >= -tableau.cost_row[pivot.entering]


def _zero_in_the_column(tableau: Tableau, pivot: Pivot) -> bool:
    return 0 in pivot.multipliers


def _negative_ratio_is_smallest(tableau: Tableau, pivot: Pivot) -> bool:
    """Whether a row with a negative entry would win the ratio test if its sign were dropped."""
    j = pivot.entering
    return any(row[j] < 0 and row[-1] / -row[j] < pivot.theta for row in tableau.rows)


def _distinct_ratios(least: int) -> PivotTest:
    return lambda tableau, pivot: len(set(tableau.ratios(pivot.entering)) - {None}) >= least


def _zero_beside_positive(tableau: Tableau, pivot: Pivot) -> bool:
    return pivot.theta == 0 and any(tableau.ratios(pivot.entering))


def _top_row_is_not_blands(tableau: Tableau, pivot: Pivot) -> bool:
    return min(tableau.min_ratio_rows(pivot.entering)) != pivot.row


def _values_of_both_signs(tableau: Tableau, pivot: Pivot) -> bool:
    return any(row[-1] > 0 for row in tableau.rows)


def _pivot_row_of_both_signs(tableau: Tableau, pivot: Pivot) -> bool:
    return any(tableau.rows[pivot.row][j] > 0 for j in tableau.nonbasic())


def _looks_finished(tableau: Tableau, pivot: Pivot) -> bool:
    """Whether the objective has moved, and only one column still improves it, and only slightly."""
    slight = tableau.cost_row[pivot.entering] >= -1
    return tableau.cost != 0 and len(tableau.improving()) == 1 and slight


def _other_rows(tableau: Tableau, pivot: Pivot) -> list[Row]:
    """The constraint rows that the pivot row is subtracted from."""
    return [row for i, row in enumerate(tableau.rows) if i != pivot.row and row[pivot.entering]]


def _divides_and_subtracts(tableau: Tableau, pivot: Pivot) -> bool:
    return pivot.element != 1 and bool(_other_rows(tableau, pivot))


def _multipliers_of_both_signs(tableau: Tableau, pivot: Pivot) -> bool:
    return len({row[pivot.entering] > 0 for row in _other_rows(tableau, pivot)}) == 2


def _every_row_changes(tableau: Tableau, pivot: Pivot) -> bool:
    return all(pivot.multipliers)


def _theta_in_thirds(tableau: Tableau, pivot: Pivot) -> bool:
    return pivot.theta.denominator == 3


_SMALL = (ExerciseSpec(2, 2, 2, "plain"),)
_TALL = (ExerciseSpec(2, 3, 2, "plain"),)
_WIDE = (ExerciseSpec(3, 2, 2, "plain"),)
_SQUARE = (ExerciseSpec(3, 3, 3, "plain"),)
_TWO_PHASE = (ExerciseSpec(2, 3, 3, "two-phase"),)

DEFAULT_TARGET = MistakeTarget(_TALL)
"""The target for the mistakes that can be made in any exercise with two pivots."""

MISTAKE_TARGETS = {
    "not-improving": MistakeTarget(_SQUARE, _two_worsening_columns),
    "sign-mix-up": MistakeTarget(_WIDE, _largest_entry_worsens),
    "zero-pivot": MistakeTarget(_TALL, _zero_in_the_column),
    "negative-pivot": MistakeTarget(_TALL, _negative_ratio_is_smallest),
    "ratio-upside-down": MistakeTarget(_SMALL, _distinct_ratios(2)),
    "not-least-ratio": MistakeTarget(_TALL, _distinct_ratios(3)),
    "zero-ratio-skipped": MistakeTarget(
        (ExerciseSpec(2, 3, 3, "degenerate"),), _zero_beside_positive
    ),
    "bland-tie": MistakeTarget(
        (ExerciseSpec(2, 2, 2, "degenerate"),), _top_row_is_not_blands, "bland"
    ),
    "feasible-row": MistakeTarget(_TWO_PHASE, _values_of_both_signs, method="dual"),
    "dual-pivot-sign": MistakeTarget(_TWO_PHASE, _pivot_row_of_both_signs, method="dual"),
    "stopped-early": MistakeTarget(_TALL, _looks_finished),
    "wrong-verdict": MistakeTarget(
        (ExerciseSpec(2, 2, 1, "unbounded"), ExerciseSpec(2, 3, 2, "infeasible"), *_TWO_PHASE)
    ),
    "value-from-objective-row": MistakeTarget(_WIDE),
    "misread-value": MistakeTarget(_WIDE),
    "pivot-row-not-divided": MistakeTarget(_SMALL, _divides_and_subtracts),
    "multiplier-sign": MistakeTarget(_TALL, _multipliers_of_both_signs),
    "old-pivot-row": MistakeTarget(_SMALL, _divides_and_subtracts),
    "rhs-forgotten": MistakeTarget(_TALL, _divides_and_subtracts),
    "row-forgotten": MistakeTarget(_TALL, _every_row_changes),
    "rounded-decimal": MistakeTarget(_SMALL, _theta_in_thirds),
    "arithmetic": MistakeTarget(_SMALL, _divides_and_subtracts),
    "first-tableau": MistakeTarget(_TWO_PHASE),
}
