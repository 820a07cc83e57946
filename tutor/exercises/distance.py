"""Scores of how far a candidate's run is from its spec. The search brings them down to 0."""

from tutor.exercises.small_int_simplex import SmallIntSimplex
from tutor.exercises.spec import SMALL_DENOMINATOR, ExerciseSpec

VIOLATION = 10
"""The score of one broken requirement. Smaller amounts only steer the search towards meeting it."""


def distance(simplex: SmallIntSimplex, spec: ExerciseSpec) -> int:
    """Return 0 if the run has the pivots and the verdict of the spec, and otherwise more."""
    return VIOLATION * _path_violations(simplex, spec) + _distance_from_verdict(simplex, spec)


def denominator_penalty(simplex: SmallIntSimplex) -> int:
    """Return 0 if the denominators are surely small, and 3 more each time they may double.

    Every denominator of a tableau divides the determinant of its basis.
    """
    largest = simplex.largest_determinant
    return (largest**3 // SMALL_DENOMINATOR**3).bit_length() if largest > SMALL_DENOMINATOR else 0


def _path_violations(simplex: SmallIntSimplex, spec: ExerciseSpec) -> int:
    """A weighted count of the unwanted ties, and of the kinds of pivot that are missing."""
    violations = simplex.column_ties
    if spec.feature != "degenerate":
        violations += simplex.row_ties
    elif simplex.degenerate_pivots == 0:
        violations += 3
    elif simplex.degenerate_pivots == spec.pivots and min(spec.pivots, spec.constraints) > 1:
        # Given a second pivot and a second row, some pivot should improve the objective.
        violations += 1
    # Each phase should have a pivot, unless there is only one pivot.
    if spec.feature == "two-phase" and not 0 < simplex.phase_one_pivots < max(2, spec.pivots):
        violations += 1
    if simplex.in_phase_one and spec.feature != "infeasible":
        violations += 2
    return violations


def _distance_from_verdict(simplex: SmallIntSimplex, spec: ExerciseSpec) -> int:
    """How far the tableau after the last pivot is from showing the verdict of the spec."""
    costs = simplex.reduced_costs
    least_cost = min(costs, default=0)

    def size(cost: int) -> int:
        return min((4 * abs(cost) // simplex.determinant).bit_length(), VIOLATION - 1)

    if spec.feature == "infeasible" and not simplex.in_phase_one:
        return VIOLATION * (2 * (spec.pivots - simplex.phase_one_pivots) + 3)
    if short := spec.pivots - simplex.pivots:
        return VIOLATION * (2 * short + 1) + size(max(least_cost, 0))
    if spec.feature == "unbounded":
        if least_cost >= 0:
            return VIOLATION * spec.constraints + size(least_cost)
        return VIOLATION * (
            simplex.ratio_test_size(costs.index(least_cost)) + costs.count(least_cost) - 1
        )
    improving = sum(VIOLATION + size(cost) for cost in costs if cost < 0)
    if spec.feature == "multiple-optima":
        return improving + (0 if 0 in costs else VIOLATION + size(min(map(abs, costs), default=0)))
    if 0 in costs and spec.feature != "infeasible":
        return improving + VIOLATION
    return improving
