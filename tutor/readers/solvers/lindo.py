"""LINDO's model format. Line breaks mean nothing in it, and neither does case."""

import re

from tutor.readers.solvers.algebra import SENSE, SUBJECT_TO, AlgebraReader, sense, term_pattern
from tutor.readers.solvers.cursor import Cursor, GrammarError, not_linear
from tutor.readers.solvers.format import Format, Resemblance
from tutor.readers.solvers.model import MISSING_END, Model, ModelRow, unknown_variable
from tutor.readers.solvers.oversize import LARGE, check_numbers, check_rows, check_upper_bounds
from tutor.readers.text.notes import NoteTemplate

_SYMBOLS = r"\w.#$%&@'~?/"
_NAME = rf"[^\W\d_][{_SYMBOLS}]*+(?:\[[{_SYMBOLS},]*+\])?+"
_STATEMENTS = ("free", "slb", "sub", "gin", "int", "inte", "integer", "qcp")
_COMMENT = re.compile(r"!.*+")
_TITLE = re.compile(r"(?i:title)\b.*+")

_HEAD = re.compile(rf"(?:\s++|!.*+|(?i:title)\b.*+)*+{SENSE}(?![^\s+-])")
_ROWS = re.compile(rf"\s{SUBJECT_TO}(?!\S)")
_END = re.compile(r"\s(?i:end)(?!\S)")
_STATEMENT = re.compile(rf"(?i:{'|'.join(_STATEMENTS)})(?!\S)")
_OWN_STATEMENT = re.compile(r"\s(?i:slb|sub|gin|qcp)\s")
_MARK = re.compile(r"!(?<!\S!)(?!=)")
_QUOTED = re.compile(r'''^(?![ \t]*+(?i:title)\b)[^!"\n]*+"''', re.MULTILINE)

_OPENING = re.compile(SENSE)
_LABEL = re.compile(rf"([0-9]++|{_NAME})[ \t]*+\)")
_VARIABLE = re.compile(_NAME)
_COUNT = re.compile(r"[0-9]{1,9}(?!\S)")
_GLUED = re.compile(r"(?<=[0-9.])[^\W\d]")

_CASE = NoteTemplate.same(
    "LINDO ignores case, so names that differ only in case are one variable: {}."
)
_MID_LINE = NoteTemplate(
    "A right-hand side is one number, so what follows it on line {} starts a new constraint.",
    "A right-hand side is one number, so what follows it on lines {} starts a new constraint.",
)
_COUNTED = NoteTemplate.same(
    "A number after INT or GIN means that many variables, counted from the first."
)


def _resemblance(text: str) -> Resemblance:
    head = _HEAD.match(text)
    if not head:
        return Resemblance.NONE
    plain = _COMMENT.sub("", text[head.end() :])
    if not _ROWS.search(plain) or ('"' in text and _QUOTED.search(text)):
        return Resemblance.NONE
    end = _END.search(plain)
    if _MARK.search(text) or (end and _OWN_STATEMENT.search(plain, end.end())):
        return Resemblance.MARKED
    if not end:
        return Resemblance.NONE
    titled = "title" in head[0].lower()
    return (
        Resemblance.HINTED
        if titled or _STATEMENT.match(plain[end.end() :].lstrip())
        else Resemblance.SHAPED
    )


class _LindoReader(AlgebraReader):
    term = term_pattern(rf"{_NAME}(?![ \t]*+\))")

    def __init__(self, text: str) -> None:
        super().__init__(Cursor(text, _COMMENT.sub("", text)), Model(huge=30))
        self._spellings: dict[str, str] = {}
        self._counted: set[bool] = set()

    def parse(self) -> None:
        cursor, text = self.cursor, self.cursor.text
        while cursor.take(_TITLE):
            pass
        check_numbers(cursor, _NAME)
        self.model.sense = sense(cursor.expect(_OPENING, "MAX or MIN", "start with one")[0])
        heading = _ROWS.search(text, cursor.position)
        if not heading:
            raise GrammarError(
                "there is no SUBJECT TO", "put it between the objective and the rest"
            )
        end = _END.search(text, heading.end())
        last = end.start() if end else len(text)
        cursor.enter(cursor.position, heading.start())
        if len(text) > LARGE:
            check_upper_bounds(text[last:].lower(), rf"\s(?:sub|int)\s++({_NAME})", "free")
            check_rows(_NAME, cursor.rest().casefold(), text[heading.end() : last].casefold())
        self.model.objective.label = self._label().lstrip("0123456789")
        self.objective()
        if not cursor.is_done():
            raise cursor.unexpected("+, - or SUBJECT TO", "join the terms with + or -")
        cursor.enter(heading.end(), last)
        while not cursor.is_done():
            self._row()
        if not end:
            self.model.notes.add(MISSING_END, "END")
        cursor.enter(end.end() if end else last, len(text))
        while not cursor.is_done():
            if not cursor.take(_TITLE):
                self._statement()

    def variable(self, name: str) -> str:
        first = self._spellings.setdefault(name.casefold(), name)
        if first != name:
            self.model.notes.add(_CASE, first)
            self.model.notes.add(_CASE, name)
        return super().variable(first)

    def _label(self) -> str:
        label = self.cursor.take(_LABEL)
        return label[1] if label else ""

    def _row(self) -> None:
        label, total = self._label(), self.sum()
        if total.is_empty:
            raise self.cursor.unexpected("a constraint", "write it as NAME) 2 X + Y <= 4")
        if total.constant or not total.terms:
            raise GrammarError(
                "the left side may hold only variables and their coefficients",
                "put the variables on the left, and one number on the right",
            )
        limits = self.limits(total, self.relation(), self.limit())
        self.model.add_row(ModelRow(label, total.terms, limits))
        if not self.cursor.ends_line() and not self.cursor.peek(_LABEL):
            if self.cursor.peek(_GLUED):
                raise self.cursor.unexpected("a new constraint", "leave one number on the right")
            self.model.note_surprise(_MID_LINE, self.cursor.line())

    def _statement(self) -> None:
        fix = "move the constraints above END; only these statements may follow it"
        word = self.cursor.expect(_STATEMENT, "FREE, SLB, SUB, GIN or INT", fix)[0].lower()
        if word == "qcp":
            raise not_linear("a quadratic objective (QCP)")
        if word == "free":
            self.model.free(self._known())
        elif word in ("slb", "sub"):
            name, limit = self._known(), self.limit()
            self.model.bound(name, self.model.limits(">=" if word == "slb" else "<=", limit))
        else:
            self._integers(binary=word != "gin")

    def _integers(self, binary: bool) -> None:
        count = self.cursor.take(_COUNT)
        for name in self._first(int(count[0]), binary) if count else [self._known()]:
            self.model.integer(name)
            if binary:
                self.model.binary(name)

    def _first(self, count: int, binary: bool) -> list[str]:
        if binary in self._counted:
            raise GrammarError(
                "this statement has already been given a count", "keep one of the two"
            )
        if count > len(self.model.bounds):
            raise GrammarError(f"there are fewer than {count} variables", "name each one instead")
        self._counted.add(binary)
        self.model.notes.add(_COUNTED, "")
        return list(self.model.bounds)[:count]

    def _known(self) -> str:
        name = self.cursor.expect(_VARIABLE, "a variable", "name one variable in each statement")[0]
        if name.casefold() not in self._spellings:
            raise unknown_variable(name, "name a variable that the model above END uses")
        return self.variable(name)


LINDO = Format("lindo", "LINDO", _resemblance, lambda text: _LindoReader(text).read(), "! LINDO")
