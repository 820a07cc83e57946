import pytest
from hypothesis import given, settings

from tests import highs
from tests.problems import build, by_some_method, problems, qs
from tests.sessions import explore, of_problem
from tutor.analysis.duality import complementary_dual, conditions, dual_of, dual_solution
from tutor.engine.solve import solve
from tutor.readers.read import read_text
from tutor.topics.duality import dual_file

P = build("min", [13, 10, 6], [([5, 1, 3], "=", 8), ([3, 1, 0], "=", 3)])
SIGNS = ((0, None), (None, None), (None, 0))


def test_the_courses_dual():
    text = "max 8u1 + 3u2\nx1: 5u1 + 3u2 <= 13\nx2: u1 + u2 <= 10\nx3: 3u1 <= 6\nu1, u2 free"
    assert dual_of(P).dual == read_text(text).problem
    assert complementary_dual(
        dual_of(P), dict(zip(("x1", "x2", "x3"), qs(1, 0, 1), strict=True))
    ) == {
        "u1": 2,
        "u2": 1,
    }


@settings(max_examples=150)
@given(problems())
def test_strong_duality_and_the_dual_of_the_dual(problem):
    dual = dual_of(problem).dual
    primal, other, again = (solve(p).verdict for p in (problem, dual, dual_of(dual).dual))
    assert again.status == primal.status
    if primal.status == "optimal":
        assert primal.objective == other.objective == again.objective
    else:
        assert (
            other.status
            in {"unbounded": ["infeasible"], "infeasible": ["infeasible", "unbounded"]}[
                primal.status
            ]
        )


@given(problems(bounds=SIGNS))
def test_the_dual_of_the_dual_is_the_problem_renamed(problem):
    def shape(p):
        names = [v.name for v in p.variables]
        rows = [([c.terms.get(x, 0) for x in names], c.relation, c.rhs) for c in p.constraints]
        return (
            p.sense,
            [p.objective.get(x, 0) for x in names],
            rows,
            [(v.lower, v.upper) for v in p.variables],
        )

    assert shape(dual_of(dual_of(problem).dual).dual) == shape(problem)


@given(problems().filter(lambda problem: problem.constraints))
def test_the_printed_dual_reads_back(problem):
    reading = read_text(dual_file(problem))
    assert (reading.problem, reading.notes) == (dual_of(problem).dual, ())


@settings(max_examples=150)
@given(problems().flatmap(by_some_method))
def test_kkt_holds_at_the_optimum_and_never_short_of_it(case):
    problem, method = case
    session, duality = of_problem(problem, method=method), dual_of(problem)
    session.end()
    run = session.run
    status, best = highs.answer(problem)
    for index in range(len(run.events)):
        tableau = run.after(index)
        point = run.form.point(tableau.values())
        found = conditions(duality, point, dual_solution(duality, run.form, tableau))
        all_hold = not (found.primal_faults or found.dual_faults or found.slackness_faults)
        optimal = (
            status == "optimal"
            and problem.is_feasible(point)
            and float(problem.value(point)) == pytest.approx(best)
        )
        assert optimal or not all_hold
        if not any(tableau.values()[run.form.real_width :]):
            assert not found.slackness_faults
        if problem.is_feasible(point):
            assert (complementary_dual(duality, point) is not None) == optimal
    assert ("All four hold" in explore(session, "kkt")[1]) == (status == "optimal")
