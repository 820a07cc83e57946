"""What a document is made of, before any output format."""

from dataclasses import dataclass

from tutor.document.blocks import Block
from tutor.document.figure import Figure
from tutor.notation.grid import Grid


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class RunIn:
    """A paragraph with a run-in heading."""

    title: str
    text: str


Part = Block | Heading | RunIn | Grid | Figure
