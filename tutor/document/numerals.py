"""Numbers and linear expressions, as a reader sees them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal

from tutor.engine.big_m import parts, times_m
from tutor.engine.numbers import ZERO, Q, exact_text
from tutor.support.options import Decimals

_BITS_PER_DIGIT = 10 / 3


def _signed(text: str) -> str:
    return text.replace("-", "−")


def _is_fraction(number: Q) -> bool:
    return not times_m(number) and number.denominator != 1


def is_short_decimal(number: Q, places: int = 4) -> bool:
    return bool(10**places % number.denominator == 0)


def _quotient(number: Q, digits: int) -> Decimal:
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    return context.divide(Decimal(int(number.numerator)), Decimal(int(number.denominator)))


def decimal(number: Q, places: int = 4) -> str:
    """`92.5` if that is exact, or else a rounded decimal marked `≈`."""
    if abs(number) < 10**9 and is_short_decimal(number, places):
        return _signed(f"{_quotient(number, 10 + places):f}")
    if Q(1, 100) <= abs(number) < 10**9:
        return _signed(f"≈{_quotient(number, 30):.3f}")
    return _signed(f"≈{_quotient(number, 5):.4e}".replace("e+", "e"))


@dataclass(frozen=True)
class Numerals:
    decimals: Decimals = "off"
    longest: int | None = None
    """Fractions with more digits than this are rounded, so that a screen can hold them."""
    penalty: str = "M"
    """The letter of Big-M's penalty."""

    def exact(self, number: Q) -> str:
        if times_m(number):
            plain, m = parts(number)
            if self._is_long(plain) or self._is_long(m):
                return (
                    f"{self.exact(plain)} {'−' if m < 0 else '+'} {self.exact(abs(m))} "
                    f"{self.penalty}"
                )
            return _signed(str(number)).replace("M", self.penalty)
        return decimal(number) if self._is_long(number) else _signed(exact_text(number))

    def cell(self, number: Q) -> str:
        """A number in a table."""
        if self.decimals == "instead" and _is_fraction(number):
            return decimal(number)
        return self.value(number)

    def value(self, number: Q) -> str:
        """A number in a sentence. It keeps its fraction, so that the arithmetic can be checked."""
        if self.decimals == "off" or not _is_fraction(number) or self._is_long(number):
            return self.exact(number)
        return f"{self.exact(number)} ({decimal(number)})"

    def factor(self, number: Q) -> str:
        """A number after ×."""
        bracketed = number < 0 or all(parts(number))
        return f"({self.exact(number)})" if bracketed else self.exact(number)

    def divisor(self, number: Q) -> str:
        """A number after ÷."""
        return self.factor(number) if number.denominator == 1 else f"({self.exact(number)})"

    def term(self, coefficient: Q, name: str) -> str:
        """`3 x1`, without its sign."""
        size = abs(coefficient)
        if not name or size == 1:
            return name or self.factor(size)
        tight = name in ("θ", "δ", "λ", "Δ") and not _is_fraction(size) and not times_m(size)
        return f"{self.factor(size)}{'' if tight else ' '}{name}"

    def linear(self, terms: Iterable[tuple[str, Q]], most: int | None = None) -> str:
        """`4 − 3 x1 + x2`. A term with no name is a constant."""
        present = [(name, a) for name, a in terms if a] or [("", ZERO)]
        cut = most is not None and len(present) > most + 1
        pieces = [
            f"{'−' if a < 0 else '+'} {self.term(a, x)}"
            for x, a in present[: most if cut else None]
        ]
        pieces[0] = pieces[0][2:] if present[0][1] >= 0 else f"−{pieces[0][2:]}"
        if not present[0][0]:
            pieces[0] = self.exact(present[0][1])
        return " ".join(pieces) + (f" + … ({len(present) - len(pieces)} more terms)" if cut else "")

    def _is_long(self, number: Q) -> bool:
        bits = number.numerator.bit_length() + number.denominator.bit_length()
        return self.longest is not None and bits > self.longest * _BITS_PER_DIGIT


@dataclass(frozen=True)
class AsTyped(Numerals):
    """Numerals that show short decimals as decimals, for a problem that was typed so."""

    def exact(self, number: Q) -> str:
        short = number.denominator != 1 and abs(number) < 10**9 and is_short_decimal(number, 12)
        return decimal(number, 12) if short else super().exact(number)
