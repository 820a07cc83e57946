"""What textbooks call the rows and columns of a tableau."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from tutor.engine.standard_form import StandardForm
from tutor.readers.text.characters import plain_characters

ColumnKind = Literal["variable", "rhs", "z", "label", "number", "cb", "ratio", "other"]

_TITLE = r"(?:tableau|table|iteration|step|phase)"
PHRASES = (
    r"[cz]_?j? ?- ?[cz]_?j?(?!\w)",
    r"(?:row|eq\.?|equation|constraint) \(?\d{1,3}\)?'?(?=[:|\s])(?! -?\d[^ ]* [a-z])",
    rf"{_TITLE} \d+(?= +[^-\d\s])",
    r"basic (?:variables?|var\.?|solution)",
    r"right(?:[- ]hand)?[- ]side",
    r"solution (?:mix|values?)",
    r"(?:min(?:imum|\.)? )?ratio(?: test)?",
    r"(?:objective|obj\.?) (?:row|function)",
    r"reduced costs?",
    r"row op(?:eration)?s?",
    r"(?:max|min) [zwp](?!\w)",
)
"""Labels of several words, which stay together in columns of text."""

_HEADINGS: dict[ColumnKind, str] = {
    "rhs": r"rhs.{0,3}|right(hand)?side|side|(basic)?sol(ution|n)?(values?)?(\(.*)?|values?|val"
    r"|quantity|qty|const(ants?)?|bi?|b(bar|\^?-1b)|b\u0304|xb|bfs",
    "label": rf"bas(is|ic|e)(var(iable)?s?)?|bv|vb|var(iable)?s?|solutionmix|{_TITLE}\d+",
    "number": r"row|eq|equation|no|#",
    "cb": r"c[bij]|cbi|cbv",
    "ratio": r"θ.*|theta|(min(imum)?)?ratios?.*|quotients?|(rhs|b|xb)/.*",
    "other": rf"{_TITLE}|iter|(row)?op(eration)?s?|notes?|comments?",
}
_OBJECTIVE = re.compile(
    r"(max|min)?-?\(?-?([zwpfrcζξ]|z0|f\(x\)|obj(ective)?(row|function)?|profit|cost|phase[12i]+)"
    r"['*]*\)?(row)?|(row|eq|equation|r)?\(?0'?\)?|reducedcosts?|c\u0304j?|cbarj?|[δr]j|δ|index"
)
_ARTIFICIAL = re.compile(r"(a|r|art|artificial)\d+'*|art.*|.*(bar|[\u0304\u0305]).*|a")


@lru_cache(maxsize=4096)
def spelling(name: str) -> str:
    """Return one spelling for x_1, x₁ and $x_{1}$, and one for x′ and x'."""
    plain = plain_characters(name).translate(str.maketrans("⁺⁻", "+-"))
    return re.sub(r"[\s_{}^]", "", plain).replace('"', "''")


def _word(text: str) -> str:
    return spelling(text).lower().replace(".", "").rstrip(":")


class NameMatcher:
    """Finds a name however it is spelled, and in either case unless that is ambiguous."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = {spelling(name): name for name in names}
        self._folded: dict[str, str | None] = {}
        for key, name in self._exact.items():
            self._folded[key.lower()] = None if key.lower() in self._folded else name

    def exactly(self, text: str) -> str | None:
        return self._exact.get(spelling(text))

    def find(self, text: str) -> str | None:
        return self.exactly(text) or self._folded.get(spelling(text).lower())


class Vocabulary:
    """The names and sizes that a tableau of this problem should have."""

    def __init__(self, form: StandardForm) -> None:
        self.names = NameMatcher(
            column.name for column in form.columns if column.role == "decision"
        )
        self.every_name = form.names
        self.width = form.real_width
        used = {j for equation in form.equations for j in equation.terms}
        self.used_width = sum(j < self.width for j in used)
        self.height = len(form.equations)
        self._constraints = {equation.name for equation in form.equations}
        self._objective = _word(form.problem.objective_name)

    def is_objective(self, label: str) -> bool:
        word = _word(label)
        own = bool(word) and word.lstrip("-").rstrip("'") == self._objective
        known = own or bool(_OBJECTIVE.fullmatch(word)) or is_zj(label) or bool(difference(label))
        return known and not self.names.exactly(label) and label not in self._constraints

    def heading(self, text: str) -> ColumnKind:
        if self.names.exactly(text):
            return "variable"
        word = _word(text).replace("-hand-", "hand").replace("-hand", "hand")
        for kind, pattern in _HEADINGS.items():
            if re.fullmatch(pattern, word):
                return kind
        if self.is_objective(text) and not word[:1].isdigit():
            return "z"
        is_name = re.fullmatch(r"[^\W\d][\w\u0304\u0305'+\-.\[\](),]{0,40}", spelling(text))
        allowed_spaces = 1 if text[-1:].isdigit() else 0  # As in "Slack 1".
        return "variable" if is_name and text.count(" ") <= allowed_spaces else "other"


def difference(label: str) -> int:
    """Return 1 for the label Cj − Zj, −1 for Zj − Cj, and 0 for any other."""
    return {"c-z": 1, "z-c": -1}.get(re.sub(r"^δ=|[j()]", "", _word(label)), 0)


def is_zj(label: str) -> bool:
    return _word(label) == "zj"


def is_cj(label: str) -> bool:
    return _word(label).rstrip("=") in ("cj", "ci")


def is_artificial(name: str) -> bool:
    """Whether a name is of the kind given to artificial variables."""
    return bool(_ARTIFICIAL.fullmatch(_word(name)))


def stem(label: str) -> str:
    """The letters of an objective's label: `w` for −w′."""
    return re.sub(r"[\W\d]", "", _word(label))
