"""Arithmetic in a typed problem, checked against Python's fractions."""

from fractions import Fraction
from random import Random

import pytest

from tests.readers.typed_reading import numbers, refusal

SIGNS = {"": 1, "+": 1, "-": -1, "--": 1, "+-": -1}


def constant(random, depth):
    """The text of a random nonzero constant, and its value."""
    a, b, sign = random.randint(1, 9), random.randint(2, 4), random.choice(list(SIGNS))
    choices = [
        (f"{a}", Fraction(a)),
        (f"{a}.{b}5", a + Fraction(10 * b + 5, 100)),
        (f"{a}%", Fraction(a, 100)),
        (f"{a}e-{b}", Fraction(a, 10**b)),
        (f"{a}E+{b}", Fraction(a * 10**b)),
        (f"({sign}{a})", Fraction(SIGNS[sign] * a)),
    ]
    if depth:
        (s, u), (t, v) = constant(random, depth - 1), constant(random, depth - 1)
        choices += [
            (f"({s})^{sign}{b}", u ** (SIGNS[sign] * b)),
            (f"({s})^({sign}{b})", u ** (SIGNS[sign] * b)),
            (f"({s} * {sign}{t})", u * SIGNS[sign] * v),
            (f"({s} / {sign}{t})", u / (SIGNS[sign] * v)),
        ]
    return random.choice(choices)


def linear(random, depth):
    """The text of a random expression, with its coefficients of x and y and its constant."""
    if not depth:
        return random.choice([("x", (1, 0, 0)), ("y", (0, 1, 0))])
    (s, u), (t, v) = linear(random, depth - 1), linear(random, depth - 1)
    text, c = constant(random, 2)
    one = (0, 0, 1)
    written, p, q, other = random.choice(
        [
            (f"{s} + {t}", 1, 1, v),
            (f"{s} - ({t})", 1, -1, v),
            (f"{text}*({s}) + {t}", c, 1, v),
            (f"-({s})*{text} + {t}", -c, 1, v),
            (f"({s})/{text} - ({t})", 1 / c, -1, v),
            (f"{s} - {text}", 1, -c, one),
        ]
    )
    return written, tuple(p * a + q * b for a, b in zip(u, other, strict=True))


@pytest.mark.parametrize("seed", range(4))
def test_a_constraint_has_the_value_of_its_arithmetic(seed):
    random = Random(seed)
    for _ in range(50):
        (left, u), (right, v) = linear(random, 2), linear(random, 1)
        x, y, c = (a - b for a, b in zip(u, v, strict=True))
        text = f"min x + y\nrow: {left} <= {right}\nx, y >= 0"
        assert numbers(text) == f"min 1 1 | {x} {y} <= {-c} | + +", text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^-3", "1/8"),
        ("2⁻³", "1/8"),
        ("5×10⁻²", "1/20"),
        ("3 \\cdot 10^{-2}", "3/100"),
        ("2**-1", "1/2"),
        ("-2^2", "-4"),
        ("(-2)^3", "-8"),
        ("7^0", "1"),
        ("12/2/3", "2"),
        ("12/2*3", "18"),
        ("12/2^2", "3"),
        ("1 - 2 - 3", "-4"),
        ("\\frac{1 - 4}{2^3}", "-3/8"),
    ],
)
def test_powers_and_precedence(text, value):
    assert numbers(f"min x\nrow: x <= {text}\nx >= 0") == f"min 1 | 1 <= {value} | +"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0^-1", "division by zero"),
        ("4^(1/2)", "a fractional power"),
        ("2^x", "is not linear"),
        ("\\frac{1}{x}", "is not linear"),
    ],
)
def test_what_has_no_exact_linear_value_is_refused(text, cause):
    assert cause in refusal(f"min x\nx <= {text}").cause


@pytest.mark.parametrize(
    ("side", "column", "cause"),
    [
        ("x + y *", 7, "nothing follows “*”"),
        ("x + (y) 3", 9, "no sign between “)” and “3”"),
        ("x + y)", 6, "this ) closes no bracket"),
        ("x + (y", 5, "this ( is never closed"),
    ],
)
def test_a_broken_expression_is_refused_at_the_token_at_fault(side, column, cause):
    error = refusal(f"min x + y\n{side} <= 4")
    assert cause in error.cause
    assert (error.place.line, error.place.column) == (2, column)
