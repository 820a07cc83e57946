import pytest

from tests.readers.solvers.reading import bounds, notes, refusal, rows


def model(constraints="X + Y < 4", after=""):
    return f"MAX X + Y ! test\nST\n{constraints}\nEND\n{after}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2) X < 1\nCAP) 2Y >= -3", ["2: 1 X <= 1", "CAP: 2 Y >= -3"]),
        (
            "X < 1 3) Y = 2 - X + 1.5\nY\n>\n0",
            ["c1: 1 X <= 1", "3: 1 Y = 2", "c3: -1 X, 3/2 Y >= 0"],
        ),
        ("x + 2 X + y < 1", ["c1: 3 X, 1 Y <= 1"]),
        ("SHIP.LA + STD + ENDS > 1", ["c1: 1 SHIP.LA, 1 STD, 1 ENDS >= 1"]),
    ],
)
def test_rows(text, expected):
    assert rows(model(text)) == expected


@pytest.mark.parametrize(
    ("after", "x", "y", "note"),
    [
        ("", "0..", "0..", "taken to be ≥ 0"),
        ("free y", "0..", "..", "LINDO ignores case"),
        ("SLB X -2 SUB X 5\nSUB Y 0.5", "-2..5", "0..1/2", ""),
        ("GIN X\nINT Y", "0..", "0..1", "LP relaxation"),
        ("INT 1", "0..1", "0..", "counted from the first"),
        ('TITLE The "free" x\nSLB Y 1', "0..", "1..", ""),
    ],
)
def test_statements_after_end(after, x, y, note):
    assert bounds(model(after=after)) == {"X": x, "Y": y}
    assert note in notes(model(after=after))


def test_a_missing_end_is_noted():
    assert "does not close with END" in notes(model().replace("END", ""))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (model("X > Y"), "3:5 “Y” stands where a number"),
        (model("X > 2Y\n- X < 1"), "3:6 “Y” stands where a new constraint"),
        (model("X - 10 = 0"), "3:3 the left side may hold only variables"),
        (model("2 (X + Y) < 4"), "3:3 brackets and arithmetic"),
        (model(after="X < 3"), "5:1 “X” stands where FREE, SLB, SUB, GIN or INT"),
        (model(after="FREE Z"), "5:6 there is no variable called Z"),
        (model(after="SUB X"), "5:6 a number is missing"),
        (model(after="GIN 3"), "5:5 there are fewer than 3 variables"),
        (model(after="QCP 2"), "5:1 a quadratic objective"),
    ],
)
def test_refusals(text, expected):
    assert refusal(text).startswith(expected)
