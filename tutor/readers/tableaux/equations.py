"""Reads dictionaries, which are made of equations such as `x5 = 6 − 3 x1 + 2 x4`."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tutor.engine.numbers import ONE, ZERO, Q
from tutor.readers.tableaux.grouping import Rows, wrong_height
from tutor.readers.tableaux.lines import TextCell, TextLine, big_m
from tutor.readers.tableaux.parsed import VALUES, ParsedRow, ParsedTableau
from tutor.readers.tableaux.words import NameMatcher, Vocabulary, spelling
from tutor.readers.text.characters import VULGAR
from tutor.readers.text.notes import brief
from tutor.readers.text.written_number import WrittenNumber
from tutor.support.errors import InputError

_DIGITS = rf"(?:\d*+[{VULGAR}]|\d++(?:[.,]\d++)?+(?:e-\d++)?+|\.\d++)"
_NUMBER = rf"≈?-?{_DIGITS}(?: ?/ ?{_DIGITS})?+(?: \(≈?-?\d++\.[-\de]++\))?+"
_NAME = r"[^\W\d](?:_\{\w++\}|[\w\u0304\u0305])*+['′″⁺⁻]*+"
_COEFFICIENT_IN_BRACKETS = re.compile(rf"\({_NUMBER}\)(?=[ *·×]*+[^\W\d])")
_TRAILING_RATIO = re.compile(rf"\s\s++(?:-|{_NUMBER})[\s,;]*+$")


class EquationReader:
    def __init__(self, words: Vocabulary) -> None:
        self._words = words
        odd = [name for name in words.every_name if not re.fullmatch(_NAME, name)]
        name = "|".join([*map(re.escape, sorted(odd, key=len, reverse=True)), _NAME])
        self._left = re.compile(rf"[\s\"`$]*+(?:(?:max|min|[-*]) )?(-?(?:{name}))\s*+=(?!=)")
        self._term = re.compile(
            rf"\s*+(?P<mark>\[)?\s*+(?P<sign>[-+])?\s*+"
            rf"(?:(?P<number>{_NUMBER})|\((?P<bracketed>{_NUMBER})\)(?=[ *·×]*+[^\W\d]))?"
            rf"(?:[ *·×]{{0,3}}(?P<name>{name})(?: ?/ ?(?P<divisor>[1-9]\d*+))?)?\]?"
        )

    def is_equation(self, line: TextLine) -> bool:
        return bool(self._left.match(line.text))

    def read(self, line: TextLine) -> ParsedRow[str]:
        left = self._left.match(line.text)
        assert left
        cells: dict[str, WrittenNumber] = {}
        marked, start = [], left.end()
        end = len(line.text.rstrip(' \t,;."`$'))
        while start < end and not (cells and _TRAILING_RATIO.match(line.text, start)):
            term = self._term.match(line.text, start, end)
            cell = TextCell(line.text[start:end].strip(), line.place, _column_of(line.text, start))
            if not term or not (term["number"] or term["name"]) or (cells and not term["sign"]):
                raise self._unreadable(cell)
            name = term["name"] or VALUES
            if name == "M" and not self._words.names.exactly(name):
                raise big_m(cell.place)
            typed = _coefficient(term, cell)
            cells[name] = _exactly(cells[name].value + typed.value) if name in cells else typed
            if term["mark"]:
                marked.append(name)
            start = term.end()
        return ParsedRow(left[1], line.place, cells, marked=tuple(marked))

    def refuse_big_m(self, lines: Sequence[TextLine]) -> None:
        if not self._words.names.exactly("M"):
            for line in lines:
                line.refuse_big_m()

    def _unreadable(self, cell: TextCell) -> InputError:
        return InputError(
            f"“{brief(cell.text)}” cannot be read as a term of this equation",
            "write each equation as x3 = 4 - 1/2 x1 + x2",
            cell.place,
        )


def is_sentence(line: TextLine) -> bool:
    return bool(re.search(r"[a-z]{2} [a-z]{2}|θ", line.text))


def is_working(line: TextLine) -> bool:
    """Whether an equation is on its way to its final form, as when it has a bracket to expand."""
    return line.text.count("=") > 1 or "(" in _COEFFICIENT_IN_BRACKETS.sub("", line.text)


def _column_of(text: str, start: int) -> int:
    return len(text) - len(text[start:].lstrip()) + 1


def _exactly(value: Q) -> WrittenNumber:
    return WrittenNumber(str(value), value)


def _coefficient(term: re.Match[str], cell: TextCell) -> WrittenNumber:
    size = replace(cell, text=term["number"] or term["bracketed"] or "1").number()
    value = -size.value if term["sign"] == "-" else size.value
    if term["divisor"]:
        return _exactly(value / replace(cell, text=term["divisor"]).number().value)
    return WrittenNumber(("-" if term["sign"] == "-" else "") + size.text, value)


def dictionary(rows: Rows, words: Vocabulary) -> ParsedTableau[str] | None:
    """Return the rows as a dictionary, or None if they are an answer or a line of working."""
    objectives = [row for row in rows if words.is_objective(row.label)]
    if len(objectives) > 1 and len(rows) == words.height + 1:
        # w and r are also the names of slacks.
        objectives = [max(objectives, key=lambda row: row.label.lower() in ("z", "ζ", "p"))]
    lines = {row.place.line for row in objectives}
    body = [row for row in rows if row.place.line not in lines]
    has_terms = any(name for row in rows for name in row.cells)
    if not objectives or not (body or not words.height):
        return None
    if not has_terms and not words.used_width <= len(body) <= words.height:
        return None
    used = [name for row in rows for name in row.cells if name]
    variables = _distinct([*used, *(row.label for row in body)], words)
    if len(body) > words.height:
        raise wrong_height(rows[0].place, len(body), words.height)
    if len(variables) > words.width + words.height:
        cause = f"this has {len(variables):,} variables, which is more than the problem can have"
        raise InputError(
            cause, "check the names, and that the work is for this problem", rows[0].place
        )
    names = NameMatcher(variables)

    def filled(row: ParsedRow[str], basic: str | None) -> ParsedRow[str]:
        cells = dict.fromkeys([VALUES, *variables], _exactly(ZERO))
        cells.update({names.find(name) or VALUES: typed for name, typed in row.cells.items()})
        if basic:
            # With every term on the right, the basic variable's own term has the coefficient −1.
            cells[basic] = _exactly(cells[basic].value - ONE)
        return replace(row, cells=cells, basic=basic)

    return ParsedTableau(
        rows[0].place,
        tuple(variables),
        tuple(filled(row, names.find(row.label)) for row in body),
        tuple(filled(row, None) for row in objectives),
        is_dictionary=True,
    )


def _distinct(names: Sequence[str], words: Vocabulary) -> list[str]:
    """Return one spelling of each name. X1 is x1, unless the problem has both."""
    spellings: dict[str, str] = {}
    for name in names:
        spellings.setdefault(words.names.find(name) or spelling(name), name)
    return list(spellings.values())
