"""Lists and plurals in English."""

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice


def listing(items: Iterable[str], most: int = 12, last: str = "and") -> str:
    """`a, b and c`, or `a, b and 9 more`."""
    words = list(items)
    if len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def by_number(items: Iterable[object], one: str, many: str) -> str:
    """The singular or the plural form, to agree with the number of items."""
    return one if len(list(items)) == 1 else many


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def suggestion(word: str, known: Iterable[str]) -> str:
    """The fix for a word that is not one of `known`."""
    choices = list(known)
    if close := get_close_matches(word[:80], choices, n=1, cutoff=0.7):
        return f'write "{close[0]}"'
    return f"use {listing(choices, 30, 'or')}" if choices else "remove it"


def paragraphs(text: str) -> list[str]:
    """The paragraphs of a text. A blank line ends one, and other line breaks become spaces."""
    lines = "\n".join(line.strip() for line in text.splitlines())
    return [" ".join(part.split()) for part in lines.split("\n\n") if part.strip()]


def cut_short(items: Iterable[str], most: int) -> list[str]:
    """The first `most` items, and then an ellipsis if there are more."""
    shown = list(islice(items, most + 1))
    return shown if len(shown) <= most else [*shown[:most], "…"]
