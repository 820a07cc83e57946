"""How far from the exact number a written one may be."""

import pytest

from tests.marking.pieces import marked

PROBLEM = "max x st 3x <= 1, 3x + y <= 7"


def kinds(third, six):
    """Mark a pivot whose exact results include 1/3 and 6."""
    first = "B x y s1 s2 RHS; z -1 0 0 0 0; s1 3 0 1 0 1; s2 3 1 0 1 7; ; "
    second = f"z 0 0 1/3 0 1/3; x 1 0 1/3 0 {third}; s2 0 1 -1 1 {six}"
    return [mistake.kind for mistake in marked(first + second, PROBLEM).mistakes]


@pytest.mark.parametrize("six", ["6.01", "5.99", "6.0199", "5.9801"])
def test_after_rounding_a_number_may_drift_by_less_than_a_fiftieth(six):
    assert kinds("0.33333", six) == ["rounded-decimal"]


@pytest.mark.parametrize("six", ["6.021", "5.979", "6.15", "6.4", "601/100"])
def test_a_larger_error_or_a_wrong_fraction_is_a_slip_even_after_rounding(six):
    assert kinds("0.33333", six) == ["rounded-decimal", "arithmetic"]


@pytest.mark.parametrize("six", ["6.01", "5.99", "6.000001"])
def test_nothing_may_drift_in_exact_work(six):
    assert kinds("1/3", six) == ["arithmetic"]


@pytest.mark.parametrize(
    ("third", "expected"),
    [
        ("≈0.333", []),
        ("≈0.35", ["arithmetic"]),
        ("0.3", ["rounded-decimal"]),
        ("0.5", ["arithmetic"]),
    ],
)
def test_a_decimal_must_be_the_fraction_rounded(third, expected):
    assert kinds(third, "6") == expected
