"""Short ways to say what a text should be read as."""

from pathlib import Path

import pytest

from tutor.readers.read import read_text
from tutor.support.errors import InputError

FIXTURES = Path(__file__).parent / "fixtures"


def rows(text):
    """Such as ["a: 2 x, -1 y <= 4"]."""
    return [
        f"{c.name}: {', '.join(f'{a} {x}' for x, a in c.terms.items())} {c.relation} {c.rhs}"
        for c in read_text(text).problem.constraints
    ]


def bounds(text):
    """Such as {"x": "0..", "y": "..3"}."""
    return {
        v.name: "..".join("" if limit is None else str(limit) for limit in (v.lower, v.upper))
        for v in read_text(text).problem.variables
    }


def notes(text):
    return " ".join(read_text(text).notes)


def refusal(text):
    """Such as "3:7 the cause"."""
    with pytest.raises(InputError) as refused:
        read_text(text, "model")
    assert_well_formed(refused.value, text)
    return f"{refused.value.place.line}:{refused.value.place.column} {refused.value.cause}"


def assert_well_formed(error, text):
    place = error.place
    assert place.file == "model" and place.text == text.split("\n")[place.line - 1]
    assert place.line >= 1 and 1 <= place.column <= len(place.text) + 1
    assert error.fix and error.cause and not error.cause.endswith(".")
