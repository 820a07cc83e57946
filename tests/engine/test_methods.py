"""Big-M and the dual simplex method, against two phases and HiGHS."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational, Symbol

from tests import highs
from tests.problems import build, cases, dual_feasible, from_case, problems, q
from tests.sessions import of_problem
from tutor.engine.big_m import parts, with_m
from tutor.engine.events import RayMet
from tutor.readers.text.costs import read_cost
from tutor.support.errors import InputError
from tutor.support.options import RULES

SMALL = st.fractions(-3, 3, max_denominator=4).map(q)


def outcome(problem, **options):
    verdict = of_problem(problem, **options).run.verdict
    return verdict.status, getattr(verdict, "objective", None)


@settings(max_examples=250)
@given(problems(), st.sampled_from(RULES))
def test_all_methods_agree(problem, rule):
    assert outcome(problem, method="big-m", rule=rule) == outcome(problem)
    easy = dual_feasible(problem)
    assert outcome(easy, method="dual", rule=rule) == outcome(easy, method="big-m") == outcome(easy)
    assert outcome(easy)[0] == highs.answer(easy)[0]


@pytest.mark.parametrize("case", cases("reports"), ids=lambda case: case["id"])
def test_big_m_on_the_reported_problems(case):
    expected = case["objective"] and q(case["objective"])
    assert outcome(from_case(case), method="big-m") == (case["status"], expected)


@pytest.mark.parametrize(("limit", "status"), [(1, "infeasible"), (3, "unbounded")])
def test_a_ray_under_a_positive_artificial_is_no_verdict(limit, status):
    problem = build("max", [1, 0], [([0, 2], ">=", 4), ([0, 1], "<=", limit)])
    run = of_problem(problem, method="big-m", rule="bland").run
    assert (type(run.events[1]), run.verdict.status) == (RayMet, status)


def test_the_dual_method_can_cycle_and_the_safe_rules_do_not():
    # The dual of Beale's example, with its variables negated so that they are ≥ 0.
    beale = cases("cycling")[1]
    columns = zip(*(row["a"] for row in beale["rows"]), strict=True)
    rows = [
        ([-q(a) for a in column], "<=", c) for column, c in zip(columns, beale["c"], strict=True)
    ]
    problem = build("min", [row["b"] for row in beale["rows"]], rows)
    assert outcome(problem, method="dual", on_cycle="stop")[0] == "cycling"
    assert outcome(problem, method="dual") == ("optimal", q("5/4"))
    for rule in ("bland", "lexicographic"):
        assert outcome(problem, method="dual", on_cycle="stop", rule=rule) == ("optimal", q("5/4"))


@given(SMALL, SMALL, SMALL, SMALL, SMALL)
def test_m_is_a_symbol_larger_than_any_number(a, b, c, d, k):
    def symbolic(cost):
        plain, m = (Rational(str(x)) for x in parts(cost))
        return plain + m * Symbol("M")

    first, second = with_m(a, b), with_m(c, d)
    assert (
        symbolic(first - k * second)
        == (symbolic(first) - Rational(str(k)) * symbolic(second)).expand()
    )
    assert (first < second) == bool((symbolic(first) - symbolic(second)).subs("M", 10**6) < 0)
    assert read_cost(str(first)) == first


def test_a_cell_reads_as_a_book_prints_it():
    assert [str(with_m(q(3), q(-2))), str(with_m(q(0), q("-9/10")))] == ["3 - 2M", "-9M/10"]
    assert str(with_m(q(-20), q("9/10"))) == "9M/10 - 20"


@given(problems())
def test_the_dual_method_starts_or_says_why_not(problem):
    try:
        assert outcome(problem, method="dual") == outcome(problem)
    except InputError as error:
        assert "dual simplex method" in error.cause and "two-phase" in error.fix
