"""Groups rows into tableaux, even if a gap falls inside a tableau or none falls between two."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from tutor.readers.tableaux.parsed import ParsedRow
from tutor.support.english import counted
from tutor.support.errors import InputError, Place

Rows = Sequence[ParsedRow[str]]
RowTest = Callable[[ParsedRow[str]], bool]


def regrouped(blocks: Iterable[Rows], is_objective: RowTest, height: int) -> list[Rows]:
    """Split and join the blocks of rows so that each group is one tableau."""
    groups: list[Rows] = []
    for block in filter(None, blocks):
        for part in _split_repeats(block, is_objective):
            if groups and _belong_together(groups[-1], part, is_objective, height):
                groups[-1] = [*groups[-1], *part]
            else:
                groups.append(part)
    return groups


def _split_repeats(rows: Rows, is_objective: RowTest) -> Iterator[Rows]:
    """Split the rows into tableaux of one size, if the objective row recurs at even intervals."""
    label = next((row.label.lower() for row in rows if is_objective(row)), None)
    places = [k for k, row in enumerate(rows) if is_objective(row) and row.label.lower() == label]
    size = len(rows) // max(len(places), 1)
    if size < 2 or places != list(range(places[0] if places else 0, len(rows), size)):
        size = len(rows)
    return (rows[k : k + size] for k in range(0, len(rows), size))


def _belong_together(first: Rows, second: Rows, is_objective: RowTest, height: int) -> bool:
    labels = [[row.label for row in rows if is_objective(row)] for rows in (first, second)]
    constraints = [len(first) - len(labels[0]), len(second) - len(labels[1])]
    each_is_whole = all(labels) and all(constraints)
    is_small = sum(constraints) <= height and len(labels[0]) + len(labels[1]) <= 2
    return is_small and not each_is_whole and set(labels[0]).isdisjoint(labels[1])


def wrong_height(place: Place, rows: int, height: int) -> InputError:
    return InputError(
        f"this has {counted(rows, 'constraint row')}, but the problem has {height}",
        "give one row for each constraint; only a redundant one may be dropped",
        place,
    )
