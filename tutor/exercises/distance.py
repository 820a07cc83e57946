"""How far a rehearsal is from an order. The search goes downhill, and 0 is a kind exercise."""

from tutor.exercises.order import KIND_DENOMINATOR, Order
from tutor.exercises.rehearsal import Rehearsal

MISS = 10
"""What one broken requirement weighs. Anything lighter only gives the search a slope."""


def distance(rehearsal: Rehearsal, order: Order) -> int:
    return MISS * _path_misses(rehearsal, order) + _from_ending(rehearsal, order)


def roughness(rehearsal: Rehearsal) -> int:
    """Every denominator divides the determinant. This grows by 3 as that doubles."""
    largest = rehearsal.largest_determinant
    return (largest**3 // KIND_DENOMINATOR**3).bit_length() if largest > KIND_DENOMINATOR else 0


def _path_misses(rehearsal: Rehearsal, order: Order) -> int:
    misses = rehearsal.column_ties
    if order.feature == "degenerate":
        # Some pivot should gain as well, which takes a second pivot and a second row.
        stuck = rehearsal.stalls == order.pivots and min(order.pivots, order.constraints) > 1
        misses += 3 * (rehearsal.stalls == 0) + stuck
    else:
        misses += rehearsal.row_ties
    if order.feature == "two-phase":
        # Phase 2 gets a pivot as well, unless there is only one.
        misses += not 0 < rehearsal.phase_one_pivots < max(2, order.pivots)
    return misses + 2 * (rehearsal.in_phase_one and order.feature != "infeasible")


def _from_ending(rehearsal: Rehearsal, order: Order) -> int:
    """The rehearsal stops at the last pivot ordered, and this tableau should show the verdict."""
    costs = rehearsal.reduced_costs
    steepest = min(costs, default=0)

    def size(cost: int) -> int:
        return min((4 * abs(cost) // rehearsal.determinant).bit_length(), MISS - 1)

    if order.feature == "infeasible" and not rehearsal.in_phase_one:
        return MISS * (2 * (order.pivots - rehearsal.phase_one_pivots) + 3)
    if short := order.pivots - rehearsal.pivots:
        return MISS * (2 * short + 1) + size(max(steepest, 0))
    if order.feature == "unbounded":
        if steepest >= 0:
            return MISS * order.constraints + size(steepest)
        return MISS * (rehearsal.limits(costs.index(steepest)) + costs.count(steepest) - 1)
    improving = sum(MISS + size(cost) for cost in costs if cost < 0)
    if order.feature == "multiple-optima":
        return improving + (0 if 0 in costs else MISS + size(min(map(abs, costs), default=0)))
    return improving + MISS * (0 in costs and order.feature != "infeasible")
