"""An unfinished answer: a cursor, and what has been typed in each field."""

from collections.abc import Sequence

_LONGEST = 40


class AnswerFields:
    def __init__(self, places: int, typing: bool) -> None:
        self.texts = [""] * places if typing else []
        self.cursor = 0
        self._places = places
        self._is_full = False
        self._fresh = True
        """Whether typing replaces the field, as it does just after moving there."""

    def go(self, place: int) -> None:
        self.cursor, self._fresh = max(0, min(place, self._places - 1)), True
        self._is_full = False

    def type(self, text: str) -> bool:
        """Type text, in which a space moves to the next field. Return False if it overflows."""
        for character in text:
            if not character.isspace():
                if self._is_full:
                    return False
                kept = "" if self._fresh else self.texts[self.cursor]
                self.texts[self.cursor] = (kept + character.replace("-", "−"))[:_LONGEST]
                self._fresh = False
            elif self.cursor == self._places - 1:
                self._is_full = self._is_full or not self._fresh
            elif not self._fresh:
                self.go(self.cursor + 1)
        return True

    def erase(self) -> bool:
        """Erase one character. Return False if there was none."""
        self._is_full = False
        if not any(self.texts):
            return False
        if not self.texts[self.cursor]:
            self.go(self.cursor - 1)
        self.texts[self.cursor], self._fresh = self.texts[self.cursor][:-1], False
        return True

    def written(self, fields: Sequence[str]) -> str:
        """Return the fields on one line, such as `x1 = [2];  x2 = ?`."""
        texts = [text or "?" for text in self.texts]
        texts[self.cursor] = f"[{texts[self.cursor]}]"
        return ";  ".join(f"{name} = {text}" for name, text in zip(fields, texts, strict=True))
