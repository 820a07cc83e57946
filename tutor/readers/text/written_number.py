"""A number together with the way in which the learner wrote it."""

import re
from dataclasses import dataclass

from tutor.engine.big_m import times_m
from tutor.engine.numbers import Q
from tutor.readers.text.costs import read_cost


@dataclass(frozen=True)
class WrittenNumber:
    """A number as the learner wrote it."""

    text: str
    value: Q

    @staticmethod
    def read(text: str) -> "WrittenNumber":
        return WrittenNumber(text, read_cost(text))


def is_rounded_from(typed: WrittenNumber, exact: Q) -> bool:
    """Whether `typed` is `exact` rounded or cut off at its last decimal place."""
    decimals = re.fullmatch(r"[^.,/]*[.,](\d+)", typed.text.strip())
    return bool(
        decimals
        and not times_m(exact)
        and 0 < abs(typed.value - exact) < Q(1, 10 ** len(decimals[1]))
    )
