"""Sorts the rows under a header into constraint rows, objective rows, Cj and Zj."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tutor.readers.tableaux.grouping import Rows, regrouped, wrong_height
from tutor.readers.tableaux.header import Header
from tutor.readers.tableaux.lines import TextLine
from tutor.readers.tableaux.parsed import ParsedRow, ParsedTableau
from tutor.readers.tableaux.rows import is_costs, read_costs, read_row
from tutor.readers.tableaux.words import NameMatcher, Vocabulary, difference, is_zj, stem
from tutor.support.errors import InputError


def read_tables(
    header: Header,
    above: TextLine | None,
    blocks: Sequence[Sequence[TextLine]],
    words: Vocabulary,
) -> Iterator[ParsedTableau[str]]:
    """Yield the tableaux under one header. `above` is the Cj row, if that is above the header."""
    lines = [line for block in blocks for line in block]
    cost_lines = [above] if above else [line for line in lines[:1] if is_costs(line, words)]
    costs = read_costs(cost_lines[0], header) if cost_lines else None
    has_cb = bool(header.where("cb") or (costs and not header.where("number")))
    names = NameMatcher(header.variables)

    def row(line: TextLine) -> ParsedRow[str]:
        read = read_row(line, header, has_cb, words)
        return replace(read, basic=names.find(read.label))

    def is_objective(row: ParsedRow[str]) -> bool:
        # If a column is headed p, the label p is that variable, but P is the objective.
        return words.is_objective(row.label) and not names.exactly(row.label)

    def is_row(line: TextLine) -> bool:
        # The dual simplex method sets its ratios out as a row.
        return line not in cost_lines and words.heading(line.filled[0].text) != "ratio"

    rows = [[row(line) for line in block if is_row(line)] for block in blocks]
    for k, group in enumerate(regrouped(rows, is_objective, words.height)):
        objectives = [row for row in group if is_objective(row)] or [
            _unlabelled_objective(group, words)
        ]
        table = _table(header, group, objectives, costs)
        place = group[0].place if k else table.place
        if len(table.rows) > words.height:
            raise wrong_height(place, len(table.rows), words.height)
        yield replace(table, place=place)


def _table(
    header: Header, rows: Rows, objectives: Rows, costs: ParsedRow[str] | None
) -> ParsedTableau[str]:
    lines = {row.place.line for row in objectives}
    body = [_with_artificial(row) for row in rows if row.place.line not in lines]
    zj = None
    if any(difference(row.label) for row in objectives):
        zj = next((row for row in objectives if stem(row.label) in ("z", "zj")), None)
    elif costs and is_zj(objectives[-1].label):
        raise InputError("there is a Zj row, but no Cj − Zj row", "add it", objectives[-1].place)
    unwritten = (row.basic for row in body if row.basic)
    return ParsedTableau(
        header.line.place,
        tuple(dict.fromkeys((*header.variables, *unwritten))),
        tuple(body),
        tuple(row for row in objectives if row is not zj),
        costs,
        zj,
        has_rhs_left=header.where("rhs")[0] < header.where("variable")[0],
    )


def _with_artificial(row: ParsedRow[str]) -> ParsedRow[str]:
    """Take a label such as a1 as the basic variable, since some books give it no column."""
    if row.basic is None and re.fullmatch(r"[aA]_?\d+", row.label):
        return replace(row, basic=row.label)
    return row


def _unlabelled_objective(rows: Rows, words: Vocabulary) -> ParsedRow[str]:
    """Decide whether the first or the last row is the objective, when no label says so."""
    ends = [rows[0], rows[-1]]
    unnamed = [row for row in rows if _with_artificial(row).basic is None]
    if len(unnamed) == 1 and unnamed[0] in ends:
        return unnamed[0]
    if len(rows) == words.height + 1:
        likely = [row for row in ends if words.is_objective(row.label.upper())] or [
            row for row in ends if any(z.value for z in row.z.values())
        ]
        likely = likely or [row for row in ends if not _has_unit_column(row, rows)]
        if len(likely) == 1 or len(rows) == 1:
            return (likely or ends)[0]
    raise InputError(
        "no row of this tableau can be told to be the objective row",
        "label the objective row z, or w in phase 1, and leave no blank line inside a tableau",
        rows[0].place,
    )


def _has_unit_column(row: ParsedRow[str], rows: Rows) -> bool:
    return any(
        all(other.cells.get(name, typed).value == (1 if other is row else 0) for other in rows)
        for name, typed in row.cells.items()
        if name
    )
