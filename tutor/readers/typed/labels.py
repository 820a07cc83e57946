"""Separates a constraint from the words around it: its name, a unit or a remark."""

from dataclasses import dataclass

from tutor.readers.text.notes import Notes, NoteTemplate, brief
from tutor.readers.typed import words
from tutor.readers.typed.names import name_key, quoted_name
from tutor.readers.typed.prose import is_limiting, mentions_variable
from tutor.readers.typed.tokens import (
    Tokens,
    at,
    has,
    is_wordy,
    property_at,
    quote,
    refusal,
    skip_sign,
    spell,
)

_REMARK = NoteTemplate(
    "{} after a right-hand side is read as a remark, not as a variable.",
    "{} after right-hand sides are read as remarks, not as variables.",
)
_LABEL = NoteTemplate("{} is read as a row's name.", "{} are read as rows' names.")
_NO_CONDITION = NoteTemplate(
    "{} is read as a remark, not as a further condition.",
    "{} are read as remarks, not as further conditions.",
)


@dataclass(frozen=True)
class LabelledRow:
    """A constraint cut into `label: body tail (bracket)`. Only the body is always there.

    The tail is the words after a numeric right side, such as the "hours" of `x <= 40 hours`.
    """

    label: Tokens
    body: Tokens
    tail: Tokens
    bracket: Tokens
    mark: Tokens = ()
    """The colon or bracket that ends the label, if one does."""

    @property
    def is_named(self) -> bool:
        """Whether the label is a name, rather than a number or a word such as "nonnegativity"."""
        return bool(_name(self.label))

    @property
    def name(self) -> str:
        inside = self.bracket[1:-1]
        counts = len(inside) == 1 and inside[0].key in ("i", "ii", "iii", "iv", "v", "vi")
        return _name(self.label) or ("" if counts else _name(inside))


def split_label(tokens: Tokens) -> LabelledRow:
    relation = next(i for i, token in enumerate(tokens) if token.kind in ("relation", "∈"))
    colon = max((i for i in range(relation) if tokens[i].kind == ":"), default=-1)
    if colon < 0 and tokens[0].kind == "open":
        colon = _leading_bracket(tokens, relation)
        label = tokens[1:colon] if colon > 0 else []
    elif colon < 0:
        colon = _leading_words(tokens) - 1
        label = tokens[: colon + 1]
    else:
        label = tokens[:colon]
    if any(token.text == "+" for token in label):
        raise refusal(tokens[colon], f"{quote(label)} is not a name", "use / to divide")
    body, bracket = trailing_bracket(tokens[colon + 1 :])
    end = _end_of_right_side(body)
    mark = [tokens[colon]] if at(tokens, colon).kind in (":", "close") else []
    return LabelledRow(label, body[:end], body[end:], bracket, mark)


def _leading_words(tokens: Tokens) -> int:
    """How many tokens name the row in `Machine time 2x + y <= 4` or `Plant 2 3x <= 7`."""
    first, length = tokens[0], 0
    if not first.text.istitle() or len(first.key) < 4 or first.key in words.FILLERS:
        return 0
    while at(tokens, length).key.isalpha() and len(tokens[length].key) > 1:
        if at(tokens, length + 1).kind not in ("name", "number"):
            break
        length += 1
    if length and tokens[length].kind == "number" and at(tokens, length + 1).kind == "number":
        length += 1
    arithmetic = at(tokens, length).kind == "number" or has(tokens[length:], "sign")
    return length if arithmetic and not is_limiting(tokens[:length]) else 0


def _leading_bracket(tokens: Tokens, relation: int) -> int:
    """Where the label of `(labour) 2x + y <= 4` closes, or -1."""
    close = next((i for i in range(relation) if tokens[i].kind == "close"), -1)
    inside, after = tokens[1:close], at(tokens, close + 1)
    worded = at(inside, 0).kind == "name" and not any(token.is_operator for token in inside)
    return close if close > 0 and worded and after.kind in ("name", "number") else -1


def trailing_bracket(tokens: Tokens) -> tuple[Tokens, Tokens]:
    """Split `… <= 6 (workshop B)` before its bracket, unless the bracket holds arithmetic."""
    if not tokens or tokens[-1].text not in (")", "]"):
        return tokens, []
    start, depth = len(tokens) - 1, 1
    while start > 0 and depth:
        start -= 1
        if tokens[start].kind == "close":
            depth += 1
        elif tokens[start].kind == "open":
            depth -= 1
    end = start
    while at(tokens, end - 1).kind in ("…", "arrow", ".") or _is_leader_dash(tokens, end - 1):
        end -= 1
    inside, before = tokens[start + 1 : -1], at(tokens, end - 1)
    apart = tokens[start].spaced or end < start or is_wordy(inside)
    arithmetic = any(t.is_operator and (t.spaced or t.text == "+") for t in inside) or (
        at(inside, 0).kind in ("number", "sign") and any(t.is_operator for t in inside)
    )
    if depth or not apart or before.kind not in ("number", "name", "quoted", "close", "%"):
        return tokens, []
    return (tokens, []) if arithmetic and not is_wordy(inside) else (tokens[:end], tokens[start:])


def _is_leader_dash(tokens: Tokens, position: int) -> bool:
    """Whether this is one of a row of dashes, as in `x <= 4 ----- (2)`."""
    around = (at(tokens, position - 1).text, at(tokens, position + 1).text)
    return at(tokens, position).text == "-" and "-" in around


def _end_of_right_side(body: Tokens) -> int:
    """Where words begin after a right side that is a plain number, as in `<= 40 hours`."""
    end = max((i for i, token in enumerate(body) if token.kind == "relation"), default=len(body))
    if not has(body[:end], "name", "quoted"):
        return len(body)
    end = skip_sign(body, end + 1)
    if at(body, end).kind != "number":
        return len(body)
    end += 3 if [at(body, end + n).kind for n in (1, 2)] == ["/", "number"] else 1
    rest = body[end:]
    percent = at(rest, 0).kind == "%" and at(rest, 1).kind == "name"
    leads = at(rest, 0).kind in ("arrow", "…") or _is_leader_dash(body, end)
    if percent or (leads and not any(token.text == "+" for token in rest)):
        return end
    worded = at(rest, 0).kind == "name" and (is_wordy(rest) or len(rest) == 1)
    numbered = [token.kind for token in rest] == ["name", "number"] and len(rest[0].text) > 1
    plain = not any(token.text in ("+", "*") or token.kind == "quoted" for token in rest)
    return end if (worded or numbered) and plain else len(body)


def row_formula(row: LabelledRow, variables: set[str], notes: Notes) -> Tokens:
    """Return the row's formula, with its tail if that starts with a variable.

    `variables` holds the name key of each variable. A tail or label that is unclear is refused.
    """
    _check_label(row, variables, notes)
    _check_bracket(row, variables, notes)
    if not row.tail:
        return row.body
    percent = row.tail[0].kind == "%"
    first = row.tail[1] if percent else row.tail[0]
    if first.is_name and name_key(first.text) in variables:
        return [*row.body, *row.tail]
    mentions = any(name_key(token.text) in variables for token in row.tail if len(token.text) > 1)
    declares = any(property_at(row.tail, i) for i in range(len(row.tail)))
    mentions |= declares or (mentions_variable(row.tail, variables) and is_limiting(row.tail))
    worded = len(first.text) > 3 and first.text.isalpha() and first.spaced
    unknown = len(row.tail) == 1 and first.key not in words.UNITS and not worded
    scales = any(words.MAGNITUDES.fullmatch(token.key) for token in row.tail[:2])
    if first.is_name and (mentions or unknown or scales or percent):
        raise refusal(
            first,
            f"{quote(row.tail)} may be a remark or part of the right-hand side",
            f"write the number in full with any remark after #, or write * {brief(first.text)} "
            "for a variable",
        )
    notes.add(_REMARK, quote(row.tail))
    return row.body


def _check_label(row: LabelledRow, variables: set[str], notes: Notes) -> None:
    if not row.label or any(mark.kind == ":" and not mark.spaced for mark in row.mark):
        return
    known = [token.text for token in row.label if name_key(token.text) in variables]
    ratio = len(row.label) == 1 and row.label[0].text not in {token.text for token in row.body}
    if known and (ratio or not row.mark):
        raise refusal(
            row.label[0],
            f"{quote(row.label)} may be a label or a variable",
            "put a colon straight after a label; products and ratios of variables are not linear",
        )
    if not row.mark:
        notes.add(_LABEL, quote(row.label))


def _check_bracket(row: LabelledRow, variables: set[str], notes: Notes) -> None:
    if mentions_variable(row.bracket, variables) and is_limiting(row.bracket):
        notes.add(_NO_CONDITION, quote(row.bracket))
    names = [token for token in row.bracket if token.is_name]
    multiplies = row.body[-1].kind == "number" and not row.tail and not is_wordy(row.bracket)
    if multiplies and names and all(name_key(token.name) in variables for token in names):
        raise refusal(
            row.bracket[0],
            f"{quote(row.bracket)} may be a label or a factor",
            "put a label first with a colon, or write * before a factor",
        )


def _name(label: Tokens) -> str:
    if [token.kind for token in label] == ["quoted"]:
        return quoted_name(label[0])
    describes = any(words.SIGN_LABEL.fullmatch(token.key) for token in label)
    return spell(label) if at(label, 0).is_name and not describes else ""
