"""What the recogniser needs to know about a format."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from tutor.readers.solvers.model import Model
from tutor.support.errors import InputError


class Resemblance(IntEnum):
    """How much a text looks like a format, before it is read."""

    NONE = 0
    SHAPED = 1
    """The text has the format's outline, as many typed problems do."""
    HINTED = 2
    """The text also has something that the format's users write and others seldom do."""
    MARKED = 3
    """The text has something that only this format has."""


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    resemblance: Callable[[str], Resemblance]
    read: Callable[[str], Model]
    mark: str = ""
    """A comment that makes any file of this format MARKED."""


def progress(error: InputError) -> int:
    """Return the line that a failed reading reached. The furthest is likeliest to be meant."""
    return error.place.line
