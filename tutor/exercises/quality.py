"""Measures of how far a candidate is from a problem that a textbook would print."""

from functools import lru_cache
from itertools import combinations
from math import gcd

from tutor.engine.problem import Relation
from tutor.exercises.candidate import Candidate, Numbers
from tutor.exercises.small_int_simplex import SmallIntSimplex
from tutor.exercises.spec import ExerciseSpec

Inequality = tuple[Numbers, Relation]

# A candidate shares most of its rows with the one before it, so the checks are cached.
_cached = lru_cache(maxsize=256)


def defects(candidate: Candidate, spec: ExerciseSpec) -> int:
    """Count the faults that rule a candidate out. An exercise must have none."""
    pairs = combinations(zip(candidate.rows, candidate.relations, strict=True), 2)
    may_touch = spec.feature == "degenerate"
    return (
        _excess(candidate)
        + sum(map(_is_trivial_row, candidate.rows))
        + sum(_is_redundant_pair(first, second, may_touch) for first, second in pairs)
        + sum(_is_bad_column(column, candidate.relations) for column in _columns(candidate))
    )


def style_penalty(candidate: Candidate, simplex: SmallIntSimplex) -> int:
    """Score the faults that are allowed, such as negative entries. Lower is better."""
    entries = [a for column in _columns(candidate) for a in column]
    return (
        3 * _wrong_sign_costs(candidate)
        + 2 * max(0, sum(a < 0 for a in entries) - len(entries) // 6)
        + sum(0 < row[-1] < max(row) for row in candidate.rows)
        + candidate.relations.count("=")
        + (0 if simplex.has_integer_values else 1)
    )


def _columns(candidate: Candidate) -> list[Numbers]:
    return list(zip(*candidate.rows, strict=True))[:-1]


def _wrong_sign_costs(candidate: Candidate) -> int:
    """Count the costs of an unusual sign: negative in a maximum, the rarer sign in a minimum."""
    negative = sum(c < 0 for c in candidate.objective)
    return (
        negative if candidate.sense == "max" else min(negative, len(candidate.objective) - negative)
    )


def _excess(candidate: Candidate) -> int:
    """By how many the zeros, unusual signs and equations exceed what is allowed."""
    variables = len(candidate.objective)
    positive = sum([a > 0 for row in candidate.rows for a in row[:-1]])
    over = (
        (variables * len(candidate.rows) + 1) // 2 - positive,
        _wrong_sign_costs(candidate) - variables // 2,
        candidate.relations.count("=") - 1,
        [row[-1] for row in candidate.rows].count(0) - 1,
    )
    return sum(count for count in over if count > 0)


@_cached
def _is_trivial_row(row: Numbers) -> bool:
    """Whether x ≥ 0 alone decides the row, or the row has a common factor to divide out."""
    *entries, rhs = row
    lone = entries.count(0) == len(entries) - 1
    return (
        max(entries) <= 0
        or (rhs == 0 and min(entries) >= 0)
        or gcd(*row) > 1
        or (lone and max(entries) > 1)
    )


@_cached
def _is_redundant_pair(first: Inequality, second: Inequality, may_touch: bool) -> bool:
    """Whether two rows are parallel, or one implies the other coefficient by coefficient."""
    (row, relation), (other, other_relation) = first, second
    scale, other_scale = gcd(*other[:-1]), gcd(*row[:-1])
    left, right = [a * scale for a in row[:-1]], [a * other_scale for a in other[:-1]]
    if left == right or left == [-a for a in right]:
        return True
    if relation != other_relation or relation == "=":
        return False
    gaps = [a * other[-1] - b * row[-1] for a, b in zip(row[:-1], other, strict=False) if a or b]
    # A redundant row that touches the region is the usual cause of degeneracy.
    return (min(gaps) >= 0 or max(gaps) <= 0) and not (may_touch and 0 in gaps)


@_cached
def _is_bad_column(column: Numbers, relations: tuple[Relation, ...]) -> bool:
    """Whether a variable is unused, or could start in the basis in place of an artificial."""
    used = [(a, relation) for a, relation in zip(column, relations, strict=True) if a]
    return used in ([], [(1, ">=")], [(1, "=")])
