"""Decides which spellings are one variable, such as x1, X1, x_1, and x1 with a Cyrillic х."""

import re
from collections.abc import Iterable
from functools import lru_cache

from tutor.readers.text.notes import Notes, NoteTemplate, brief
from tutor.readers.typed.tokens import Token, Tokens, at, refusal
from tutor.support.errors import printable

_SAME = NoteTemplate(
    "Two spellings are read as the same variable: {}.",
    "Different spellings are read as the same variable: {}.",
)
_DIFFERENT = NoteTemplate(
    "{} stand in one statement, so they are read as different variables.",
    "Names that look alike stand in one statement, so they are read as different variables: {}.",
)
_SPACED_SUBSCRIPT = NoteTemplate.same("A space before a subscript is ignored in {}.")
_LOOKALIKES = str.maketrans("хуаесχ", "xyaecx")


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Return the key that all spellings of one name share."""
    return re.sub(r"(?<=[^\W\d_])_(?=[0-9])", "", name.casefold().translate(_LOOKALIKES))


class VariableNames:
    """Maps each name token to its variable, which is named by its first spelling.

    A spelling in Latin letters is preferred. Two spellings in one statement are two variables.
    """

    def __init__(self, statements: Iterable[Tokens], notes: Notes) -> None:
        self._notes = notes
        self._first: dict[str, str] = {}
        self._distinct: set[str] = set()
        for tokens in statements:
            here: dict[str, str] = {}
            for name in dict.fromkeys(token.text for token in tokens if token.kind == "name"):
                key = name_key(name)
                first = self._first.setdefault(key, name)
                if name.isascii() and not first.isascii():
                    self._first[key] = name
                if here.setdefault(key, name) != name and key not in self._distinct:
                    self._distinct.add(key)
                    notes.add(_DIFFERENT, f"{here[key]} and {name}")

    def of(self, token: Token) -> str:
        if token.kind == "quoted":
            return quoted_name(token)
        key = name_key(token.text)
        name = token.text if key in self._distinct else self._first.get(key, token.text)
        if name != token.text:
            self._notes.add(_SAME, f"{token.text} as {name}")
        return name


def quoted_name(token: Token) -> str:
    if not token.name:
        raise refusal(token, "there is no name between these quotes", "type one, or delete them")
    if printable(token.name) != token.name or "\t" in token.name:
        raise refusal(token, "this name holds a control character", "retype the name")
    return token.name


def with_subscripts(tokens: Tokens, notes: Notes) -> list[Token]:
    """Close the gaps in `3x 1 + 5x 2`, which is how many PDFs paste a subscript."""
    joined: list[Token] = []
    for position, token in enumerate(tokens):
        letter, after = at(tokens, position - 1), at(tokens, position + 1)
        ends = after.kind in ("sign", "relation", ",", "nothing", "close", "/", "arrow") or (
            after.spaced and after.kind in ("name", "open")
        )
        lowered = token.kind == "number" and token.text.isdecimal() and len(token.text) < 3
        if lowered and ends and letter.kind == "name" and len(letter.text) == 1:
            text = letter.text + token.text
            joined[-1] = letter._replace(text=text, key=letter.key + token.text)
            notes.add(_SPACED_SUBSCRIPT, f"“{brief(letter.text)} {token.text}”")
        else:
            joined.append(token)
    return joined
