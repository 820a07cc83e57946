"""One statement of a typed problem: its objective, a constraint, a condition or a sentence."""

from dataclasses import dataclass, field
from typing import Literal

from tutor.readers.typed import words
from tutor.readers.typed.tokens import Token

HeadingKind = Literal["", "constraints", "bounds"]


@dataclass(slots=True)
class TypedStatement:
    """The tokens of one statement, with flags for what they contain.

    `compares` is set by a relation or ∈, `optimises` by max or min, and `declares` by a property
    such as "free".
    """

    tokens: list[Token] = field(default_factory=list)
    heading: HeadingKind = ""
    """The heading that comes directly before it."""
    clauses: list[Token] = field(default_factory=list)
    """Its index clauses, such as j = 1, 2."""
    compares: bool = False
    optimises: bool = False
    declares: bool = False

    def add(self, token: Token) -> None:
        self.tokens.append(token)
        self.compares |= token.kind in ("relation", "∈")
        self.optimises |= bool(token.key and words.sense_of(token.key))

    def extend(self, other: "TypedStatement") -> None:
        for token in other.tokens:
            self.add(token)
        self.clauses = [*self.clauses[:3], *other.clauses]
        self.declares |= other.declares

    @property
    def is_complete(self) -> bool:
        """Whether a comma would end the statement, rather than continue a list of names."""
        return self.compares or self.optimises or self.declares
