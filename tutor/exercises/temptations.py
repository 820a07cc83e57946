"""For each kind of mistake, an order and a test that a run leaves room for that mistake."""

from collections.abc import Callable
from dataclasses import dataclass

from tutor.engine.events import Pivot
from tutor.engine.problem import Problem
from tutor.engine.run import Run
from tutor.engine.tableau import Row, Tableau
from tutor.exercises.order import Order
from tutor.support.options import MethodName, Rule

Test = Callable[[Tableau, Pivot], bool]
"""Of a pivot, and the tableau in which it is chosen."""


@dataclass(frozen=True)
class Temptation:
    orders: tuple[Order, ...]
    test: Test = lambda tableau, pivot: True
    rule: Rule = "dantzig"
    method: MethodName = "two-phase"

    def suits(self, problem: Problem) -> bool:
        """The dual method is taught from a slack basis that passes the optimality test."""
        return self.method != "dual" or (
            all(problem.sign * cost > 0 for cost in problem.objective.values())
            and all(row.relation != "=" for row in problem.constraints)
        )

    def is_in(self, run: Run) -> bool:
        steps = zip(map(run.before, run.pivot_events), run.pivots, strict=True)
        return any(self.test(tableau, pivot) for tableau, pivot in steps)


def _two_worsening_columns(tableau: Tableau, pivot: Pivot) -> bool:
    """Taking the worse of them would be a mix-up of signs instead."""
    return len({cost for cost in tableau.cost_row[:-1] if cost > 0}) > 1


def _largest_entry_worsens(tableau: Tableau, pivot: Pivot) -> bool:
    return max(tableau.cost_row[:-1]) >= -tableau.cost_row[pivot.entering]


def _zero_in_the_column(tableau: Tableau, pivot: Pivot) -> bool:
    return 0 in pivot.multipliers


def _negative_looks_least(tableau: Tableau, pivot: Pivot) -> bool:
    """Even with its sign dropped."""
    j = pivot.entering
    return any(row[j] < 0 and row[-1] / -row[j] < pivot.theta for row in tableau.rows)


def _distinct_ratios(least: int) -> Test:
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
    """A pivot has been made, and the one gain that is left is slight."""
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


_SMALL = (Order(2, 2, 2, "plain"),)
_TALL = (Order(2, 3, 2, "plain"),)
_WIDE = (Order(3, 2, 2, "plain"),)
_SQUARE = (Order(3, 3, 3, "plain"),)
_TWO_PHASE = (Order(2, 3, 3, "two-phase"),)

ORDINARY = Temptation(_TALL)
"""Some mistakes can be made in any exercise that takes two pivots."""

TEMPTATIONS = {
    "not-improving": Temptation(_SQUARE, _two_worsening_columns),
    "sign-mix-up": Temptation(_WIDE, _largest_entry_worsens),
    "zero-pivot": Temptation(_TALL, _zero_in_the_column),
    "negative-pivot": Temptation(_TALL, _negative_looks_least),
    "ratio-upside-down": Temptation(_SMALL, _distinct_ratios(2)),
    "not-least-ratio": Temptation(_TALL, _distinct_ratios(3)),
    "zero-ratio-skipped": Temptation((Order(2, 3, 3, "degenerate"),), _zero_beside_positive),
    "bland-tie": Temptation((Order(2, 2, 2, "degenerate"),), _top_row_is_not_blands, "bland"),
    "feasible-row": Temptation(_TWO_PHASE, _values_of_both_signs, method="dual"),
    "dual-pivot-sign": Temptation(_TWO_PHASE, _pivot_row_of_both_signs, method="dual"),
    "stopped-early": Temptation(_TALL, _looks_finished),
    "wrong-verdict": Temptation(
        (Order(2, 2, 1, "unbounded"), Order(2, 3, 2, "infeasible"), *_TWO_PHASE)
    ),
    "value-from-objective-row": Temptation(_WIDE),
    "misread-value": Temptation(_WIDE),
    "pivot-row-not-divided": Temptation(_SMALL, _divides_and_subtracts),
    "multiplier-sign": Temptation(_TALL, _multipliers_of_both_signs),
    "old-pivot-row": Temptation(_SMALL, _divides_and_subtracts),
    "rhs-forgotten": Temptation(_TALL, _divides_and_subtracts),
    "row-forgotten": Temptation(_TALL, _every_row_changes),
    "rounded-decimal": Temptation(_SMALL, _theta_in_thirds),
    "arithmetic": Temptation(_SMALL, _divides_and_subtracts),
    "first-tableau": Temptation(_TWO_PHASE),
}
