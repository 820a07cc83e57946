"""Removes the counters of a numbered list, such as (1), [a], 2) and ii."""

import re

from tutor.readers.text.notes import Notes, NoteTemplate
from tutor.readers.typed import words
from tutor.readers.typed.tokens import Token, Tokens, at, has, refusal, spell

_NUMBERED = NoteTemplate(
    "The number in brackets on line {} is read as a label, not as a coefficient.",
    "The numbers in brackets on lines {} are read as labels, not as coefficients.",
)
_COUNTER = re.compile(r"[0-9]{1,3}(?:\.[0-9]{1,3})*|[A-Za-z]|[ivxIVX]{2,4}|[A-Za-z]{1,2}[0-9]+")
_HEADING_ENDS = words.CONSTRAINTS | {phrase[-1] for phrase in words.HEADINGS | words.SHORT_HEADINGS}


def without_numbering(lines: list[list[Token]], notes: Notes) -> list[list[Token]]:
    """Turn the tokens of each counter into separators."""
    _refuse_dashed_numbering(lines)
    counters = [(line, span) for line in lines for span in _counters(line)]
    for line, span in counters:
        if _may_multiply(line, span):
            if len(counters) == 1 and line[span.start + 1].text != "1":
                raise refusal(
                    line[span.start],
                    f"{spell(line[span.start : span.stop])} may be a label or a coefficient",
                    "delete a label, or write a coefficient without brackets",
                )
            notes.add(_NUMBERED, line[span.start].line)
        for position in span:
            line[position] = line[position]._replace(kind=";", key="")
    return lines


def _counters(line: Tokens) -> list[range]:
    starts = [i for i in range(len(line)) if _may_start(line, i)]
    # In (3) x + (5) y the brackets hold coefficients.
    multiplying = any(
        token.text == "(" and at(line, i - 1).kind == "sign" and at(line, i + 2).text == ")"
        for i, token in enumerate(line)
    )
    spans = (
        _bracketed(line, i) if line[i].kind == "open" and not multiplying else _bare(line, i)
        for i in starts
    )
    return [span for span in spans if span]


def _may_start(line: Tokens, position: int) -> bool:
    token = line[position]
    if position == 0 or token.kind not in ("open", "number"):
        return position == 0
    before = line[position - 1]
    word = at(line, position - 2) if before.kind in (".", ":") else before
    return word.key in _HEADING_ENDS or (token.kind == "open" and before.kind in (",", ";"))


def _bracketed(line: Tokens, start: int) -> range:
    opener, counter, closer, after = (at(line, start + n) for n in range(4))
    operand = after.kind in ("*", "/", "^", "relation") or after.text == "+" or not after.spaced
    labels = opener.text != "{" and _COUNTER.fullmatch(counter.text) and closer.kind == "close"
    subtracts = counter.is_name and after.text == "-" and counter.key[0] in "xyz"
    return range(start, start + 3) if labels and not operand and not subtracts else range(0)


def _bare(line: Tokens, start: int) -> range:
    counter, mark, after = (at(line, start + n) for n in range(3))
    if not _COUNTER.fullmatch(counter.text):
        return range(0)
    if mark.text == ")":
        return range(start, start + 2)
    if mark.kind != "." or mark.spaced or counter.key in ("s", "u"):  # s. t. is a heading.
        return range(0)
    dashed = after.text == "-" and not after.spaced and at(line, start + 3).spaced
    if dashed:
        return range(start, start + 3)
    return range(start, start + 2) if after.spaced else range(0)


def _may_multiply(line: Tokens, span: range) -> bool:
    """Whether a counter could also be a coefficient, as in `(2) x + y <= 4`."""
    after = at(line, span.stop)
    bracketed = line[span.start].kind == "open" and line[span.start + 1].kind == "number"
    term = after.is_name and not words.sense_of(after.key)
    following = at(line, span.stop + 1)
    continues = following.is_operator or following.kind == "relation"
    return bracketed and ((term and continues) or after.kind == "open")


def _refuse_dashed_numbering(lines: list[list[Token]]) -> None:
    starts = [line for line in lines if at(line, 1).text == "-" and has(line, "relation")]
    if [line[0].text for line in starts[:2]] == ["1", "2"]:
        raise refusal(
            starts[0][0],
            "“1 -” may number the line or start a subtraction",
            "number lines as 1) and 2), or put the constant after the variables",
        )
