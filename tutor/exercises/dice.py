"""Random choices that are the same on every machine and version of Python."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")

SEEDS = 1_000_000
"""A seed that we pick is below this, so that it is easy to copy."""


class Dice:
    """Only the generator's bits are used: `choice` and `randrange` have changed before."""

    def __init__(self, seed: int) -> None:
        self._bits = Random(seed).getrandbits

    def below(self, limit: int) -> int:
        return self._bits(32) % limit

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.below(len(choices))]


def seeds_from(seed: int) -> Iterator[int]:
    """`seed`, then others. Counting up would make the sheets of seeds 1 and 2 nearly the same."""
    dice = Dice(seed)
    while True:
        yield seed
        seed = dice.below(SEEDS)
