"""Pieces of work done by hand, and their problems."""

from pathlib import Path

from tests.sessions import typed
from tutor.marking.mark import mark

GLASS = "max 3x1 + 5x2 st A: x1 <= 4, B: 2x2 <= 12, C: 3x1 + 2x2 <= 18"
MIXED = "min 4x1 + x2 st 3x1 + x2 = 3, 4x1 + 3x2 >= 6, x1 + 2x2 <= 4"
FURNITURE = "max 70T + 50C st 2T + C <= 100, 4T + 3C <= 240"
PLANE = "max 3x + 2y st x + y <= 4, x + 3y <= 6, 2x + y <= 7"
BOOKS = {
    "hillier-lieberman": GLASS,
    "objective-first": GLASS,
    "boxed": GLASS,
    "taha": MIXED,
    "winston": "min 2x1 + 3x2 st 1/2 x1 + 1/4 x2 <= 4, x1 + 3x2 >= 20, x1 + x2 = 10",
    "chvatal": "max 5x1+4x2+3x3 st 2x1+3x2+x3 <= 5, 4x1+x2+2x3 <= 11, 3x1+4x2+2x3 <= 8",
    "bertsimas-tsitsiklis": (
        "min -10x1-12x2-12x3 st x1+2x2+2x3 <= 20, 2x1+x2+2x3 <= 20, 2x1+2x2+x3 <= 20"
    ),
    "cj-zj": FURNITURE,
    "cj-under-header": FURNITURE,
    "zj-cj": FURNITURE,
    "row-operations": PLANE,
    "matrix": PLANE,
}

HEADER = "Basis x1 x2 s1 s2 s3 RHS\n"
FIRST = HEADER + "z -3 -5 0 0 0 0\ns1 1 0 1 0 0 4\ns2 0 2 0 1 0 12\ns3 3 2 0 0 1 18\n\n"
SECOND = HEADER + "z -3 0 0 5/2 0 30\ns1 1 0 1 0 0 4\nx2 0 1 0 1/2 0 6\ns3 3 0 0 -1 1 6\n\n"
THIRD = HEADER + "z 0 0 0 3/2 1 36\ns1 0 0 1 1/3 -1/3 2\nx2 0 1 0 1/2 0 6\nx1 1 0 0 -1/3 1/3 2\n"
WHOLE = FIRST + SECOND + THIRD


def marked(text, problem=GLASS):
    """A semicolon and a space stand for a line break."""
    return mark(typed(problem).lesson, text.replace("; ", "\n"), "work.txt")


def book(name, *changes):
    """A book's work, with the first of each old text replaced by the new one after it."""
    text = (Path(__file__).parent / "books" / f"{name}.txt").read_text(encoding="utf-8")
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return marked(text, BOOKS[name])


def places(report):
    return [
        f"{m.tableau} {m.row} {m.column} {m.found} {m.expected} {m.kind}" for m in report.mistakes
    ]
