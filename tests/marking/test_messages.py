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
from tutor.marking.report import ordinal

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
    assert not any("slack" in note for note in marked(WHOLE).notes)
    assert "We read u as the slack of constraint B." in marked(WHOLE.replace("s2", "u")).notes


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


def test_ordinals():
    numbers = (1, 2, 3, 4, 11, 12, 13, 21, 22, 103, 111)
    assert " ".join(map(ordinal, numbers)) == "1st 2nd 3rd 4th 11th 12th 13th 21st 22nd 103rd 111th"


@pytest.mark.parametrize(
    ("first", "ratios", "kind"),
    [
        (4, ("-", "-"), "not-least-ratio"),
        (4, ("4", "9"), "not-least-ratio"),
        (4, ("1/4", "1/9"), "ratio-upside-down"),
        (4, ("4", "8"), "not-least-ratio"),
        (0, ("0", "9"), "not-least-ratio"),
        (0, ("-", "-"), "not-least-ratio"),
        (0, ("-", "9"), "zero-ratio-skipped"),
    ],
)
def test_only_a_written_theta_column_proves_why_a_row_was_chosen(first, ratios, kind):
    text = (
        f"B x y s1 s2 RHS θ; z -1 0 0 0 0; s1 1 1 1 0 {first} {ratios[0]}; s2 [2] 0 0 1 18 "
        f"{ratios[1]}"
    )
    (mistake,) = marked(text, f"max x st x + y <= {first}, 2x <= 18").mistakes
    assert (mistake.kind, mistake.found, mistake.expected) == (kind, "s2", "s1")
    assert mistake.message.count("?") == (kind == "not-least-ratio")


COSTS = "Cj 3 2 0; cB B x y s RHS; "
OPENING = COSTS + "0 s 1 2 1 4; Zj 0 0 0 0; Cj-Zj 3 2 0; ; "


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        (
            OPENING + COSTS + "3 x 1 2 1 4; Zj 0 0 0 0; Cj-Zj 3 2 0",
            "2 Zj x 0 3 old-basic-cost",
            "3 × 1 = 3",
        ),
        (
            OPENING + COSTS + "3 x 1 2 1 4; Zj 0 6 3 12; Cj-Zj 3 -4 -3",
            "2 Zj x 0 3 arithmetic",
            "Did you use the old cB",
        ),
        (
            OPENING + COSTS + "3 x 1 2 1 4; Zj 3 6 3 12; Cj-Zj 0 4 3",
            "2 Cj-Zj y 4 -4 difference-reversed",
            "2 − 6 = −4",
        ),
        (
            OPENING + COSTS + "3 x 1 2 1 4; Zj 3 6 3 12; Cj-Zj 0 4 -3",
            "2 Cj-Zj y 4 -4 arithmetic",
            "sign is wrong",
        ),
        (
            OPENING + COSTS + "3 x 1 2 1 4; Zj 3 6 3 12; Cj-Zj 3 2 0",
            "2 Cj-Zj x 3 0 objective-row-forgotten",
            "Zj has changed",
        ),
        (
            OPENING + COSTS + "3 x 1 2 1 4; Cj-Zj 0 -5 -3",
            "2 Cj-Zj y -5 -4 arithmetic",
            "2 − 6 = −4",
        ),
        (
            OPENING.replace("Zj 3 2 0", "Zj -3 -2 0"),
            "1 Cj-Zj x -3 3 difference-reversed",
            "Your row is Zj − Cj",
        ),
    ],
)
def test_work_with_a_cj_row_is_corrected_in_its_own_terms(text, place, words):
    report = marked(text, "max 3x + 2y st x + 2y <= 4")
    assert places(report) == [place]
    assert words in report.mistakes[0].message


def test_a_choice_that_is_judged_by_wrong_numbers_says_so():
    choice = SECOND.replace("s1 1 0", "s1 [1] 0")
    (by_right,) = marked(choice).mistakes
    _, by_wrong = marked(choice.replace("-1 1 6", "-1 1 9")).mistakes
    assert "own numbers" not in by_right.message and "own numbers" in by_wrong.message
