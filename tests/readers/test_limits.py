"""Each limit is named when it is passed, and not before."""

import pytest

from tutor.readers.read import read_text
from tutor.support.errors import InputError

PADDING = "# a long comment\n" * 10_000


def rows(count):
    return "max x\n" + "x <= 1\n" * count


@pytest.mark.parametrize("padding", ["", PADDING], ids=["short", "long"])
@pytest.mark.parametrize(
    ("within", "past", "limit"),
    [
        (f"max {'9' * 1000} x", f"max {'9' * 1001} x", "1,000 digits"),
        ("max 1e-1000 x", "max 1e-1001 x", "±1,000"),
        ("max 2^1000 x", "max 2^1001 x", "±1,000"),
        (f"max {'(' * 50}x{')' * 50}", f"max {'(' * 51}x{')' * 51}", "limit of 50"),
        ("max x" + "*1e999" * 4, "max x" + "*1e999" * 5, "4,000 digits"),
        (rows(999), rows(1000), "1,000,000 cells"),  # 999 × 1,000 and 1,000 × 1,001
    ],
    ids=["digits", "exponent", "power", "brackets", "product", "cells"],
)
def test_limit(padding, within, past, limit):
    assert [v.name for v in read_text(padding + within).problem.variables] == ["x"]
    with pytest.raises(InputError, match=limit):
        read_text(padding + past)


def test_sign_conditions_and_bounds_are_not_counted_as_rows():
    names = [f"x{i}" for i in range(3000)]
    signs = "".join(f"{name} >= 0\n" for name in names)
    bounds = "".join(f"{name} <= 7\n" for name in names)
    problem = read_text(f"{PADDING}max {' + '.join(names)}\n{signs}bounds\n{bounds}").problem
    assert (len(problem.variables), problem.constraints) == (3000, ())


def test_a_huge_problem_is_refused_at_the_row_that_passes_the_limit():
    with pytest.raises(InputError, match="1,000,000 cells") as raised:
        read_text(rows(700_000))
    assert raised.value.place.line in (1001, 1002)


def test_text_has_the_limit_of_a_file():
    with pytest.raises(InputError, match="5 MB"):
        read_text(" " * 6_000_000)


def test_an_equation_is_not_counted_as_having_a_slack():
    text = f"{PADDING}max x + y\n" + "x + y = 1\n" * 1000
    assert len(read_text(text).problem.constraints) == 1000
