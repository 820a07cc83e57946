"""Typed problems stay typed, and a choice between two meanings is stated."""

import pytest

from tests.readers.solvers.reading import bounds, notes, refusal, rows
from tutor.readers.read import read_text


@pytest.mark.parametrize(
    "text",
    [
        "max 3x + 5y; x <= 4; y <= 6; 3x + 2y <= 18;",
        "max: 3x+5y; x <= 4; y <= 6; 3x + 2y <= 18;",
        "max: 3x+5y;\nx <= 4;\ny <= 6;\n3x + 2y <= 18;\nx, y >= 0;",
        "max: 3x+5y;\nx <= 4;\ny <= 6;\n3x + 2y <= 18 kg;",
        "/* homework */ max: 3x+5y; x <= 4; y <= 6; 3x + 2y <= 18; x >= 0, y >= 0;",
        "max: 3x+5y;\nx <= 4\ny <= 6\n3x + 2y <= 18",
        "max: 3x+5y;\nx/2 <= 2;\ny <= 6;\n3x + 2y <= 18;",
        "/* homework */ max: 3x+5y;\nsubject to x <= 4;\ny <= 6;\n3x + 2y <= 18;",
        "Maximize\n3x + 5y\nSubject to\nx <= 4\ny <= 6\n3x + 2y <= 18\nbounds\nx >= 0",
        "Maximize\n3x + 5y\nSubject to\nx <= 4\ny <= 6\n3x + 2y <= 18\nx >= 0\ny >= 0\nend",
        "max z = 3x + 5y\nst\nx <= 4\ny <= 6\n3x + 2y <= 18\nx,y >= 0\nEnd",
        "max 3x + 5y\nst\n1) x <= 4\n2) y <= 6\n3) 3x + 2y <= 18",
        "\\[\nmax 3x + 5y \\\\\ns.t. x \\le 4 \\\\\ny \\le 6 \\\\\n3x + 2y \\le 18\n\\]",
        "\\begin{align}\nmax 3x + 5y\ns.t. x <= 4\ny <= 6\n3x + 2y <= 18\n\\end{align}",
    ],
)
def test_a_typed_problem_keeps_its_rows(text):
    assert read_text(text).format == "typed"
    assert bounds(text) == {"x": "0..", "y": "0.."} and len(rows(text)) == 3


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("max: 3x + 5y;\na: x + y <= 4;", "lp_solve"),
        ("max: +3 x +5 y;\n+x +y <= 4;\nx <= 1;", "lp_solve"),
        ("Maximize\n obj: x\nSubject To\n a: x + y <= 4\nBounds\n x <= 1\nEnd", "cplex-lp"),
        ("\\Problem name: p\nmax\n x\nst\n x <= 4", "cplex-lp"),
        ("Minimize\n obj: x\nBounds\n x >= 2\nEnd", "cplex-lp"),
        ("MAX X SUBJECT TO 2) X < 4 END", "lindo"),
        ("MAX X\nST\nX + Y < 4\nEND\nSUB X 1\n\x1a", "lindo"),
        ("ROWS\n N z\nCOLUMNS\n x z 1\nENDATA", "mps"),
    ],
)
def test_the_format_comes_from_the_content(text, format):
    assert read_text(text, "misleading.txt").format == format


@pytest.mark.parametrize(
    ("text", "mark", "typed", "own"),
    [
        ("min: x;\nx + y >= -5;\nx <= 0;", "/* lp_solve */", "..0", "0..0"),
        ("min\nx\nst\nx >= -3\nend", "\\ CPLEX LP", "..", "0.."),
        ("min x st x >= -3\nend", "! LINDO", "..", "0.."),
    ],
)
def test_a_typed_habit_gives_the_typed_meaning_and_a_way_to_the_other(text, mark, typed, own):
    assert bounds(text)["x"] == typed
    assert f"would mean something else; for that reading, make its first line: {mark}" in notes(
        text
    )
    assert bounds(f"{mark}\n{text}")["x"] == own


def test_a_strict_file_gives_the_formats_meaning_and_a_way_to_the_other():
    text = "Minimize\n obj: x\nSubject To\n a: x >= -3\nEnd"
    assert bounds(text) == {"x": "0.."}
    assert "make its first line: # typed" in notes(text)
    assert bounds(f"# typed\n{text}") == {"x": ".."}


def test_falling_back_from_a_likely_format_is_noted():
    assert "Line 2 breaks the rules of the lp_solve" in notes("max: x;\n2(x + y) <= 4;\nint x;")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Minimize\n obj: x\nSubject To\n a: x + y 4\nEnd", "(read as CPLEX LP)"),
        ("Minimize\n obj: x + [ x ^ 2 ] / 2\nSubject To\n a: x >= 4\nEnd", "quadratic terms"),
        ("Minimize\n x\nSubject To\n x >= 4\nSOS\n s: S1:: x:1\nEnd", "special ordered sets"),
        ("/* model */ stray\nmax: x;\nx <= 4;", "(read as lp_solve)"),
        ("max: x;\nx <= 4;\nsec x;", "semi-continuous"),
        ("MAX X\nST\nX < 4\nEND\nSUB Y 1", "(read as LINDO)"),
        ("NAME cut short\nROWS\n N z\n L a", "(read as MPS)"),
    ],
)
def test_a_broken_file_gets_its_own_formats_error(text, expected):
    assert expected in refusal(text)
