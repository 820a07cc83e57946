"""What a document is made of, before any output format."""

from dataclasses import dataclass

from tutor.document.blocks import Block
from tutor.document.figure import Figure
from tutor.document.tableau_view import TableauView


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class RunIn:
    """A paragraph with a run-in heading."""

    title: str
    text: str


Part = Block | Heading | RunIn | TableauView | Figure
