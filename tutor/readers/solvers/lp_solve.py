"""lp_solve's LP format, as version 5.5.2 reads it."""

import re
from itertools import islice
from math import isqrt

from tutor.engine.numbers import ZERO, Q
from tutor.engine.problem import REVERSED, Relation
from tutor.readers.solvers.algebra import (
    NUMBER,
    RELATION,
    SENSE,
    SUBJECT_TO,
    AlgebraReader,
    Sum,
    sense,
    term_pattern,
)
from tutor.readers.solvers.cursor import Cursor, GrammarError, not_linear
from tutor.readers.solvers.format import Format, Resemblance
from tutor.readers.solvers.model import Limits, Model, ModelRow
from tutor.readers.solvers.oversize import LARGE, check_numbers, check_rows, check_upper_bounds
from tutor.readers.text.limits import MAX_CELLS
from tutor.readers.text.notes import NoteTemplate, brief
from tutor.readers.text.numbers import bounded
from tutor.readers.typed import words

_SYMBOLS = r"\w/.&#$%~'@^{}"
# The manual has no round brackets or commas, but lp_solve writes them in names taken from MPS.
_NAME = rf"[^\W\d](?:[{_SYMBOLS}]++|\[[{_SYMBOLS},]*+\]|\([{_SYMBOLS},]*+\)|[\[\]])*+"
_KEYWORDS = ("int", "integer", "bin", "binary", "free")
_COMMENT = re.compile(r"//.*+|/\*(?s:.*?)(?:\*/|(?P<open>\Z))")

_GAP = r"(?:\s++|//.*+|/\*(?s:.*?)\*/)*+"
_TERM = rf"(?:{NUMBER}\s*+(?:\*\s*+)?+)?+{_NAME}|{NUMBER}"
_STATED = re.compile(rf"{_GAP}{SENSE}\s*+:")
_STATED_LATER = re.compile(rf"\n[ \t]*+{SENSE}:[^;\n]*+;")
_UNSTATED = re.compile(
    rf"{_GAP}(?:[-+]\s*+)*+(?P<first>{_TERM})(?:\s*+(?:[-+]\s*+)++(?:{_TERM}))*+\s*+;"
)
_TYPED = re.compile(
    rf"[;\n][ \t]*+(?:{SUBJECT_TO}(?:[ \t]*+:?[ \t]*+$|[ \t]++\w)"
    r"|(?!(?i:int|bin|free|sec|sin)\b)\w++[ \t]*+,[\w ,]*+[<>≤≥])"
    r"|[<>=≤≥][ ]*+[0-9.]++,[ ]*+[^\W\d]",
    re.MULTILINE,
)
_REFUSED = re.compile(r"(?i:(?P<semi>sec|sin)|sos[0-9]*+)\s++(?=[^\W\d])")
_DECLARATION = re.compile(rf"(?i:({'|'.join(_KEYWORDS)}))\s++(?=[^\W\d])")
_MARK = re.compile(rf"/\*|;\s*+{_REFUSED.pattern}|1(?:\.0*+)?[eE]\+?0?30\b")
_HINT = re.compile(rf";\s*+{_DECLARATION.pattern}|:[ ]*+[+<>]")
_ROW = re.compile(
    rf";(?=[^;<>=]*+[<>=])(?:[^;:]*+:\s*+(?![<>=])|(?:(?:{NUMBER}|[^;\w])*+(?!(?i:inf)){_NAME}){{2}})"
    r"[^;]*+"
)
_ENOUGH_ROWS = 2 * isqrt(MAX_CELLS)

_OPENING = re.compile(rf"({SENSE})\s*+:")
_LABEL = re.compile(rf"({_NAME})\s*+:")
_VARIABLE = re.compile(_NAME)
_COMMA = re.compile(",")
_SEMICOLON = re.compile(";")

_NO_SENSE = NoteTemplate.same(
    "The objective has neither max: nor min:, so it is maximised, as in lp_solve 5.5.2.5."
)
_BOUND = NoteTemplate(
    "The unlabelled limit on {} is a bound, not a row; a label would make it a row.",
    "The unlabelled limits on {} are bounds, not rows; labels would make them rows.",
)
_TIGHTER = NoteTemplate(
    "A bound on {} is stated twice, and the tighter one is used.",
    "Bounds on {} are stated twice, and the tighter ones are used.",
)
_ADDED = NoteTemplate(
    "Terms on line {} have no sign between them, so they are added, not multiplied.",
    "Terms on lines {} have no sign between them, so they are added, not multiplied.",
)
_UNKNOWN = NoteTemplate(
    "{} is declared but never used, so it is left out.",
    "{} are declared but never used, so they are left out.",
)


def _resemblance(text: str) -> Resemblance:
    if ";" not in text:
        return Resemblance.NONE
    if not (_STATED.match(text) or (text.startswith("/*") and _STATED_LATER.search(text))):
        objective = _UNSTATED.match(text)
        if not objective or words.sense_of(words.fold(objective["first"][:40])):
            return Resemblance.NONE
    if _TYPED.search(_COMMENT.sub("", text[:LARGE])):
        return Resemblance.NONE
    if _is_marked(text):
        return Resemblance.MARKED
    return Resemblance.HINTED if _HINT.search(_ends(text)) else Resemblance.SHAPED


def _is_marked(text: str) -> bool:
    return bool(_MARK.search(_ends(text)))


def _ends(text: str) -> str:
    """Return the start and the end of a huge text, where its comments and declarations are."""
    return text[:LARGE] + text[LARGE:][-LARGE:]


def _blank(comment: re.Match[str]) -> str:
    text = comment[0]
    if comment["open"] is not None:
        return text
    return "\n" * text.count("\n") + " " * (len(text) - text.rfind("\n") - 1)


class _LpSolveReader(AlgebraReader):
    term = term_pattern(rf"(?!(?i:{'|'.join(_KEYWORDS)}|sec|sin|sos[0-9]*+)\s++[^\W\d]){_NAME}")

    def __init__(self, text: str) -> None:
        super().__init__(Cursor(text, _COMMENT.sub(_blank, text)), Model(huge=30))
        self._marked = _is_marked(text)
        self._labelled: dict[str, ModelRow] = {}

    def parse(self) -> None:
        text = self.cursor.text
        if "/*" in text:
            self.cursor.start = text.index("/*")
            raise GrammarError("this comment is never closed", "end it with */")
        check_numbers(self.cursor, _NAME)
        if opening := self.cursor.take(_OPENING):
            self.model.sense = sense(opening[1])
        else:
            self.model.sense = "max"
            self.model.note_surprise(_NO_SENSE, "")
        if len(text) > LARGE:
            self._check_size(text)
        self.objective()
        self._end_statement()
        while not self.cursor.is_done():
            if refused := self.cursor.take(_REFUSED):
                semi = refused["semi"]
                raise not_linear(
                    "semi-continuous variables" if semi else "special ordered sets (SOS)"
                )
            if declaration := self.cursor.take(_DECLARATION):
                self._declare(declaration[1].lower())
            else:
                self._comparison()
            self._end_statement()

    def _check_size(self, text: str) -> None:
        rows = " ".join(row[0][1:] for row in islice(_ROW.finditer(text), _ENOUGH_ROWS))
        check_rows(_NAME, self.cursor.rest().partition(";")[0], rows)
        if "free" not in text.lower():
            check_upper_bounds(text, rf";\s*+({_NAME})\s*+<=?\s*+[0-9.]")

    def joins_unsigned(self, term: re.Match[str]) -> bool:
        if self.cursor.ends_line():  # A semicolon is more likely to be missing than a plus.
            return False
        if not self._marked:
            raise self.cursor.unexpected(
                "+ or -", "join the terms with + or -; a product of variables is not linear"
            )
        self.model.note_surprise(_ADDED, self.cursor.line())
        return True

    def _end_statement(self) -> None:
        if not self.cursor.take(_SEMICOLON):
            fix = "end each statement with ; and join its terms with + or -"
            if self.cursor.ends_line() and not self.cursor.peek(RELATION):
                self.cursor.end = self.cursor.position  # Point here, not at the next line.
            raise self.cursor.unexpected("a semicolon", fix)

    def _declare(self, keyword: str) -> None:
        declare = {"int": self.model.integer, "bin": self.model.binary, "fre": self.model.free}
        while name := self.cursor.take(_VARIABLE):
            if name[0] in self.model.bounds:
                declare[keyword[:3]](name[0])
            elif name[0].lower() in (*_KEYWORDS, "sec", "sin"):
                raise GrammarError(
                    f"a semicolon is missing before {name[0]}", "end each list with ;"
                )
            else:
                self.model.note_surprise(_UNKNOWN, name[0])
            self.cursor.take(_COMMA)

    def _comparison(self) -> None:
        found = self.cursor.take(_LABEL)
        label = found[1] if found else ""
        if label and self.cursor.peek(RELATION):
            self._add_range(label, self.relation(), self._constant(self._side()))
            return
        total, limits = self._gathered()
        if not label and total.mentions == 1 and all(total.terms.values()):
            self._bound(total, limits)
            return
        row = self._labelled[label] = ModelRow(label, total.terms, limits)
        self.model.add_row(row)

    def _gathered(self) -> tuple[Sum, Limits]:
        """The variables of a comparison, brought to one side, and the limits on them."""
        left, relation = self._side(), self.relation()
        after, right = self.cursor.position, self._side()
        if self.cursor.peek(RELATION):
            line_end = self.cursor.text.find("\n", after, self.cursor.position)
            if left.terms and line_end >= 0:
                self.cursor.enter(line_end, line_end)
                self._end_statement()
            start, last, end = self._constant(left), self.relation(), self._constant(self._side())
            return right, self.both_limits(right, relation, start, last, end)
        if right.terms and not left.terms:
            left, relation, right = right, REVERSED[relation], left
        limits = self.limits(left, relation, right.constant)
        if right.terms and self.model.is_infinite(right.constant):
            raise GrammarError(
                "infinity must stand alone on its side", "move the variables to the left"
            )
        for name, coefficient in right.terms.items():
            left.terms[name] = bounded(left.terms.get(name, ZERO) - coefficient)
        left.mentions += right.mentions
        return left, limits

    def _side(self) -> Sum:
        side = self.sum()
        if side.is_empty:
            raise self.cursor.unexpected(
                "a number or a variable", "complete or delete the statement"
            )
        return side

    def _constant(self, side: Sum) -> Q:
        if side.terms:
            raise GrammarError(
                "the limits of a range must be numbers",
                "end each constraint with ; and write a range as 1 <= x + y <= 4",
            )
        return side.constant

    def _add_range(self, label: str, relation: Relation, limit: Q) -> None:
        row, limits = self._labelled.get(label), self.model.limits(relation, limit)
        if not row:
            raise GrammarError(
                f"there is no row called {brief(label)} above this range",
                "put the range after its row, and give both the same label",
            )
        if any(row.limits.get(side) is not None for side in limits):
            raise GrammarError(
                f"{brief(label)} already has a limit on this side",
                "give a <= row a >= range, and a >= row a <= range",
            )
        row.limits |= limits

    def _bound(self, total: Sum, limits: Limits) -> None:
        [(name, coefficient)] = total.terms.items()
        self.model.notes.add(_BOUND, name)
        bounds = self.model.bounds[name]
        for stated, limit in limits.items():
            side = stated if coefficient > 0 else "<=" if stated == ">=" else ">="
            both = [None if limit is None else limit / coefficient]
            if side in bounds:
                both.append(bounds.pop(side))
                self.model.notes.add(_TIGHTER, name)
            tighter = max if side == ">=" else min
            self.model.bound(
                name, {side: tighter((b for b in both if b is not None), default=None)}
            )


LP_SOLVE = Format(
    "lp_solve", "lp_solve", _resemblance, lambda text: _LpSolveReader(text).read(), "/* lp_solve */"
)
