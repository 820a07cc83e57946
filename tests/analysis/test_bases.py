import pytest
from hypothesis import given
from sympy import Matrix

from tests.problems import build, problems, qs
from tests.sessions import built_in, explore, of_problem
from tutor.analysis.bases import all_bases, basic_solution
from tutor.engine.basis import inverse, kept_equations
from tutor.engine.standard_form import standard_form

DOORS = [([1, 0], "<=", 4), ([0, 1], "<=", 6), ([3, 2], "<=", 18)]
FURTHER = [([1, -1, 0, 3, -2], "=", -5), ([2, 0, -1, -1, 0], "=", -1), ([0, 2, 4, -1, 4], "=", 14)]


def form_of(rows):
    return standard_form(build("max", [1] * len(rows[0][0]), rows)).without_artificials()


@pytest.mark.parametrize(
    ("rows", "basis", "kind", "values"),
    [
        (DOORS, (1, 2, 3), "feasible", "2 6 2"),
        (DOORS, (1, 3, 4), "infeasible", "6 -2 6"),
        (DOORS, (1, 3, 5), "singular", None),
        (DOORS, (1, 2, 4), "feasible", "4 3 3"),
        (FURTHER, (1, 3, 5), "degenerate", "0 1 5/2"),
        (FURTHER, (1, 3, 4), "infeasible", "5/29 89/29 -50/29"),
    ],
)
def test_the_courses_bases(rows, basis, kind, values):
    solution = basic_solution(form_of(rows), [j - 1 for j in basis])
    assert solution.kind == kind
    assert values is None or list(solution.tableau.column(-1)) == qs(*values.split())


def test_a_degenerate_vertex_has_three_bases():
    solutions = all_bases(form_of([*DOORS, ([3, 1], "<=", 12)]))
    there = [s.kind for s in solutions if s.tableau and s.tableau.values()[:2] == [2, 6]]
    assert there == ["degenerate"] * 3


def test_the_neighbours_and_the_list():
    session = built_in("doors-and-windows")
    assert "x4 for x3: (x1, x2) = (4, 3)" in explore(session, "basis", basis=["x1", "x2", "x3"])[1]
    assert "Feasible bases: 5" in explore(session, "bases")[1]


@given(problems())
def test_the_inverse_is_the_inverse(problem):
    run = of_problem(problem).run
    for tableau in map(run.after, range(len(run.events))):
        kept = [run.form.equations[i] for i in kept_equations(run.form, tableau)]
        basis = Matrix([[str(e.terms.get(j, 0)) for j in tableau.basis] for e in kept])
        ours = Matrix([list(map(str, row)) for row in inverse(run.form, tableau)])
        assert ours * basis == Matrix.eye(len(kept))
