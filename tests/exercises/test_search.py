"""Exercises meet their specification, judged from their text alone."""

from dataclasses import replace
from itertools import combinations, product
from math import inf

import pytest
from hypothesis import given, settings

from tests import highs
from tests.problems import problems, q
from tutor.api import result_of
from tutor.engine.problem import Constraint
from tutor.engine.solve import solve
from tutor.exercises import local_search, search
from tutor.exercises.features import feature_of
from tutor.exercises.search import NotFoundError, find, find_several
from tutor.exercises.spec import (
    FEATURES,
    ExerciseSpec,
    check,
    complete_spec,
    guaranteed_pivots,
    pivot_limit,
)
from tutor.readers.read import read_text
from tutor.support.errors import InputError


def has_several_optima(problem, objective):
    """Whether HiGHS can move any variable while the objective is held at its best."""
    best = Constraint("best", problem.objective, "=", q(str(objective)))
    face = highs.model(replace(problem, objective={}, constraints=(*problem.constraints, best)))

    def extreme(column, cost):
        face.changeColCost(column, cost)
        face.run()
        bounded = face.modelStatusToString(face.getModelStatus()) == "Optimal"
        value = face.getSolution().col_value[column] if bounded else inf
        face.changeColCost(column, 0)
        return value

    return any(abs(extreme(j, 1) - extreme(j, -1)) > 1e-6 for j in range(len(problem.variables)))


def assert_suits_a_textbook(problem):
    rows = [[c.terms.get(v.name, 0) for v in problem.variables] for c in problem.constraints]
    entries = [a for row in rows for a in row]
    assert all(a.denominator == 1 and abs(a) <= 6 for a in entries)
    assert all(c.rhs.denominator == 1 and 0 <= c.rhs <= 30 for c in problem.constraints)
    assert 2 * sum(a > 0 for a in entries) >= len(entries)
    assert all(max(row) > 0 for row in rows) and all(map(any, zip(*rows, strict=True)))
    assert len(problem.objective) == len(problem.variables)
    for first, second in combinations(rows, 2):
        assert any(
            a * d != b * c for (a, b), (c, d) in combinations(zip(first, second, strict=True), 2)
        )


def assert_meets_spec(exercise, spec):
    reading = read_text(exercise.file)
    problem, feature = reading.problem, spec.feature
    assert not reading.notes
    assert (len(problem.variables), len(problem.constraints)) == (
        spec.variables,
        spec.constraints,
    )
    assert_suits_a_textbook(problem)

    run = solve(problem)
    result = result_of(run)
    status, objective = highs.answer(problem)
    assert len(result.pivots) == spec.pivots
    assert (
        status
        == result.status
        == (feature if feature in ("unbounded", "infeasible") else "optimal")
    )
    if status == "optimal":
        assert float(result.objective) == pytest.approx(objective)
        assert has_several_optima(problem, result.objective) == (feature == "multiple-optima")
    assert any(p.theta == 0 for p in result.pivots) == (feature == "degenerate")
    if feature in ("plain", "degenerate"):
        assert {c.relation for c in problem.constraints} == {"<="}
    if feature == "two-phase":
        assert {p.phase for p in result.pivots} == ({1, 2} if spec.pivots > 1 else {1})
    assert not any(run.form.is_artificial(p.entering) for p in run.pivots)
    assert all(len(p.pricing.best) == 1 for p in run.pivots)
    assert feature == "degenerate" or all(len(p.tied) == 1 for p in run.pivots)

    for tableau in map(run.after, range(len(run.events))):
        assert all(a.denominator <= 12 for row in (*tableau.rows, tableau.cost_row) for a in row)


@pytest.mark.parametrize("feature", FEATURES)
def test_the_fallback_walks_meet_every_guaranteed_spec(feature, monkeypatch):
    """These walks do not depend on the seed, so this shows that no seed can fail."""
    monkeypatch.setattr(local_search, "SEEDED_WALKS", 0)
    monkeypatch.setattr(local_search, "POLISH_STEPS", 0)
    for n, m in product((2, 3, 4), repeat=2):
        for pivots in range(1, guaranteed_pivots(ExerciseSpec(n, m, 1, feature)) + 1):
            spec = ExerciseSpec(n, m, pivots, feature)
            assert_meets_spec(find(spec, seed=n), spec)


@pytest.mark.parametrize("feature", FEATURES)
@pytest.mark.parametrize("size", [(2, 3, 3), (4, 4, 5), (5, 5, 4)], ids=str)
def test_the_seeded_walks_meet_the_spec(size, feature):
    spec = ExerciseSpec(*size, feature)
    assert_meets_spec(find(spec, seed=sum(size)), spec)


@pytest.mark.parametrize("feature", sorted(set(FEATURES) - {"infeasible"}))
def test_one_constraint_is_enough(feature):
    spec = ExerciseSpec(3, 1, 1, feature)
    assert_meets_spec(find(spec, seed=1), spec)


def test_the_exercises_of_a_sheet_differ_and_each_can_be_made_alone():
    spec = ExerciseSpec(2, 2, 2, "plain")
    exercises = find_several(spec, 1, 20)
    made = [exercise.run.form.problem for exercise in exercises]
    assert len({frozenset(map(str, problem.constraints)) for problem in made}) == 20
    assert {problem.sense for problem in made} == {"max", "min"}
    assert find(spec, exercises[-1].seed).file == exercises[-1].file
    assert not any(other.run.form.problem in made for other in find_several(spec, 2, 3))


def test_a_sheet_is_refused_rather_than_padded_with_repeats(monkeypatch):
    only = find(ExerciseSpec(2, 2, 1, "plain"), 1)
    monkeypatch.setattr(search, "find", lambda spec, seed: replace(only, seed=seed))
    with pytest.raises(NotFoundError, match="only 1 of 2 different"):
        find_several(only.spec, 1, 2)


@pytest.mark.parametrize(
    "spec, reason",
    [
        (ExerciseSpec(2, 2, 4, "plain"), "at most 4 vertices"),
        (ExerciseSpec(3, 3, 8, "plain"), "at most 8 vertices"),
        (ExerciseSpec(3, 1, 4, "plain"), "at most 4 vertices"),
        (ExerciseSpec(2, 1, 1, "infeasible"), "the only artificial"),
        (ExerciseSpec(2, 2, 3, "infeasible"), "only once"),
        (ExerciseSpec(2, 2, 50, "two-phase"), "at most 15 bases"),
    ],
)
def test_an_impossible_spec_is_refused_with_its_reason(spec, reason):
    with pytest.raises(InputError, match=f"can exist: .*{reason}"):
        check(spec)


@settings(max_examples=60)
@given(problems(size=3, bounds=((0, None),)))
def test_no_run_is_longer_than_was_called_impossible(problem):
    run = solve(problem)
    n, m = len(problem.variables), len(problem.constraints)
    if n > 1 and m:
        assert len(run.pivots) <= pivot_limit(ExerciseSpec(n, m, 1, feature_of(run)))[0]


@pytest.mark.parametrize(
    "asked, made",
    [
        ((None, None, None), (2, 3, 2)),
        ((None, None, 6), (4, 4, 6)),
        ((2, None, 5), (2, 5, 5)),
        ((None, 2, 3), (3, 2, 3)),
        ((4, None, None), (4, 3, 3)),
    ],
)
def test_what_is_left_open_suits_the_rest(asked, made):
    assert complete_spec(*asked, "plain") == ExerciseSpec(*made, "plain")
