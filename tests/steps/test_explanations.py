import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle import evaluate
from tests.problems import by_some_method, problems
from tests.sessions import built_in, every_step, of_problem, said, sentences, typed
from tutor.render.plain import cells
from tutor.steps.position import Position
from tutor.support.options import NOTATION_NAMES, RULES

NUMBER = r"\(?−?\d+(?:/\d+)?\)?"
SUM = re.compile(
    rf"(?:(?<== )|(?<=: )|(?<=ratio )|(?<= by ))"
    rf"({NUMBER}(?: [+−×÷] {NUMBER})+) = ({NUMBER})(?![\d/M]| [+−×÷])"
)


@settings(max_examples=200)
@given(problems(), st.sampled_from(RULES), st.sampled_from(NOTATION_NAMES), st.data())
def test_every_step_speaks_and_every_sum_in_it_is_right(problem, rule, notation, data):
    problem, method = data.draw(by_some_method(problem))
    session = of_problem(problem, rule=rule, notation=notation, method=method)
    for index, key in every_step(session):
        lines = list(sentences(session.scene().blocks))
        assert lines and all(lines)
        assert index == 0 or cells(session.scene().board)
        assert not re.search(r" [.,](?!\d)|\.\.|None|mpq|\(\)", " ".join(lines))
        sums = [found for line in lines for found in SUM.findall(line)]
        assert all(evaluate(left, {}) == evaluate(right, {}) for left, right in sums)
        if key == "result" and method == "two-phase":
            assert sums
            assert ("stays at" in " ".join(lines)) == (session.run.events[index].theta == 0)


@pytest.mark.parametrize(
    ("lesson", "position", "words"),
    [
        (
            "doors-and-windows",
            (1, "price"),
            "x2 (windows) has −5: each unit would raise revenue by 5",
        ),
        ("doors-and-windows", (1, "enter"), "d = (0, 1, 0, −1, −2)"),
        ("doors-and-windows", (1, "ratio"), "x3 = 4 does not move"),
        ("doors-and-windows", (1, "ratio"), "x5 = 18 − 2θ reaches 0 at θ = 18 ÷ 2 = 9"),
        ("doors-and-windows", (1, "update"), "− 2 × new x2 row  0  −2  0  −2  0  −12"),
        ("doors-and-windows", (1, "result"), "6 × (−5) = −30, so revenue rises from 0 to 30 k€"),
        ("doors-and-windows", (3, "verdict"), "No other point is optimal"),
        ("doors-and-windows", (3, "proof"), "3 x1 + 5 x2 ≤ 36"),
        ("basic-directions", (1, "enter"), "Dantzig's rule would take x4"),
        (
            "basic-directions",
            (2, "verdict"),
            "another optimum is (x1, x2, x3, x4) = (0, 3/2, 0, 1/2)",
        ),
        ("degenerate-pivot", (2, "leave"), "s3 and s4 tie at θ = 1"),
        ("degenerate-pivot", (3, "result"), "The point is still (x, y) = (4, 1)"),
        ("degenerate-cycle", (7, "cycle"), "This is tableau 0 again"),
        ("unbounded", (2, "proof"), "z = 4 + 3θ"),
        ("infeasible", (3, "proof"), "0 ≤ −1"),
    ],
)
def test_wording(lesson, position, words):
    session = built_in(lesson)
    session.position = Position(*position)
    assert words in said(session)


def test_a_zero_reduced_cost_that_leads_nowhere_is_explained():
    session = typed("max x1 + 0 x2\nx1 <= 1\nx1 + x2 <= 1")
    session.end()
    assert "degenerate" in said(session)
    assert "no other point is optimal" in said(session)


def test_the_objective_avoids_a_variables_name():
    session = typed("max x + y + z\nx + y + z <= 1")
    assert "objective Z is greatest" in said(session)
