"""Random work: any legal path is correct, and one slip carried forward is one mistake."""

import copy
import random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.marking.student import NOTATION_NAMES, Student, less
from tests.problems import build, problems
from tests.sessions import built_in, of_problem
from tutor.export.transcript import transcript
from tutor.lesson.sources import plain
from tutor.marking.mark import mark
from tutor.render.markdown import markdown
from tutor.support.errors import InputError

seeds = st.integers(0, 10**6).map(random.Random)
ROUNDS = 6


@settings(max_examples=80)
@given(problems(), seeds)
def test_any_legal_path_is_correct(problem, chance):
    student = Student(problem, chance)
    is_settled = student.work()
    report = student.marked()
    assert report.mistakes == ()
    assert report.finished or not is_settled
    assert report.tableaux == len(student.pages)


@settings(max_examples=25)
@given(problems(), seeds)
def test_work_may_start_late_and_leap_ahead(problem, chance):
    student = Student(problem, chance, {"labels": "basis", "drops_artificials": False})
    student.work()
    assume(len(student.pages) > 1)
    student.pages = student.pages[chance.randrange(2) :][:1] + student.pages[-1:]
    # Two degenerate pivots can add up to one that would be illegal by itself.
    assume(all(page.rows[b]["RHS"] for page in student.pages for b in page.basis))
    assert student.marked().mistakes == ()


@settings(max_examples=25)
@given(problems(), st.sampled_from(NOTATION_NAMES))
def test_our_transcript_of_any_problem_is_correct(problem, notation):
    session = of_problem(problem, notation=notation)
    report = mark(session.lesson, markdown(transcript(session)))
    assert report.mistakes == ()
    assert report.finished


@pytest.mark.parametrize("notation", NOTATION_NAMES)
@pytest.mark.parametrize(
    ("name", "decimals"),
    [("doors-and-windows", "instead"), ("two-phase", "beside"), ("basic-directions", "off")],
)
def test_our_transcript_of_a_lesson_is_correct(name, decimals, notation):
    session = built_in(name, notation=notation, decimals=decimals)
    report = mark(session.lesson, markdown(transcript(session)))
    assert (report.correct, report.finished, report.notation) == (True, True, notation)


@pytest.mark.parametrize(
    "name", ["basic-solutions", "sensitivity", "interior-point", "line-fitting"]
)
@pytest.mark.parametrize("notation", ["reduced-cost", "dictionary"])
def test_the_other_tables_of_a_transcript_are_passed_over(name, notation):
    session = built_in(name, notation=notation)
    assert mark(session.lesson, markdown(transcript(session))).finished


def exercise(chance):
    """A dense problem, so that a mistake shows in several cells and its cause can be told."""

    def numbers(choices):
        return [chance.choice(choices) for _ in range(3)]

    rows = [(numbers([1, 2, 3, 4, 5, 7, -2, 0]), "<=", chance.randint(0, 30)) for _ in range(3)]
    rows[0] = (numbers([1, 2, 3]), chance.choice(["<=", "<=", ">="]), chance.randint(2, 12))
    sign = chance.choice([1, -1])
    return build(
        "min" if sign > 0 else "max", [sign * c for c in numbers([-2, -5, -7, 3, 1])], rows
    )


def attempts(kind, attempt, **habits):
    """The first ROUNDS students for whom `attempt` gives something, part of the way through."""
    found = 0
    for seed in range(200 * ROUNDS):
        chance = random.Random(f"{kind} {seed}")
        student = Student(exercise(chance), chance, {"carries_z": False} | habits)
        student.work(chance.randrange(3))
        if result := attempt(student, student.pages[-1]):
            yield student, result
            if (found := found + 1) == ROUNDS:
                return
    pytest.fail(f"too few students could make the mistake {kind}")


def carry_on(student):
    """Go on faithfully, for as long as the student's own numbers make sense."""
    for _ in range(3):
        page = student.pages[-1]
        pivots = [(b, x) for b, x in student.legal_pivots() if x not in page.rows]
        if not pivots or any(page.rows[b]["RHS"] < 0 for b in page.basis):
            return
        student.add(page.pivot(*student.random.choice(pivots)))


def spoiled(kind, student, old, leaving, entering):
    """The next page with one mistake in it, and the row that it is made in."""
    new, chance = old.pivot(leaving, entering), student.random
    if kind == "pivot-row-not-divided":
        # A dictionary has no place for a coefficient of the variable that it is solved for.
        solved = {entering: 1} if student.notation == "dictionary" else {}
        return old.pivot(leaving, entering, old.rows[leaving] | solved), entering
    if kind == "arithmetic":
        b = chance.choice([*new.basis, new.shown[0]])
        row = dict(new.rows[b])
        row[chance.choice([*(x for x in new.columns if x not in new.rows), "RHS"])] += 101
        if b == entering:
            return old.pivot(leaving, entering, row), b
    else:
        others = [b for b in old.basis if b != leaving]
        b = old.shown[0] if kind == "objective-row-forgotten" else chance.choice(others)
        before, multiplier = old.rows[b], old.rows[b][entering]
        row = {
            "multiplier-sign": less(before, -multiplier, new.rows[entering]),
            "old-pivot-row": less(before, multiplier, old.rows[leaving]),
            "rhs-forgotten": new.rows[b] | {"RHS": before["RHS"]},
        }.get(kind, before)
    new.rows[b] = row
    return new, b


def first_difference(student, page, right, b):
    columns = [x for x in student.order if x in page.columns]
    on_left = student.notation in ("rhs-left", "dictionary")
    columns = ["RHS", *columns] if on_left else [*columns, "RHS"]
    return [x for x in columns if page.rows[b][x] != right.rows[b][x]]


@pytest.mark.parametrize(
    "kind",
    [
        "arithmetic",
        "pivot-row-not-divided",
        "multiplier-sign",
        "old-pivot-row",
        "rhs-forgotten",
        "row-forgotten",
        "objective-row-forgotten",
    ],
)
def test_a_slip_carried_forward_is_one_mistake_at_its_cell(kind):
    def attempt(student, old):
        if not (pivots := student.legal_pivots()) or (
            student.notation == "cj-zj" and "objective" in kind
        ):
            return None
        leaving, entering = student.random.choice(pivots)
        right = old.pivot(leaving, entering)
        page, b = spoiled(kind, student, old, leaving, entering)
        # With this pivot, the old pivot row is the new one doubled, and the causes coincide.
        if old.rows[leaving][entering] == -1 or page.rows[b] == right.rows[b]:
            return None
        # Without labels, a page on which nothing has changed is only a fair copy.
        if page.rows[b] == old.costs and page.rows[entering] == old.rows[leaving]:
            return None
        student.add(page)
        wrong = first_difference(student, page, right, b)
        return wrong and (len(student.pages), page, right, b, wrong)

    habits = {"drops_artificials": False}
    for student, (number, page, right, b, wrong) in attempts(kind, attempt, **habits):
        carry_on(student)
        student.shuffles_rows &= student.labels == "basis"
        (mistake,) = student.marked().mistakes
        assert (mistake.tableau, mistake.kind) == (number, kind)
        if student.notation == "cj-zj" and b in page.shown:
            assert (mistake.row, mistake.column) == ("Zj", wrong[0])
            continue
        assert mistake.row == student.label(page, b)
        x = mistake.column
        assert x == wrong[0] or (student.notation == "dictionary" and x in wrong)
        assert mistake.found == str(student.shown(page, b, x))
        assert mistake.expected == str(student.shown(right, b, x))


def test_a_slip_in_the_first_tableau_is_one_mistake():
    def attempt(student, _):
        page = student.pages[0]
        student.pages = [page]
        b = student.random.choice(page.basis)
        x = student.random.choice(["x1", "x2", "x3", "RHS"])
        right = copy.deepcopy(page)
        page.rows[b][x] += 101
        page.rows["w"][x] -= 101 * (b in student.artificials)
        return x not in page.rows and (right, b, x)

    for student, (right, b, x) in attempts("first-tableau", attempt):
        carry_on(student)
        (mistake,) = student.marked().mistakes
        assert (mistake.tableau, mistake.kind, mistake.column) == (1, "first-tableau", x)
        assert mistake.expected == str(student.shown(right, b, x))


def test_going_back_to_the_true_numbers_is_no_new_mistake():
    def attempt(student, _):
        student.work()
        if len(student.pages) < 3:
            return None
        page = student.pages[1] = copy.deepcopy(student.pages[1])
        x = student.random.choice([*page.columns, "RHS"])
        b = student.random.choice([b for b in page.basis if b != x])
        page.rows[b][x] += student.random.choice([-101, 101])
        return x

    for student, x in attempts("back", attempt, labels="basis", drops_artificials=False):
        assert [(m.tableau, m.column) for m in student.marked().mistakes] == [(2, x)]


def illegal_kind(page, b, x):
    """The name of a pivot's fault, from the definitions."""
    cost, ratios = page.costs[x], page.ratios(x)
    if cost > 0 and not page.improving():
        return "past-optimum"
    if cost > 0:
        return "not-improving"
    if cost == 0 or b in page.min_ratio_rows(x):
        return None
    if b not in ratios:
        return "negative-pivot"
    return "not-least-ratio"


@pytest.mark.parametrize(
    "kind",
    [
        "past-optimum",
        "not-improving",
        "negative-pivot",
        "not-least-ratio",
    ],
)
def test_an_illegal_pivot_is_one_mistake_where_it_was_chosen(kind):
    def attempt(student, page):
        pivots = [
            (b, x)
            for b in page.basis
            for x in page.columns
            if x not in page.rows and page.rows[b][x] and illegal_kind(page, b, x) == kind
            if page.rows[b]["RHS"] or b not in student.artificials
        ]
        return pivots and (page, *student.random.choice(pivots))

    for student, (page, b, x) in attempts(kind, attempt):
        number = len(student.pages)
        student.add(page.pivot(b, x))
        carry_on(student)
        (mistake,) = student.marked().mistakes
        place = (mistake.tableau, mistake.row, mistake.column)
        assert (*place, mistake.kind) == (number, student.label(page, b), x, kind)


PIECES = [
    *"|,;\t\n =-+*/[]()\"'0123456789",
    "\n\n",
    "M",
    "z",
    "RHS",
    "x1",
    "a1",
    "Cj",
    "½",
    "≈",
    "1e999",
]


def test_damaged_work_gives_a_report_or_an_input_error():
    chance, outcomes = random.Random(1), set()
    for _ in range(30):
        student = Student(exercise(chance), chance)
        student.work(3)
        lesson, whole = plain(student.problem, "problem", ""), student.text()
        for _ in range(5):
            text = whole
            for _ in range(chance.randint(1, 3)):
                k = chance.randrange(len(text) + 1)
                text = text[:k] + chance.choice(PIECES) + text[k + chance.choice([0, 1, 1, 30]) :]
            try:
                outcomes.add(mark(lesson, text, "work.txt").correct)
            except InputError as error:
                assert error.fix and error.place.line and error.place.column
                outcomes.add(error.place.file)
    assert outcomes == {True, False, "work.txt"}
