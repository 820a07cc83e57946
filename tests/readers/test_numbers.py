import pytest

from tutor.engine.big_m import with_m
from tutor.engine.numbers import Q
from tutor.readers.text.costs import read_cost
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


@pytest.mark.parametrize(
    ("term", "size"),
    [("M", Q(1)), ("2M", Q(2)), ("M/4", Q(1, 4)), ("9M/10", Q(9, 10)), ("3/2 M", Q(3, 2))],
)
def test_a_multiple_of_m_may_stand_alone_or_on_either_side_of_a_number(term, size):
    for text, plain, multiple in [
        (term, 0, size),
        (f"−{term}", 0, -size),
        (f"3 + {term}", 3, size),
        (f"-3 - {term}", -3, -size),
        (f"{term} - 3", -3, size),
        (f"-{term} + 3", 3, -size),
    ]:
        assert read_cost(text) == with_m(Q(plain), multiple), text


@pytest.mark.parametrize("text", ["M2", "1 + M + 2", "M + M", "2*M", "1e3M", "M/0"])
def test_any_other_use_of_m_is_refused(text):
    with pytest.raises(InputError, match=r"is not a number|division by zero"):
        read_cost(text)
