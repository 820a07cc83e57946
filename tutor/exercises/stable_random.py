"""Random choices that are the same on every machine and version of Python."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")

SEED_LIMIT = 1_000_000
"""The seeds that the tutor picks are below this, so that they are easy to copy."""


class StableRandom:
    """A seeded generator that uses only `getrandbits`.

    Python's `choice` and `randrange` have changed their results between versions.
    """

    def __init__(self, seed: int) -> None:
        self._bits = Random(seed).getrandbits

    def below(self, limit: int) -> int:
        return self._bits(32) % limit

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.below(len(choices))]


def seeds_from(seed: int) -> Iterator[int]:
    """Yield `seed`, then an endless series of seeds drawn from it.

    Counting upwards would make the sheets of seeds 1 and 2 nearly the same.
    """
    random = StableRandom(seed)
    while True:
        yield seed
        seed = random.below(SEED_LIMIT)
