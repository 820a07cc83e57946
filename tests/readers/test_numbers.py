import pytest

from tutor.engine.numbers import Q
from tutor.readers.text.numbers import read_number
from tutor.support.errors import InputError, Place


@pytest.mark.parametrize(
    ("text", "top", "bottom"),
    [
        ("-5/4", -5, 4),
        (" 5 / -4 ", -5, 4),
        ("−0.25", -1, 4),
        ("0.1", 1, 10),
        ("+.5", 1, 2),
        ("3.", 3, 1),
        ("1e-3", 1, 1000),
        ("½", 1, 2),
        ("-1½", -3, 2),
        ("⁷⁄₁₀", 7, 10),
        ("1,5", 3, 2),
        ("0,125", 1, 8),
        ("12\u202f000", 12000, 1),
        ("1.000,5", 2001, 2),
    ],
)
def test_a_number_is_exact(text, top, bottom):
    assert read_number(text) == Q(top, bottom)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "there is no number"),
        ("x", "is not a number"),
        ("nan", "is not a number"),
        ("1/0", "division by zero"),
        ("1,100", "may be 1100 or 1.1"),
        ("1 1/2", "may be 1 + 1/2 or 1 times 1/2"),
        ("1.2.3", "is not one number"),
        ("9" * 1001, "1,000 digits"),
        ("1e1001", "±1,000"),
    ],
    ids=lambda text: text[:12],
)
def test_what_is_not_one_number_is_refused(text, cause):
    with pytest.raises(InputError) as raised:
        read_number(text)
    assert cause in raised.value.cause
    assert raised.value.place == Place()
