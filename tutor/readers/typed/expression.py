"""Linear expressions.

sum     = product {sign product}
product = power {["*" | "/"] power}
power   = {sign} factor ["^" {sign} factor]
factor  = number ["%"] | name | "(" sum ")" | \\frac factor factor
"""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field

from tutor.engine.numbers import ONE, ZERO, Q
from tutor.readers.text import limits
from tutor.readers.text.numbers import bounded, mixed_number, numeral, quotient
from tutor.readers.typed.markup import FRACTION
from tutor.readers.typed.source import OffsetError
from tutor.readers.typed.tokens import NO_TOKEN, Token, Tokens, at, quote, refusal
from tutor.support.errors import InputError

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_LINEAR = "write each term as a number times one variable, and join the terms with + or -"


@dataclass
class LinearExpression:
    """terms · x + constant. A term stays when its coefficient is zero: it names a variable."""

    terms: dict[str, Q] = field(default_factory=dict)
    constant: Q = ZERO

    def add(self, other: "LinearExpression", times: Q = ONE) -> None:
        for name, coefficient in other.terms.items():
            self.terms[name] = bounded(self.terms.get(name, ZERO) + times * coefficient)
        if other.constant:
            self.constant = bounded(self.constant + times * other.constant)

    def nonzero_terms(self) -> dict[str, Q]:
        return {name: coefficient for name, coefficient in self.terms.items() if coefficient}


def read_expression(tokens: Tokens, name_of: Callable[[Token], str]) -> LinearExpression:
    """Parse one or more tokens as a linear expression. `name_of` gives each name's variable."""
    parser = _ExpressionParser(tokens, name_of)
    try:
        value = parser.sum(0)
    except InputError as error:
        raise OffsetError(error, tokens[max(parser.position - 1, 0)].start) from None
    if parser.next is not NO_TOKEN:
        raise parser.unexpected()
    return value


class _ExpressionParser:
    def __init__(self, tokens: Tokens, name_of: Callable[[Token], str]) -> None:
        self.tokens = tokens
        self.name_of = name_of
        self.position = 0
        self.next = tokens[0]

    def take(self) -> Token:
        token = self.next
        self.position += 1
        self.next = at(self.tokens, self.position)
        return token

    def sum(self, depth: int) -> LinearExpression:
        total = LinearExpression()
        total.add(*self.product(depth))
        while self.next.kind == "sign":
            total.add(*self.product(depth))
        return total

    def product(self, depth: int) -> tuple[LinearExpression, Q]:
        """Return the one factor that holds variables (or 1), and the product of the others."""
        scale = self.signs()
        start, linear, divides = self.position, None, False
        while True:
            factor = self.power(depth)
            if factor.terms and (linear or divides):
                raise self.nonlinear(start)
            if factor.terms:
                linear = factor
            else:
                number = factor.constant
                scale = bounded(quotient(scale, number) if divides else scale * number)
            divides = self.next.kind == "/"
            if self.next.kind in ("*", "/"):
                self.take()
                scale *= self.signs()
            elif not self.is_juxtaposed():
                return linear or LinearExpression({}, ONE), scale

    def is_juxtaposed(self) -> bool:
        """Whether another factor follows with no * before it. A mixed number is refused."""
        last = self.tokens[self.position - 1]
        if last.text.isdecimal() and self.next.kind in ("number", "command"):
            following = self.tokens[self.position : self.position + 7]
            numbers = [token.text for token in following if token.kind == "number"]
            kinds = [token.kind for token in following]
            slashed = kinds[:3] == ["number", "/", "number"]
            stacked = kinds == ["command", *["open", "number", "close"] * 2]
            if slashed or stacked:
                raise mixed_number(last.text, *numbers[:2])
        return self.next.kind in ("name", "quoted", "open", "command")

    def signs(self) -> Q:
        sign = ONE
        while self.next.kind == "sign":
            sign = -sign if self.take().text == "-" else sign
        return sign

    def power(self, depth: int) -> LinearExpression:
        start = self.position
        base = self.factor(depth)
        if self.next.kind != "^":
            return base
        self.take()
        sign, exponent = self.signs(), self.factor(depth)
        if base.terms or exponent.terms:
            raise self.nonlinear(start)
        return LinearExpression({}, _raised(base.constant, sign * exponent.constant))

    def factor(self, depth: int) -> LinearExpression:
        kind, start = self.next.kind, self.position
        if kind == "number":
            value = numeral(self.take().text)
            if self.next.kind == "%":
                self.take()
                value /= 100
            return LinearExpression({}, value)
        if kind in ("name", "quoted"):
            return LinearExpression({self.name_of(self.take()): ONE})
        if kind != "open" and self.next.text != FRACTION:
            raise self.unexpected()
        opener = self.take()
        if kind == "open":
            return self.bracketed(opener, depth + 1)
        top, bottom, fraction = self.argument(depth), self.argument(depth), LinearExpression()
        if bottom.terms:
            raise self.nonlinear(start)
        fraction.add(top, quotient(ONE, bottom.constant))
        return fraction

    def argument(self, depth: int) -> LinearExpression:
        if self.next.kind != "open":
            raise self.unexpected()
        return self.bracketed(self.take(), depth + 1)

    def bracketed(self, opener: Token, depth: int) -> LinearExpression:
        if depth > limits.MAX_DEPTH:
            raise limits.too_deep()
        inside = self.sum(depth)
        closer = _CLOSERS[opener.text]
        if self.next is NO_TOKEN or (self.next.kind == "close" and self.next.text != closer):
            raise refusal(opener, f"this {opener.text} is never closed", f"add the {closer}")
        if self.next.kind != "close":
            raise self.unexpected()
        self.take()
        return inside

    def nonlinear(self, start: int) -> OffsetError:
        term = self.tokens[start : self.position]
        return refusal(term[0], f"{quote(term)} is not linear", _LINEAR)

    def unexpected(self) -> OffsetError:
        token, last = self.next, at(self.tokens, self.position - 1)
        if token is NO_TOKEN:
            return refusal(last, f"nothing follows {quote([last])}", "finish the expression")
        if token.text == "×" and at(self.tokens, self.position + 1).kind == "number":
            return times_for_x(token)
        if token.kind == "number":
            cause = f"there is no sign between {quote([last])} and {quote([token])}"
            return refusal(token, cause, "add the missing +, -, *, <=, >= or =")
        if token.kind in ("…", "∑"):
            return refusal(token, f"a sum with {token.text} cannot be read", "write out every term")
        if token.kind == "close" and not (last.is_operator or last.kind == "open"):
            return refusal(token, f"this {token.text} closes no bracket", "delete it, or open one")
        if token.kind == "|":
            return refusal(token, "an absolute value is not linear", "write it as two constraints")
        return refusal(token, f"not a linear expression: {_shown(token)} is out of place", _LINEAR)


def _raised(base: Q, exponent: Q) -> Q:
    if exponent.denominator != 1:
        raise InputError("a fractional power is not an exact number", "write it as a decimal")
    if abs(exponent) > limits.MAX_EXPONENT:
        raise limits.exponent_too_large()
    power = ONE
    for bit in f"{abs(int(exponent)):b}":  # By squaring, to stop as soon as it is too long.
        power = bounded(power * power * (base if bit == "1" else ONE))
    return power if exponent >= 0 else quotient(ONE, power)


def _shown(token: Token) -> str:
    if token.text.isprintable():
        return quote([token])
    character = next(c for c in token.text if not c.isprintable())
    name = unicodedata.name(character, "").lower()
    return f"the invisible character U+{ord(character):04X}" + (f" ({name})" if name else "")


def times_for_x(token: Token) -> OffsetError:
    return refusal(token, "× seems to stand for the letter x", "type x for a variable, * for times")
