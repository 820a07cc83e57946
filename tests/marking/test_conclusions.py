"""What marking says of the learner's problem, checked against the problem as it was stated."""

import random
import re
from dataclasses import replace
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.marking.student import Student, exact
from tests.practice.by_hand import is_feasible, read, read_point
from tests.problems import problems
from tests.sessions import of_problem

seeds = st.integers(0, 10**6).map(random.Random)


def test_the_verdict_is_true_and_says_when_it_is_the_relaxations():
    seen = set()

    @settings(max_examples=120)
    @given(problems(size=3), seeds, st.booleans())
    def check(problem, chance, has_integers):
        problem = replace(problem, integers=("x1",) if has_integers else ())
        student = Student(problem, chance)
        if not student.work():
            return
        note, verdict = student.marked().notes[0], of_problem(problem).run.verdict
        assert f"is {verdict.status}" in note
        assert ("LP relaxation" in note) == has_integers
        seen.add(verdict.status)
        if verdict.status == "infeasible":
            total = re.search(r"add up to (\S+),", note)[1]
            assert read(total) == -student.pages[-1].costs["RHS"] > 0
        elif verdict.status == "optimal":
            value, point = re.search(r"imum is (\S+), at (.*?)(?: in the|\.)", note).groups()
            point = read_point(point)
            z = sum(exact(c) * point[x] for x, c in problem.objective.items())
            assert is_feasible(problem, point)
            assert read(value) == z + exact(problem.constant) == exact(verdict.objective)

    check()
    assert len(seen) == 3


def test_a_first_row_is_traced_to_the_constraint_or_bound_that_gives_it():
    seen = set()

    @settings(max_examples=150)
    @given(problems(size=3), seeds)
    def check(problem, chance):
        student = Student(problem, chance, {"labels": "basis", "all_artificials": False})
        page = student.pages[0]
        if not page.basis or student.notation == "dictionary":
            return
        b = chance.choice(page.basis)
        right = page.rows[b]["RHS"]
        page.rows[b]["RHS"] += 101
        message = student.marked().mistakes[0].message
        origin = re.search(r"comes from (?:constraint|the upper bound on) (\w+)", message)
        if not origin:
            return
        variables = {v.name: v for v in problem.variables}
        rows = {c.name: (c.terms, c.rhs) for c in problem.constraints}
        terms, rhs = rows.get(origin[1]) or ({origin[1]: 1}, variables[origin[1]].upper)
        # The message alone must give the right-hand side: set each new variable to 0.
        shifts = re.findall(r"(−?\d+) [+−] \S+ in place of (\w+)", message)
        factor = re.search(r"multiplied by (\S+)\.", message)
        value = exact(rhs) - sum(exact(terms[x]) * read(shift) for shift, x in shifts)
        assert value * (read(factor[1]) if factor else Fraction(1)) == right
        seen.update(re.findall("upper bound|in place of|multiplied", message))

    check()
    assert len(seen) == 3
