"""Legal and illegal ways through a problem. Every tableau was worked by hand."""

import pytest

from tests.marking.pieces import FIRST, HEADER, SECOND, THIRD, WHOLE, marked, places
from tests.sessions import sentences, typed
from tutor.marking.mark import mark
from tutor.marking.report import report_blocks

# max x + 2y with x + y ≥ 2 and x + y ≤ 3, in two phases.
BAND = "max x + 2y st x + y >= 2, x + y <= 3"
START = "B x y s1 s2 a1 RHS; w 1 1 -1 0 0 2; a1 1 1 -1 0 1 2; s2 1 1 0 1 0 3; ; "
FEASIBLE = "w 0 0 0 0 -1 0; y 1 1 -1 0 1 2; s2 0 0 1 1 -1 1; ; "
REAL = "z 1 0 -2 0 2 4; y 1 1 -1 0 1 2; s2 0 0 1 1 -1 1; ; "
BEST = "z 1 0 0 2 0 6; y 1 1 0 1 0 3; s1 0 0 1 1 -1 1; ; "


@pytest.mark.parametrize(
    ("problem", "text", "standing"),
    [
        (BAND, START + FEASIBLE + REAL + BEST, "the maximum is 6"),
        (BAND, START + REAL + BEST, "the maximum is 6"),
        (BAND, START + FEASIBLE + BEST, "the maximum is 6"),
        (BAND, START + FEASIBLE, "Phase 1 is over"),
        (BAND, START.replace("1 1 -1 0 0 2", "0 0 0 0 -1 0"), "eliminate the basic a1"),
        (BAND, "B x y s1 s2 RHS; w 1 1 -1 0 2; a1 1 1 -1 0 2; s2 1 1 0 1 3", "x or y enters"),
        (BAND, "B x y s1 s2 RHS; z 1 0 -2 0 4; y 1 1 -1 0 2; s2 0 0 1 1 1", "s1 enters"),
        (
            "max x st x/2 <= 3/4",
            "B x s RHS; z -1 0 0; s 2 1 3; ; z 0 1/2 3/2; x 1 1/2 3/2",
            "is 3/2",
        ),
        ("max x + 5 st x <= 2", "B x s RHS; z -1 0 0; s 1 1 2; ; z 0 1 2; x 1 1 2", "is 7"),
        ("max x st x - y <= 2", "B x y s RHS; z 0 -1 1 2; x 1 -1 1 2", "nothing limits y"),
        (
            "max x st x - y >= 0, x <= 1",
            "B x y e s a RHS; w 1 -1 -1 0 0 0; a 1 -1 -1 0 1 0; s 1 0 0 1 0 1",
            "take a out",
        ),
        (
            "min x st x + y <= 1, x + y >= 2",
            "B x y s e a RHS; w 0 0 -1 -1 0 1; x 1 1 1 0 0 1; a 0 0 -1 -1 1 1",
            "still add up to 1",
        ),
        (
            "max x + y st x + y <= 2",
            "B x y s RHS; z 0 0 1 2; x 1 1 1 2; ; z 0 0 1 2; y 1 1 1 2",
            "(0, 2)",
        ),
        ("max x + y + z st x + 2y + 2z <= 2", "B x y z s RHS; P 0 1 1 1 2; x 1 2 2 1 2", "is 2"),
    ],
)
def test_legal_work(problem, text, standing):
    report = marked(text, problem)
    assert report.mistakes == ()
    assert standing in report.notes[0]


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (START + "z -1 -2 0 0 0 0; a1 1 1 -1 0 1 2; s2 1 1 0 1 0 3", "2 a1 RHS 2 0 stopped-early"),
        (START.replace("w 1 1 -1 0 0 2", "z -1 -2 0 0 0 0"), "1 a1 RHS 2 0 first-tableau"),
        (
            "B x y s1 s2 RHS; z -1 -2 0 0 0; s1 1 1 1 0 2; s2 1 1 0 1 3",
            "1 s1 RHS 2 -2 first-tableau",
        ),
        (
            START + REAL + "z -1 -2 0 0 0 0; a1 1 1 -1 0 1 2; s2 1 1 0 1 0 3",
            "2 y a1 a1 s1 not-improving",
        ),
        (
            START.replace("1 1 -1 0 0 2", "0 0 0 0 -1 0")
            + "w 0 0 0 0 -1 0; a1 0 0 -1 -1 1 -1; y 1 1 0 1 0 3",
            "1 w a1 -1 0 first-tableau",
        ),
    ],
)
def test_mistakes_about_the_phases(text, place):
    assert places(marked(text, BAND)) == [place]


def test_an_artificial_at_zero_may_not_rise_in_phase_two():
    problem = "max y st -x - y = 0, y <= 3"
    start = "B x y s a RHS; z 0 -1 0 0 0; a -1 -1 0 1 0; s 0 1 1 0 3; ; "
    assert marked(start + "z 1 0 0 -1 0; y 1 1 0 -1 0; s -1 0 1 1 3", problem).finished
    risen = marked(start + "z 0 0 1 0 3; a -1 0 1 1 3; y 0 1 1 0 3", problem)
    assert places(risen) == ["1 s y s a artificial-rises"]


TOO_FAR = "z 9/2 0 0 0 5/2 45; s1 1 0 1 0 0 4; s2 -3 0 0 1 -1 -6; x2 3/2 1 0 0 1/2 9; ; "


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (FIRST + TOO_FAR + THIRD, "1 s3 x2 s3 s2 not-least-ratio"),
        (
            FIRST + "z -3 0 0 0 0 0; x2 1 1 1 0 0 4; s2 0 0 0 1 0 12; s3 3 0 0 0 1 18",
            "1 s1 x2 s1 s2 zero-pivot",
        ),
        (FIRST.replace("s3 3", "s3 [3]"), "1 s3 x1 s3 s1 not-least-ratio"),
        (WHOLE + "\n" + SECOND, "3 x1 s3 s3  past-optimum"),
        (
            FIRST + "z 0 0 3 5/2 0 42; x1 1 0 1 0 0 4; x2 0 1 0 1/2 0 6; s3 0 0 -3 -1 1 -6",
            "2 s3 RHS -6  illegal-pivot",
        ),
        (THIRD + "\n" + FIRST, "2 z RHS 0  illegal-pivot"),
    ],
)
def test_illegal_pivots(text, place):
    assert places(marked(text)) == [place]


def test_a_second_slip_is_judged_from_the_learners_own_numbers():
    # With 9 for 6 in the s3 row, x1 = 3 and z = 30 + 3 × 3 = 39.
    second = SECOND.replace("-1 1 6", "-1 1 9")
    third = HEADER + "z 0 0 0 3/2 1 38; s1 0 0 1 1/3 -1/3 1; x2 0 1 0 1/2 0 6; x1 1 0 0 -1/3 1/3 3"
    report = marked(FIRST + second + third)
    assert places(report) == ["2 s3 RHS 9 6 arithmetic", "3 z RHS 38 39 arithmetic"]
    assert list(sentences(report_blocks(report)))[:3] == [
        "2 mistakes in 3 tableaux.",
        "Your 2nd tableau, row s3, column RHS (line 11). You have 9, but it should be 18 − 2 × 6 "
        "= 6.",
        "Your 3rd tableau, row z, column RHS (line 14). You have 38, but your own numbers give "
        "30 + 3 × 3 = 39.",
    ]


def test_a_leap_is_checked_against_the_true_tableau():
    assert "more than one pivot" in marked(FIRST + THIRD).notes[-1]
    assert places(marked(FIRST + THIRD.replace("36", "35"))) == ["2 z RHS 35 36 arithmetic"]


def test_marking_stops_after_twenty_mistakes():
    report = marked("".join(FIRST.replace("18", str(k)) for k in range(30, 60)))
    assert len(report.mistakes) == 20
    assert report.notes[-1] == "Marking stopped at your 20th tableau, after 20 mistakes."


def test_a_constant_that_is_left_out_is_noted():
    lesson = typed("max 4x + 2 st 2x <= 10").lesson
    without, kept = (mark(lesson, f"Basis x s1 RHS\nz 0 2 {z}\nx 1 1/2 5") for z in (20, 22))
    assert without.correct and "leaves out the objective's constant, 2" in " ".join(without.notes)
    assert kept.correct and "leaves out" not in " ".join(kept.notes)
