"""The result of reading a problem."""

from dataclasses import dataclass

from tutor.engine.problem import Problem


@dataclass(frozen=True)
class Reading:
    """A problem, a sentence for each assumption made in reading it, and the format's name."""

    problem: Problem
    notes: tuple[str, ...]
    format: str
