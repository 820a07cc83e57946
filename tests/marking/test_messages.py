"""What the messages and notes say, besides where the mistake is."""

import copy
import random
from fractions import Fraction

import pytest

from tests.diagnosis.sums import checked_sums
from tests.marking.pieces import GLASS, SECOND, WHOLE, marked, places
from tests.marking.student import NOTATION_NAMES, Student
from tests.marking.test_paths import BAND, BEST, FEASIBLE, REAL, START
from tests.sessions import typed

PLAIN = {"labels": "basis", "format": "text", "turns_round": False}


@pytest.mark.parametrize("notation", NOTATION_NAMES)
def test_a_slip_in_any_cell_is_shown_with_a_calculation_that_is_right(notation):
    student = Student(typed(GLASS).lesson.problem, random.Random(1), PLAIN | {"notation": notation})
    student.work(1)
    right = student.pages[1]
    for b in (*right.basis, "z"):
        for x in (*(x for x in right.columns if x not in right.basis), "RHS"):
            student.pages[1] = copy.deepcopy(right)
            student.pages[1].rows[b][x] += 101
            mistake = student.marked().mistakes[0]
            assert checked_sums(mistake.message)[0] == Fraction(mistake.expected)


@pytest.mark.parametrize("label", ["Cj-Zj", "Zj-Cj"])
@pytest.mark.parametrize("column", range(3))
def test_a_slip_in_the_difference_is_shown_as_a_subtraction(label, column):
    row = [3, 2, 0] if label == "Cj-Zj" else [-3, -2, 0]
    row[column] += 7
    text = f"Cj 3 2 0; cB B x y s RHS; 0 s 1 2 1 4; Zj 0 0 0 0; {label} {' '.join(map(str, row))}"
    (mistake,) = marked(text, "max 3x + 2y st x + 2y <= 4").mistakes
    assert checked_sums(mistake.message) == [row[column] - 7]


def test_only_names_that_differ_from_ours_are_explained():
    assert not any("We read" in note for note in marked(WHOLE).notes)
    assert "We read u as the slack of B." in marked(WHOLE.replace("s2", "u")).notes


@pytest.mark.parametrize(
    ("problem", "text", "kind", "is_mentioned"),
    [
        (BAND, START + REAL + BEST + REAL, "past-optimum", True),
        (BAND, START + FEASIBLE + REAL.replace("y 1 1 -1", "y 1 1 [-1]"), "negative-pivot", False),
        (GLASS, WHOLE + "\n" + SECOND, "past-optimum", False),
    ],
)
def test_artificial_columns_are_mentioned_only_where_they_could_mislead(
    problem, text, kind, is_mentioned
):
    (mistake,) = marked(text, problem).mistakes
    assert (mistake.kind, "Artificial columns" in mistake.message) == (kind, is_mentioned)


def test_phase_two_after_phase_one_has_failed_is_a_wrong_verdict():
    rows = "x 1 1 1 0 0 1; a 0 0 -1 -1 1 1; ; "
    text = f"B x y s e a RHS; w 0 0 -1 -1 0 1; {rows}z 0 1 1 0 0 1; {rows}"
    report = marked(text, "min x st x + y <= 1, x + y >= 2")
    assert places(report) == ["2 a RHS 1 0 wrong-verdict"]


@pytest.mark.parametrize(("zj", "right"), [("9 6 3", 3), ("3 9 3", 6), ("3 6 9", 3)])
def test_a_slip_in_zj_is_shown_as_a_sum_of_products(zj, right):
    text = f"Cj 3 2 0; cB B x y s RHS; 3 x 1 2 1 4; Zj {zj} 17; Cj-Zj 0 -4 -3"
    (mistake,) = marked(text, "max 3x + 2y + 5 st x + 2y <= 4").mistakes
    assert checked_sums(mistake.message) == [right]
