"""Finding the tableaux in a text, among its titles, prose and other tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from tutor.readers.tableaux.equations import EquationReader, dictionary, is_sentence, is_working
from tutor.readers.tableaux.grouping import Rows, regrouped
from tutor.readers.tableaux.header import Header, read_header
from tutor.readers.tableaux.lines import TextLine, text_lines
from tutor.readers.tableaux.parsed import ParsedTableau
from tutor.readers.tableaux.rows import is_costs
from tutor.readers.tableaux.tables import read_tables
from tutor.readers.tableaux.transcripts import path_only
from tutor.readers.tableaux.words import Vocabulary, difference
from tutor.readers.text.files import unix_lines
from tutor.support.errors import InputError, Place

_INVERSE = re.compile(r"(?:p and |\| *+)B(?:⁻¹|\^-1)[ *]*+(?:\||$)")
"""Matches B⁻¹ as the title or a heading of a table."""
"""Matches a tableau that the tutor's own transcript shows apart from its path, with its title."""
_HEADER_FIX = "start each tableau with a line of variable names and RHS, and label each row"


@dataclass
class Work:
    """The tableaux found in a learner's text, and what was left out."""

    tableaux: list[ParsedTableau[str]] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    """The first line of each block that looks a little like a tableau, but is not one."""
    asides: int = 0
    """How many tableaux were left out because a transcript shows them apart from its path."""


def read_work(text: str, file: str, words: Vocabulary) -> Work:
    text, asides = path_only(unix_lines(text))
    lines = list(text_lines(text, file))
    _refuse_revised(lines)
    headers = dict(_headers(lines, words))
    reader = _WorkReader(words, bool(headers))
    starts = {k: k - _costs_row_offset(lines, k, header, words) for k, header in headers.items()}
    for k, following in pairwise([-1, *headers, len(lines)]):
        section = lines[k + 1 : starts.get(following, following)]
        above = lines[starts[k]] if starts.get(k, k) < k else None
        reader.read_section(headers.get(k), above, section)
    if not reader.work.tableaux:
        number = next(iter(reader.work.skipped), 1)
        place = next((line.place for line in lines if line.place.line == number), None)
        raise InputError("no tableau was found", _HEADER_FIX, place or Place(file, 1, 1))
    return replace(reader.work, asides=asides)


def _refuse_revised(lines: Sequence[TextLine]) -> None:
    for line in lines:
        if _INVERSE.search(line.text):
            cause = "this is the revised simplex method, which is not marked"
            raise InputError(cause, "write each tableau out in full", line.place)


def _headers(lines: Sequence[TextLine], words: Vocabulary) -> Iterator[tuple[int, Header]]:
    filled = [k for k, line in enumerate(lines) if line.filled]
    for n, k in enumerate(filled):
        if header := read_header(lines[k], [lines[i] for i in filled[n + 1 : n + 4]], words):
            yield k, header


def _costs_row_offset(lines: Sequence[TextLine], k: int, header: Header, words: Vocabulary) -> int:
    """How many lines above the header its Cj row is, or 0 if it has none there."""
    gap = 2 if k > 1 and not lines[k - 1].filled else 1
    if k < gap:
        return 0
    line = lines[k - gap]
    is_bare = gap == 1 and line.numbers == len(line.filled) == len(header.variables)
    return gap if is_bare or is_costs(line, words) else 0


class _WorkReader:
    def __init__(self, words: Vocabulary, has_tables: bool) -> None:
        self.words, self.has_tables = words, has_tables
        self.equations, self.work = EquationReader(words), Work()

    def read_section(
        self, header: Header | None, above: TextLine | None, lines: Sequence[TextLine]
    ) -> None:
        """Read the lines from one header to the next, and add their tableaux to the work."""
        first = _first_block(lines, header) if header else []
        blocks = [[line for line in first if line.filled]]
        equations: list[Rows] = []
        previous = None
        for kind, group in groupby(lines[len(first) :], self._kind):
            block = list(group)
            if kind == "numbers" and self._is_tableau(block, header, previous):
                blocks.append(block)
            elif kind == "equation":
                equations.append(self._equations(block))
            if kind not in ("equation", "blank"):
                self._add_dictionaries(equations)
                equations = []
            previous = block[-1]
        self._add_dictionaries(equations)
        if header and not any(blocks):
            self.work.skipped.append(header.line.place.line)
        elif header:
            self.work.tableaux += read_tables(header, above, blocks, self.words)

    def _kind(self, line: TextLine) -> str:
        if not line.filled:
            return "blank"
        is_row = min(
            len(line.number_run), line.numbers
        ) > 2 and 2 * line.numbers + 2 >= _word_count(line)
        has_terms = any(map(str.isalpha, line.text.partition("=")[2]))
        if self.equations.is_equation(line) and (has_terms or not is_row):
            return "equation"
        return "numbers" if is_row and not line.text.lstrip().startswith("#") else "prose"

    def _is_tableau(
        self, block: Sequence[TextLine], header: Header | None, previous: TextLine | None
    ) -> bool:
        """Whether a block of numbers with no header is a tableau under the last header."""
        width = max(line.numbers for line in block)
        has_objective = any(self.words.is_objective(line.filled[0].text) for line in block)
        is_wide = width > self.words.width or (has_objective and len(block) > self.words.height)
        has_own_header = bool(
            previous
            and len(previous.filled) >= width - 1
            and (previous.is_delimited or not has_objective)
        )
        if header and not has_own_header and (is_wide or is_costs(block[0], self.words)):
            return True
        if header and width == self.words.width and len(block) == 1:
            return self.words.is_objective(block[0].filled[0].text)
        if is_wide and len(block) > 1 and (has_objective or not has_own_header):
            for line in block:
                line.refuse_big_m()
            cause = "these rows look like a tableau, but have no header that can be read"
            raise InputError(cause, _HEADER_FIX, block[0].place)
        if is_wide or len(block) > 1:
            self.work.skipped.append(block[0].place.line)
        return False

    def _equations(self, block: Sequence[TextLine]) -> Rows:
        if all(map(is_sentence, block)):
            return []
        try:
            return [self.equations.read(line) for line in block]
        except InputError:
            has_objective = any(self.words.is_objective(x.text.partition("=")[0]) for x in block)
            height = self.words.height + 1 if has_objective else self.words.height
            if len(block) >= max(height, 2):
                if not self.has_tables:
                    self.equations.refuse_big_m(block)
                    if not any(map(is_working, block)):
                        raise
                self.work.skipped.append(block[0].place.line)
            return []

    def _add_dictionaries(self, blocks: Sequence[Rows]) -> None:
        """Add the blocks of equations that are dictionaries, unless the text has tables.

        Among tables, equations only restate the problem or list row operations.
        """
        words = self.words
        for rows in regrouped(blocks, lambda row: words.is_objective(row.label), words.height):
            if not self.has_tables and (written := dictionary(rows, words)):
                self.work.tableaux.append(written)
            elif len(rows) >= max(words.height, 2) and any(any(row.cells) for row in rows):
                self.work.skipped.append(rows[0].place.line)


def _word_count(line: TextLine) -> int:
    return len(line.filled) + sum(cell.text.count(" ") for cell in line.filled)


def _first_block(lines: Sequence[TextLine], header: Header) -> list[TextLine]:
    """Return the lines straight under a header, where even a badly broken row counts as a row."""
    block: list[TextLine] = []
    for line in lines:
        has_begun = bool(block and block[-1].filled)
        if not _is_row(line, header) and (line.filled or has_begun):
            break
        block.append(line)
    return block


def _is_row(line: TextLine, header: Header) -> bool:
    if not line.numbers or line.text.lstrip().startswith("#"):
        return False
    if line.is_delimited and len(line.cells) == len(header.cells) and len(line.filled) > 1:
        return True
    if difference(line.filled[0].text):
        return line.number_run.start == 1
    is_mostly_numbers = 2 * line.numbers > _word_count(line) and 2 * line.numbers >= len(
        header.numbers
    )
    return is_mostly_numbers or len(line.number_run) >= max(len(header.variables), 2)
