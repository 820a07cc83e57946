"""The order of the columns, and the names of the rows."""

import re
from collections.abc import Iterable, Sequence

_DIGITS = re.compile(r"([0-9]+)")


def column_order(names: Iterable[str]) -> list[str]:
    """Sort names by the first appearance of their letters, then by number: x2 before x10."""
    stems: dict[tuple[str, ...], list[str]] = {}
    for name in dict.fromkeys(names):
        stems.setdefault(tuple(_DIGITS.split(name)[::2]), []).append(name)
    return [name for group in stems.values() for name in sorted(group, key=_numbers)]


def _numbers(name: str) -> list[tuple[int, str]]:
    # Compared as text, since a name may hold more digits than int() accepts.
    return [(len(n), n) for n in (digits.lstrip("0") for digits in _DIGITS.findall(name))]


def row_names(labels: Sequence[str]) -> list[str]:
    """A unique name for each row: its label, or c<i> if that is "", with _2, _3… on a clash."""
    reserved, used = set(labels), set[str]()
    copies: dict[str, int] = {}
    names = []
    for position, label in enumerate(labels, 1):
        name = stem = label or f"c{position}"
        while name in used or (name != label and name in reserved):
            copies[stem] = copies.get(stem, 1) + 1
            name = f"{stem}_{copies[stem]}"
        used.add(name)
        names.append(name)
    return names
