"""What a textbook would not print."""

from functools import lru_cache
from itertools import combinations
from math import gcd

from tutor.engine.problem import Relation
from tutor.exercises.draft import Draft, Numbers
from tutor.exercises.order import Order
from tutor.exercises.rehearsal import Rehearsal

Inequality = tuple[Numbers, Relation]

# Most rows of a draft are those of the draft before it.
_remembered = lru_cache(maxsize=256)


def flaws(draft: Draft, order: Order) -> int:
    """An exercise has none."""
    pairs = combinations(zip(draft.rows, draft.relations, strict=True), 2)
    may_touch = order.feature == "degenerate"
    return (
        _excess(draft)
        + sum(map(_is_silly, draft.rows))
        + sum(_is_needless_pair(first, second, may_touch) for first, second in pairs)
        + sum(_is_odd_column(column, draft.relations) for column in _columns(draft))
    )


def blemishes(draft: Draft, rehearsal: Rehearsal) -> int:
    """An exercise is better with fewer."""
    entries = [a for column in _columns(draft) for a in column]
    return (
        3 * _odd_costs(draft)
        + 2 * max(0, sum(a < 0 for a in entries) - len(entries) // 6)
        + sum(0 < row[-1] < max(row) for row in draft.rows)
        + draft.relations.count("=")
        + (not rehearsal.is_whole)
    )


def _columns(draft: Draft) -> list[Numbers]:
    return list(zip(*draft.rows, strict=True))[:-1]


def _odd_costs(draft: Draft) -> int:
    """A maximum should have positive costs, and a minimum costs of one sign."""
    negative = sum(c < 0 for c in draft.objective)
    return negative if draft.sense == "max" else min(negative, len(draft.objective) - negative)


def _excess(draft: Draft) -> int:
    """By how much there are too many zeros, odd signs and equations."""
    variables = len(draft.objective)
    positive = sum([a > 0 for row in draft.rows for a in row[:-1]])
    over = (
        (variables * len(draft.rows) + 1) // 2 - positive,
        _odd_costs(draft) - variables // 2,
        draft.relations.count("=") - 1,
        [row[-1] for row in draft.rows].count(0) - 1,
    )
    return sum(count for count in over if count > 0)


@_remembered
def _is_silly(row: Numbers) -> bool:
    """Decided by x ≥ 0 alone, or a roundabout way to say something simpler."""
    *entries, rhs = row
    lone = entries.count(0) == len(entries) - 1
    return (
        max(entries) <= 0
        or (rhs == 0 and min(entries) >= 0)
        or gcd(*row) > 1
        or (lone and max(entries) > 1)
    )


@_remembered
def _is_needless_pair(first: Inequality, second: Inequality, may_touch: bool) -> bool:
    """Parallel, or alike and with one the greater throughout when scaled to one right side."""
    (row, relation), (other, other_relation) = first, second
    scale, other_scale = gcd(*other[:-1]), gcd(*row[:-1])
    left, right = [a * scale for a in row[:-1]], [a * other_scale for a in other[:-1]]
    if left == right or left == [-a for a in right]:
        return True
    if relation != other_relation or relation == "=":
        return False
    gaps = [a * other[-1] - b * row[-1] for a, b in zip(row[:-1], other, strict=False) if a or b]
    # A needless row that touches the region is the usual cause of degeneracy.
    return (min(gaps) >= 0 or max(gaps) <= 0) and not (may_touch and 0 in gaps)


@_remembered
def _is_odd_column(column: Numbers, relations: tuple[Relation, ...]) -> bool:
    """Unused, or able to start in the basis, where a learner would put an artificial."""
    used = [(a, relation) for a, relation in zip(column, relations, strict=True) if a]
    return used in ([], [(1, ">=")], [(1, "=")])
