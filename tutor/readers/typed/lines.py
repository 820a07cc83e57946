"""Turns the lines of a page into logical lines, without bullets, numbering or wrapping."""

from collections.abc import Iterable, Iterator

from tutor.readers.text.notes import Notes, NoteTemplate
from tutor.readers.typed import words
from tutor.readers.typed.numbering import without_numbering
from tutor.readers.typed.tokens import Token, Tokens, at, has, phrase_at, refusal

_BULLETS = NoteTemplate(
    "The dash that starts line {} is read as a bullet, not as a minus sign.",
    "The dashes that start lines {} are read as bullets, not as minus signs.",
)
_MINUSES = NoteTemplate(
    "The dash that starts line {} is read as a minus sign, not as a bullet.",
    "The dashes that start lines {} are read as minus signs, not as bullets.",
)


_SINGLE_WORDS = {phrase[0] for phrase in (*words.PROPERTIES, *words.HEADINGS) if len(phrase) == 1}
_HEADING_STARTS = {phrase[0] for phrase in words.HEADINGS}


def logical_lines(lines: Iterable[list[Token]], notes: Notes) -> list[list[Token]]:
    joined = _without_false_keywords(list(_unwrapped(filter(None, map(_without_bullet, lines)))))
    return without_numbering(_without_dashes(joined, notes), notes)


def _without_false_keywords(lines: list[list[Token]]) -> list[list[Token]]:
    """Make a word such as "free" or "st" a variable everywhere, if it is a term of some sum."""
    added = {
        token.key
        for line in lines
        for position, token in enumerate(line)
        if token.key in _SINGLE_WORDS
        and _is_added(line, position)
        and not _ends_objective(line, position)
    }
    if not added:
        return lines
    return [[t._replace(key=f"{t.key}_") if t.key in added else t for t in line] for line in lines]


def _is_added(line: Tokens, position: int) -> bool:
    has_coefficient = at(line, position - 1).kind == "number"
    before = at(line, position - 2 if has_coefficient else position - 1)
    first = position == 0 and (line[0].key,) in words.PROPERTIES
    factor = first or words.sense_of(before.key) or at(line, position - 1).text == "*"
    after = at(line, position + 1)
    ends = after.kind in ("sign", "relation", "nothing")
    return (before.text == "+" and ends) or bool(factor and after.text == "+")


def _ends_objective(line: Tokens, position: int) -> bool:
    """Whether a heading such as the st of `max x + 10 st -x + y <= 5` ends the objective.

    It does if nothing else separates the objective from the first inequality.
    """
    if (line[position].key,) not in words.HEADINGS or not words.sense_of(line[0].key):
        return False
    limit = next((i for i, token in enumerate(line) if token.is_inequality), 0)
    between = line[position + 1 : limit]
    return bool(between) and not any(
        t.kind in (",", ";") or t.key in _HEADING_STARTS for t in between
    )


def _without_bullet(line: list[Token]) -> list[Token]:
    return line[1:] if line[0].kind in ("•", "*") else line


def _unwrapped(lines: Iterable[list[Token]]) -> Iterator[list[Token]]:
    """Join the lines that break where no statement could end or begin."""
    current: list[Token] = []
    for line in lines:
        last, first = at(current, len(current) - 1), line[0]
        dangles = last.is_operator or last.kind in ("relation", "arrow", "∈") or last.text == "("
        follows = first.kind in ("relation", "arrow", "/", "∈") or first.text == ")"
        if dangles or follows or all(token.kind in ("index", ",", ".", ";") for token in line):
            current += line
        else:
            if current:
                yield current
            current = line
    if current:
        yield current


def _without_dashes(lines: list[list[Token]], notes: Notes) -> list[list[Token]]:
    """Remove the leading dashes that are bullets, and keep those that are minus signs.

    The lines are judged together, and the text is refused if they leave it unclear.
    """
    limits = [line for line in lines if any(token.is_inequality for token in line)]
    dashed = [line for line in limits if _is_dashed(line)]
    doubtful = [line for line in dashed if not _is_bulleted(line)]
    everywhere = len(dashed) == len(limits) > 1
    if everywhere and (len(doubtful) < len(dashed) or any(map(_is_sign_condition, dashed))):
        for line in filter(_is_dashed, lines):
            notes.add(_BULLETS, line[0].line)
        return [line[1:] if _is_dashed(line) else line for line in lines]
    if doubtful and (everywhere or len(doubtful) < len(dashed)):
        raise refusal(
            doubtful[0][0],
            "this dash may be a bullet or a minus sign",
            "delete the bullets, and write a minus sign with no space after it",
        )
    if len(doubtful) > 1:
        for line in doubtful:
            notes.add(_MINUSES, line[0].line)
    return [line[1:] if _is_dashed(line) and _is_bulleted(line) else line for line in lines]


def _is_dashed(line: Tokens) -> bool:
    return line[0].text == "-" and at(line, 1).spaced and len(line) > 1


def _is_sign_condition(line: Tokens) -> bool:
    return line[1].is_name and at(line, 2).text == ">=" and at(line, 3).text == "0"


def _is_bulleted(line: Tokens) -> bool:
    """Whether what follows the dash could not follow a minus sign."""
    listed = line[1].is_name and at(line, 2).kind == ","
    keyword = words.sense_of(line[1].key) or phrase_at(line, 1, words.HEADINGS)
    return listed or bool(keyword) or line[1].kind == "sign" or has(line, ":")
