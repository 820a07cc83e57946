"""Costs of the form a + bM, where M is a symbol that is larger than any number."""

from dataclasses import dataclass
from functools import total_ordering
from typing import cast

from tutor.engine.numbers import ZERO, Q, exact_text


def with_m(plain: Q, times_m: Q) -> Q:
    """The cost a + bM. It is typed as a rational, because it adds, scales and compares as one."""
    return cast(Q, WithM(plain, times_m)) if times_m else plain


def parts(cost: object) -> tuple[Q, Q]:
    """The a and the b of a cost a + bM."""
    return (cost.plain, cost.times_m) if isinstance(cost, WithM) else (ZERO + cast(Q, cost), ZERO)


def times_m(cost: Q) -> Q:
    return parts(cost)[1]


@total_ordering
@dataclass(frozen=True, slots=True)
class WithM:
    plain: Q
    times_m: Q

    def __add__(self, other: Q) -> Q:
        plain, m = parts(other)
        return with_m(self.plain + plain, self.times_m + m)

    def __mul__(self, factor: Q) -> Q:
        return with_m(self.plain * factor, self.times_m * factor)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Q:
        return with_m(-self.plain, -self.times_m)

    def __sub__(self, other: Q) -> Q:
        return self + -other

    def __rsub__(self, other: Q) -> Q:
        return -self + other

    def __abs__(self) -> Q:
        return -self if self.times_m < 0 else cast(Q, self)

    def __lt__(self, other: Q) -> bool:
        return parts(self)[::-1] < parts(other)[::-1]

    def __str__(self) -> str:
        """`3 - 2M`, `9M/10 - 20`"""
        top, slash, bottom = exact_text(abs(self.times_m)).partition("/")
        term = f"{'' if top == '1' else top}M{slash}{bottom}"
        if self.plain < 0 < self.times_m:
            return f"{term} - {exact_text(-self.plain)}"
        sign = "-" if self.times_m < 0 else "+"
        return f"{exact_text(self.plain)} {sign} {term}" if self.plain else sign.strip("+") + term
