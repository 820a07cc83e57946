"""The expected rows and bounds are those that lp_solve 5.5.2.5 writes back."""

import pytest

from tests.readers.solvers.reading import bounds, notes, refusal, rows
from tutor.readers.read import read_text


def lp(text):
    return f"/* test */ max: x + y;\n{text}\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3 x + 2 > 2 y - x + 8;", ["c1: 4 x, -2 y >= 6"]),
        ("3 >= x + y;", ["c1: 1 x, 1 y <= 3"]),
        ("a: 2 x >= 1;", ["a: 2 x >= 1"]),
        ("x + x <= 2; 3 x >= 2 x + 1;", ["c1: 2 x <= 2", "c2: 1 x >= 1"]),
        ("x + 0 y >= 2;", ["c1: 1 x >= 2"]),
        ("3*x - - 2y +- .5 z = 1;", ["c1: 3 x, 2 y, -1/2 z = 1"]),
        ("3 x y <= 6;", ["c1: 3 x, 1 y <= 6"]),
        ("x + 2e1 <= 30 - y;", ["c1: 1 x, 1 y <= 10"]),
        ("1 <= x + y + 2 <= 5;", ["c1: 1 x, 1 y >= -1", "c2: 1 x, 1 y <= 3"]),
        ("a: 6 >= x >= -5;", ["a_lo: 1 x >= -5", "a_hi: 1 x <= 6"]),
        ("a: x <= 4; b: y <= 1; a: >= 1;", ["a_lo: 1 x >= 1", "a_hi: 1 x <= 4", "b: 1 y <= 1"]),
        ("a: x + y >= -1e30; b: x - y <= +Inf;", []),
        ("int: x[1,2] /* a\n; b */ + y(3) <= 1; // ;", ["int: 1 x[1,2], 1 y(3) <= 1"]),
    ],
)
def test_rows(text, expected):
    assert rows(lp(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("3 x >= 2;", "2/3..", "a bound, not a row"),
        ("-x >= -2;", "0..2", ""),
        ("x + 1 < 2;", "0..1", ""),
        ("x = 2;", "2..2", ""),
        ("-5 <= -2 x <= 6;", "-3..5/2", ""),
        ("x >= -3;", "-3..", ""),
        ("x <= -2;", "0..-2", "still keeps it ≥ 0"),
        ("x <= 2; x <= 3; x >= 1; x >= 0;", "1..2", "the tighter one"),
        ("x >= -1e30; x <= 1e31;", "..", "no limit at all"),
        ("x <= 1e20;", f"0..{10**20}", ""),
        ("free x, y;", "..", ""),
        ("x <= 3;\nfree x;", "..", "the later one"),
        ("INT x y;", "0..", "x and y must be integers"),
        ("x <= 9;\nbin x;", "0..1", "LP relaxation"),
        ("int z;", "0..", "z is declared but never used"),
    ],
)
def test_bounds(text, expected, note):
    assert (bounds(lp(text))["x"], rows(lp(text))) == (expected, [])
    assert note in notes(lp(text))


def test_an_objective_with_no_sense_is_maximised():
    reading = read_text("2 - x + 3;\na: x >= 1;")
    assert (reading.format, reading.problem.sense, reading.problem.constant) == (
        "lp_solve",
        "max",
        5,
    )
    assert "neither max: nor min:" in " ".join(reading.notes)


def test_the_objective_may_be_empty():
    assert read_text("/* c */ minimise: ;\na: x >= 1;").problem.objective == {}


def test_terms_with_no_sign_are_added_only_in_a_file_that_is_surely_lp_solve():
    assert "added, not multiplied" in notes(lp("x y <= 4;"))
    assert refusal("max: x;\nx y <= 4;").startswith("2:")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x <= 5;\nsec x;", "3:1 semi-continuous variables"),
        ("sos2\ns: x:1, y:2;", "2:1 special ordered sets"),
        ("x * y <= 1;", "2:3 quadratic terms"),
        ("x^2 <= 1;", "2:1 x^2 is not linear"),
        ("2 (x + y) <= 1;", "2:3 brackets and arithmetic"),
        ("x + y <= 4\nx - y <= 1;", "2:11 a semicolon is missing"),
        ("x + y <= 4\nint x;", "2:11 a semicolon is missing"),
        ("x + y <= 4", "2:11 a semicolon is missing"),
        ("x + y <= 4\n-x + y <= 1;", "2:11 a semicolon is missing"),
        ("y <= x <= 6;", "2:6 the limits of a range must be numbers"),
        ("int x\nfree y;", "3:1 a semicolon is missing before free"),
        ("x + y <= ;", "2:10 “;” stands where a number or a variable"),
        ("a: >= 1;", "2:7 there is no row called a"),
        ("a: x + y <= 4; a: <= 1;", "2:22 a already has a limit"),
        ("x + y <= 4; /* open", "2:13 this comment is never closed"),
    ],
)
def test_refusals(text, expected):
    assert refusal(lp(text)).startswith(expected)
