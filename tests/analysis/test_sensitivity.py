import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import highs
from tests.problems import build, by_some_method, problems, q
from tests.sessions import built_in, explore, of_problem
from tutor.analysis import changes
from tutor.analysis.optimum import optimum_of
from tutor.analysis.ranges import sensitivity_of
from tutor.analysis.value_curve import cost_curve, rhs_curve
from tutor.engine.problem import Constraint
from tutor.engine.solve import solve
from tutor.support.options import NOTATION_NAMES

NUMBERS = st.sampled_from(["-3", "-1", "0", "1/2", "1", "2", "5"])
SOLVED = (
    problems()
    .flatmap(by_some_method)
    .filter(lambda case: solve(case[0]).verdict.status == "optimal")
)


def written(interval):
    return " ".join("∞" if end is None else str(end) for end in interval)


@pytest.mark.parametrize(
    ("lesson", "costs", "right_hand_sides"),
    [
        ("doors-and-windows", ["0 15/2", "2 ∞"], ["2 ∞", "3 9", "12 24"]),
        ("sensitivity", ["∞ 34", "3 ∞", "-51/2 ∞"], ["5 ∞", "0 24/5"]),
    ],
)
def test_the_courses_ranges(lesson, costs, right_hand_sides):
    found = sensitivity_of(optimum_of(built_in(lesson).run))
    assert [written(v.cost_range) for v in found.variables.values()] == costs
    assert [written(c.rhs_range) for c in found.constraints.values()] == right_hand_sides


@pytest.mark.parametrize(
    ("kind", "keys", "condition", "method", "answer"),
    [
        (
            "new-variable",
            {"variable": "x4", "column": ["1", "1"], "value": "2"},
            "δ ≥ 3",
            "primal",
            "16",
        ),
        (
            "rhs",
            {"constraint": "protein", "value": "4"},
            "δ ≥ −3, that is, RHS ≥ 5, and in that range z = 19 + 2δ",
            "dual",
            "43/2",
        ),
        ("cost", {"variable": "x2", "value": "2"}, "the coefficient ≥ 3", "primal", "16"),
        (
            "cost",
            {"variable": "x1", "value": "35"},
            "≤ 34, and in that range z = 19 + δ",
            "primal",
            "40",
        ),
        (
            "coefficient",
            {"constraint": "protein", "variable": "x2", "value": "5"},
            "δ ≤ 7/2",
            "primal",
            "181/10",
        ),
        ("new-constraint", {"row": "x1 + x3 <= 1"}, "= −1", "dual", None),
    ],
)
def test_the_courses_changes(kind, keys, condition, method, answer):
    topic, text = explore(built_in("duality"), kind, **keys)
    assert condition in text and f"The {method} simplex method can start" in text
    verdict = topic.changed.run.verdict
    assert verdict.objective == q(answer) if answer else verdict.status == "infeasible"


@settings(max_examples=100)
@given(SOLVED)
def test_a_basis_stays_optimal_at_each_end_of_a_range_and_not_beyond(case):
    problem, method = case
    run = of_problem(problem, method=method).run
    optimum = optimum_of(run)
    assert optimum.verdict.values == run.verdict.values
    found, base = sensitivity_of(optimum), problem
    ranges = [(changes.with_cost, x, v.cost_range) for x, v in found.variables.items()]
    ranges += [
        (changes.with_rhs, c, r.rhs_range)
        for c, r in found.constraints.items()
        if c not in optimum.dependent
    ]
    for change, name, ends in ranges:
        for way, end in zip((-1, 1), ends, strict=True):
            inside = q(way * 1000) if end is None else end
            assert changes.warm_start(optimum, change(base, name, inside)).plan == "stays"
            if end is not None:
                assert (
                    changes.warm_start(optimum, change(base, name, end + way * q("1/1000"))).plan
                    != "stays"
                )
    for name in optimum.dependent:
        moved = changes.with_rhs(problem, name, found.constraints[name].rhs_range[1] + 1)
        assert highs.answer(moved)[0] == "infeasible"


@settings(max_examples=75)
@given(st.data())
def test_ranges_agree_with_highs_where_nothing_is_degenerate(data):
    n, m = data.draw(st.integers(2, 4)), data.draw(st.integers(2, 4))
    vector = st.lists(st.integers(1, 19), min_size=n, max_size=n)
    sense, relation = data.draw(st.sampled_from([("max", "<="), ("min", ">=")]))
    rows = [(data.draw(vector), relation, data.draw(st.integers(20, 99))) for _ in range(m)]
    problem = build(sense, data.draw(vector), rows)
    optimum = optimum_of(solve(problem))
    if optimum.tableau.degenerate() or optimum.verdict.other:
        return
    found, model = sensitivity_of(optimum), highs.model(problem)
    model.run()
    ranging = model.getRanging()[1]

    def floats(interval):
        return pytest.approx(
            [
                way * highs.INF if end is None else float(end)
                for way, end in zip((-1, 1), interval, strict=True)
            ]
        )

    for j, v in enumerate(found.variables.values()):
        assert [ranging.col_cost_dn.value_[j], ranging.col_cost_up.value_[j]] == floats(
            v.cost_range
        )
        assert model.getSolution().col_dual[j] == pytest.approx(float(v.reduced_cost))
    for i, c in enumerate(found.constraints.values()):
        assert model.getSolution().row_dual[i] == pytest.approx(float(c.dual))
        if c.slack == 0:  # For a row with slack, HiGHS ranges its activity and not its bound.
            assert [ranging.row_bound_dn.value_[i], ranging.row_bound_up.value_[i]] == floats(
                c.rhs_range
            )


@settings(max_examples=200)
@given(SOLVED, st.sampled_from(NOTATION_NAMES), st.data())
def test_each_what_if_equals_a_fresh_solve(case, notation, data):
    problem, method = case
    value, x = data.draw(NUMBERS), data.draw(st.sampled_from(problem.variables)).name
    relation, column = (
        data.draw(st.sampled_from(["<=", ">=", "="])),
        [data.draw(NUMBERS) for _ in problem.constraints],
    )
    entries = {c.name: q(a) for c, a in zip(problem.constraints, column, strict=True)}
    options = [
        ("cost", {"variable": x, "value": value}, changes.with_cost(problem, x, q(value))),
        (
            "new-variable",
            {"variable": "n", "column": column, "value": value},
            changes.with_variable(problem, "n", entries, q(value)),
        ),
        (
            "new-constraint",
            {"row": f"2 {x} {relation} {value}"},
            changes.with_constraint(problem, Constraint("n", {x: q(2)}, relation, q(value))),
        ),
    ]
    for row in (c.name for c in problem.constraints):
        keys = {"constraint": row, "value": value}
        options.append(("rhs", keys, changes.with_rhs(problem, row, q(value))))
        options.append(
            (
                "coefficient",
                keys | {"variable": x},
                changes.with_coefficient(problem, row, x, q(value)),
            )
        )
    kind, keys, changed = data.draw(st.sampled_from(options))
    verdict = explore(of_problem(problem, method=method, notation=notation), kind, **keys)[
        0
    ].changed.run.verdict
    status, objective = highs.answer(changed)
    assert verdict.status == status
    assert objective is None or float(verdict.objective) == pytest.approx(objective)


@settings(max_examples=100)
@given(SOLVED)
def test_the_curves_match_fresh_solves_at_and_between_their_breakpoints(case):
    problem, _ = case
    curves = [(cost_curve(problem, 0), changes.with_cost, "x1", "unbounded")]
    curves += (
        [(rhs_curve(problem, 0), changes.with_rhs, "c1", "infeasible")]
        if problem.constraints
        else []
    )
    for pieces, change, name, beyond in curves:
        assert len({piece.slope for piece in pieces}) == len(pieces)
        ends = [end for piece in pieces for end in (piece.low, piece.high) if end is not None]
        for t in {q(-50), q(50), *(end + q(d) for end in ends for d in ("-1/100", 0, "1/100"))}:
            on = [
                p
                for p in pieces
                if (p.low is None or p.low <= t) and (p.high is None or t <= p.high)
            ]
            status, objective = highs.answer(change(problem, name, t))
            assert status == ("optimal" if on else beyond)
            assert all(float(piece.at(t)) == pytest.approx(objective) for piece in on)


def test_a_degenerate_price_is_flagged_as_one_sided():
    rows = [([1, 0], "<=", 1), ([0, 1], "<=", 1), ([1, 1], "<=", 2)]
    assert "only down for c1" in explore(of_problem(build("max", [1, 1], rows)), "sensitivity")[1]
    assert "Take care" not in explore(built_in("doors-and-windows"), "sensitivity")[1]
