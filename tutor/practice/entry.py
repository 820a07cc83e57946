"""An unfinished answer: a cursor, and what has been typed in each field."""

import re
from collections.abc import Sequence

_LONGEST = 40
_SIGNS = ("+", "−")
_WORD = re.compile(r"[+−] +[^ +−]*|[^ ]+")
"""A run of characters, or a sign that a space separates from what follows it."""


class AnswerFields:
    def __init__(self, places: int, typing: bool) -> None:
        self.texts = [""] * places if typing else []
        self.cursor = 0
        self._places = places
        self._typed = ""
        """What has been typed since the cursor was placed. It replaces one field after another."""
        self._start = 0
        self._is_wrong = False
        self._texts_before = list(self.texts)

    def go(self, place: int, is_wrong: bool = False) -> None:
        """Move the cursor. Typing then replaces the field's text."""
        self.cursor = self._start = max(0, min(place, self._places - 1))
        self._typed, self._texts_before, self._is_wrong = "", list(self.texts), is_wrong

    def fill(self, texts: Sequence[str], cursor: int) -> None:
        """Put back an answer. Typing then adds to the text under the cursor."""
        self.texts = list(texts)
        self.go(cursor)
        self._typed = self.texts[self.cursor]

    def type(self, text: str) -> bool:
        """Type text, in which a space moves to the next field. Return False if it overflows.

        From a cell that was found wrong, numbers that run past the last field move back, so that
        the whole row can be retyped.
        """
        for character in text.replace("-", "−"):
            typed = self._typed + (" " if character.isspace() else character)
            room = self._places - self._start
            if len(_numbers(typed, room)) > room:
                if not (self._is_wrong and self._start):
                    self._show(self._typed.rstrip("+− ") + " ")
                    return False
                self._start -= 1
            self._show(typed)
        return True

    def erase(self) -> bool:
        """Erase one character. Return False if there was none."""
        if not any(self.texts):
            return False
        place = self.cursor if self.texts[self.cursor] else max(self.cursor - 1, 0)
        self.texts[place] = self.texts[place][:-1]
        self.fill(self.texts, place)
        return True

    def written(self, fields: Sequence[str]) -> str:
        """Return the fields on one line, such as `x1 = [2];  x2 = ?`."""
        texts = [text or "?" for text in self.texts]
        texts[self.cursor] = f"[{texts[self.cursor]}]"
        return ";  ".join(f"{name} = {text}" for name, text in zip(fields, texts, strict=True))

    def _show(self, typed: str) -> None:
        numbers = _numbers(typed, self._places - self._start)
        if not numbers:
            return
        self._typed, self.texts = typed, list(self._texts_before)
        for place, number in enumerate(numbers, self._start):
            self.texts[place], self.cursor = number[:_LONGEST], place
        if typed.endswith(" ") and not numbers[-1].endswith(_SIGNS):
            self.cursor = min(self.cursor + 1, self._places - 1)


def _numbers(typed: str, room: int) -> list[str]:
    """Split typed text into numbers, for `room` fields.

    A sign with a space on both sides joins the two terms of a Big-M cost, so `5M − 3` is one
    number and `5M −3` is two. In the last field, such a sign can mean nothing else.
    """
    numbers: list[str] = []
    for word in _WORD.findall(typed):
        term, is_spaced = word.replace(" ", ""), " " in word
        is_last = len(numbers) == room
        if is_last:
            joins = is_spaced or word in _SIGNS
        else:
            joins = is_spaced and bool(numbers) and _are_one_cost(numbers[-1], term)
        if joins:
            numbers[-1] += term
        else:
            numbers.append(term)
    return numbers


def _are_one_cost(first: str, second: str) -> bool:
    """Whether two terms are a plain number and a multiple of the penalty, in either order."""
    is_one_term = not any(sign in first[1:] for sign in _SIGNS)
    return is_one_term and any(map(str.isalpha, first)) != any(map(str.isalpha, second))
