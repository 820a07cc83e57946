"""Reads one line of numbers, and matches them to the columns of its header."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from tutor.readers.tableaux.header import Header
from tutor.readers.tableaux.lines import TextCell, TextLine
from tutor.readers.tableaux.parsed import VALUES, ParsedRow
from tutor.readers.tableaux.words import NameMatcher, Vocabulary, difference, is_cj, is_zj
from tutor.readers.text.notes import brief
from tutor.readers.text.written_number import WrittenNumber
from tutor.support.english import counted, listing
from tutor.support.errors import InputError


@dataclass
class _RowCells:
    numbers: dict[int, TextCell]
    """The entries of the tableau proper, by their position in the header."""
    before: list[TextCell]
    labels_after: list[TextCell] = field(default_factory=list)
    ratio: str = ""


def read_row(line: TextLine, header: Header, has_cb: bool, words: Vocabulary) -> ParsedRow[str]:
    if "M" not in header.variables:
        line.refuse_big_m()
    aligned = _is_aligned(line, header)
    parts = _by_position(line, header) if aligned else _by_count(line, header, has_cb, words)
    label = _label(parts, header, has_cb)
    figures = [cell for cell in parts.before if cell.is_numeric and cell.text != label]
    # With no CB heading and no label, a lone number may be the row's number and not its cost.
    is_cb = has_cb and bool(label or header.where("cb"))
    cells = {k: cell for k, cell in parts.numbers.items() if header.kinds[k] != "z"}
    keys = {k: VALUES if header.kinds[k] == "rhs" else header.cells[k].text for k in cells}
    return ParsedRow(
        label,
        line.place,
        {keys[k]: cell.number() for k, cell in cells.items()},
        basic_cost=figures[0].number() if is_cb and len(figures) == 1 else None,
        ratio=_ratio(parts.ratio, line),
        z={header.cells[k].text: c.number() for k, c in parts.numbers.items() if k not in cells},
        marked=tuple(keys[k] for k, cell in cells.items() if cell.is_marked),
    )


def read_costs(line: TextLine, header: Header) -> ParsedRow[str]:
    """Read the Cj row: a number for each variable, and perhaps one for the right-hand side."""
    if "M" not in header.variables:
        line.refuse_big_m()
    columns = header.where("variable")
    if _is_aligned(line, header) and line.cells[columns[0]].is_numeric:
        cells = dict(enumerate(line.cells))
    else:
        run = [line.filled[k] for k in line.number_run]
        cells = _match_columns(
            run, header.numbers if len(run) > len(columns) else columns, line, header
        )
    costs = {header.cells[k].text: cells[k].number() for k in columns}
    return ParsedRow("Cj", line.place, costs)


def is_costs(line: TextLine, words: Vocabulary) -> bool:
    """Whether a line of numbers is the Cj row: it is labelled Cj, or holds the heading CB."""
    labels = [cell.text for cell in line.filled[: line.number_run.start]]
    kinds = [words.heading(label) for label in labels]
    return line.numbers > 0 and (any(map(is_cj, labels)) or "cb" in kinds)


def _is_aligned(line: TextLine, header: Header) -> bool:
    if not (line.is_delimited and header.line.is_delimited):
        return False
    first = line.cells[0]
    has_corner = bool(header.lead) or first.is_numeric or first.is_empty
    return has_corner and len(line.cells) == len(header.cells)


def _by_position(line: TextLine, header: Header) -> _RowCells:
    """Match cells to headings one for one, for a line that is delimited like its header."""
    cells, first = line.cells, header.numbers[0]
    for k in range(first, header.numbers[-1]):
        if not header.cells[k].text and k not in header.numbers and cells[k].is_numeric:
            raise InputError("this column has no heading", "name it", cells[k].place)
    return _RowCells(
        {k: cells[k] for k in header.numbers},
        [cells[k] for k in range(first) if not _is_iteration_column(header, k)],
        [cells[k] for k in header.where("label") if k > first],
        "".join(cells[k].text for k in header.where("ratio")[:1]),
    )


def _is_iteration_column(header: Header, k: int) -> bool:
    """Whether column `k` is one such as Iteration, which says nothing about its row."""
    text = header.cells[k].text.lower()
    return text.startswith("iter") and header.kinds[k] == "other" and len(header.lead) > 1


def _by_count(line: TextLine, header: Header, has_cb: bool, words: Vocabulary) -> _RowCells:
    """Match cells to headings by counting the numbers, for a line that is not aligned."""
    cells, columns = line.filled, header.numbers
    _refuse_a_word_among_numbers(line, len(columns))
    before = cells[: line.number_run.start]
    labels = [cell.text for cell in before if not cell.is_numeric]
    if len(line.number_run) < len(columns) and any(difference(x) or is_zj(x) for x in labels):
        columns = header.where("variable")
    is_objective = any(map(words.is_objective, labels)) and not any(
        map(NameMatcher(header.variables).find, labels)
    )
    leading = _leading_numbers(header, before, has_cb and not is_objective)
    start = line.number_run.start + max(0, min(leading, len(line.number_run) - len(columns)))
    end = min(start + len(columns), line.number_run.stop) if header.tail else line.number_run.stop
    after = cells[end:]
    named = after[:1] if header.tail[:1] == ("label",) else []
    has_ratio = header.tail == ("ratio",)
    ratio = line.text[after[0].column - 1 :] if after and has_ratio else ""
    return _RowCells(
        _match_columns(cells[start:end], columns, line, header), cells[:start], named, ratio
    )


def _refuse_a_word_among_numbers(line: TextLine, wanted: int) -> None:
    """Refuse a short row at the cell that is no number, which helps more than a count would."""
    cells = line.filled
    if len(line.number_run) < wanted:
        for left, cell, right in zip(cells[1:], cells[2:], cells[3:], strict=False):
            if left.is_numeric and right.is_numeric:
                cell.number()


def _leading_numbers(header: Header, before: Sequence[TextCell], has_cb: bool) -> int:
    """How many numbers may come between the label and the tableau proper."""
    lead = [kind for kind in header.lead if kind in ("label", "number")]
    numbered = lead.count("number")
    costs = 1 if has_cb else 0
    if not before:
        # With no word before the numbers, one of them may be the row's label.
        label = 1 if lead or not header.tail else 0
        return costs + (numbered or label)
    if "label" not in lead and header.tail:
        numbered = max(numbered - 1, 0)
    passed = sum(cell.is_numeric for cell in before)
    if "other" in header.lead:
        passed -= 1
    passed = max(passed, costs if before[0].is_numeric else 0)
    return max(0, costs + numbered - passed)


def _match_columns(
    cells: Sequence[TextCell], columns: Sequence[int], line: TextLine, header: Header
) -> dict[int, TextCell]:
    if len(cells) != len(columns):
        names = listing((brief(header.cells[k].text) or "RHS" for k in columns), 12)
        raise InputError(
            f"this row has {counted(len(cells), 'number')}, but the header on line "
            f"{header.line.place.line} has {counted(len(columns), 'column')}: {names}",
            "write one number in each column, zeros too, and give every column a heading",
            cells[0].place if cells else line.place,
        )
    return dict(zip(columns, cells, strict=True))


def _label(parts: _RowCells, header: Header, has_cb: bool) -> str:
    """Return the row's label: a variable's name if there is one, else a word, else its number."""
    names = NameMatcher(header.variables)
    texts = [c.text for c in (*parts.before, *parts.labels_after) if not c.is_empty]
    labels = [text if difference(text) else text.partition("=")[0].strip(" :*") for text in texts]
    figures = [cell.text for cell in parts.before if cell.is_numeric]
    words = [label for label in labels if label and label not in figures]
    numbered = figures[-1:] if len(figures) > (1 if has_cb else 0) else []
    return next(filter(names.find, words), next(iter([*reversed(words), *numbered]), ""))


def _ratio(text: str, line: TextLine) -> WrittenNumber | None:
    """Return the result in a cell such as `12/2 = 6`, or None for a dash, ∞ or words."""
    result = text.rpartition("=")[2].replace("|", " ").split()
    if len(result) > 1 and not result[1][:1].isalpha():
        return None
    try:
        ratio = replace(line.cells[0], text="".join(result[:1])).number()
    except InputError:
        return None
    return ratio if ratio.text else None
