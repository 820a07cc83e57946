"""The headings, punctuation and joining words that stand between two statements."""

from tutor.readers.typed import words
from tutor.readers.typed.run_on import continues_list
from tutor.readers.typed.statement import HeadingKind, TypedStatement
from tutor.readers.typed.tokens import Token, Tokens, at, phrase_at, property_at

_NOUNS = words.CONSTRAINTS | words.BOUNDS
_OPENERS = _NOUNS | {phrase[0] for phrase in words.HEADINGS | words.SHORT_HEADINGS}
_ABBREVIATED = {"s", "u", "d", "subj", "sub", "max", "min", "maks", "mak"} | {
    phrase[0] for phrase in words.HEADINGS | words.SHORT_HEADINGS if len(phrase) == 1
}
_LOOKAHEAD = 12


def without_abbreviating_dots(line: Tokens) -> list[Token]:
    """Drops the dots of "s. t.", "subj. to" and "Max.", which end no sentence."""
    return [
        token
        for position, token in enumerate(line)
        if token.kind != "." or not _is_abbreviation(line, position - 1)
    ]


def _is_abbreviation(line: Tokens, position: int) -> bool:
    before = at(line, position - 1)
    term = before.is_operator or before.kind in ("number", "relation")
    return at(line, position).key in _ABBREVIATED and not term


def unbracketed(line: list[Token]) -> list[Token]:
    """Turn the brackets around whole statements, and a system's lone brace, into separators."""
    opened: list[int] = []
    outer: set[int] = set()
    latest = -1  # The last token so far that cannot be part of an expression.
    for position, token in enumerate(line):
        if token.kind == "open":
            opened.append(position)
        elif token.kind == "close" and opened:
            start = opened.pop()
            if latest > start:
                outer |= {start, position}
        elif token.text == "}":
            outer.add(position)
        elif opened and _marks_statement(line, position, line[opened[-1]]):
            latest = position
    outer |= {position for position in opened if line[position].text == "{"}
    outer |= _set_builder_bars(line, outer)
    return [t._replace(kind=";") if i in outer else t for i, t in enumerate(line)]


def _marks_statement(line: Tokens, position: int, opener: Token) -> bool:
    """Whether this token shows that its brackets hold a statement and not an expression."""
    token, length = line[position], len(property_at(line, position))
    after = at(line, position + length)
    declares = length > 0 and (after.kind == "close" or after.key in words.FILLERS)
    return declares or token.is_inequality or (token.kind == "relation" and opener.text == "{")


def _set_builder_bars(line: Tokens, outer: set[int]) -> set[int]:
    """Return the position of the : or | in `max {3x + 2y : x + y <= 4}`, if there is one."""
    start = min(outer, default=0)
    if line[start].text != "{" or not words.sense_of(at(line, start - 1).key):
        return set()
    stops = (i for i in range(start, len(line)) if line[i].kind in (":", "|", "relation"))
    stop = next(stops, start)
    return set() if line[stop].kind == "relation" else {stop}


def heading_at(line: Tokens, position: int, piece: TypedStatement) -> tuple[HeadingKind, int]:
    """Return the heading that starts here and its length in tokens, or ("", 0)."""
    token, before = line[position], at(line, position - 1)
    if token.key not in _OPENERS or (piece.tokens and _awaits_operand(before)):
        return "", 0
    phrase = phrase_at(line, position, words.HEADINGS | words.SHORT_HEADINGS)
    # "sa" and "unter" could be variables; "s.a." and "subject to" could not.
    sure = len(phrase) > 1 or (bool(phrase) and (token.key == "st" or not token.text.isalpha()))
    factor = before.kind == "number" or words.sense_of(before.key)
    if piece.tokens and not sure and (factor or not phrase or not piece.is_complete):
        return "", 0
    if not phrase and token.key not in _NOUNS:
        return "", 0
    end = position + max(len(phrase), 1)
    while at(line, end).key in words.HEADING_FILLERS and not _is_operand(line, end):
        end += 1
    after = at(line, end)
    labels = after.kind == "number" and at(line, end + 1).kind == ":"
    if labels or (_is_operand(line, end - 1) and not (sure and after.kind == "sign")):
        return "", 0
    heading: HeadingKind = "bounds" if token.key in words.BOUNDS else "constraints"
    if after.kind == ":":
        end += 1
    return heading, end - position


def separates(line: Tokens, position: int, piece: TypedStatement) -> bool:
    """Whether this token is a separator that ends the statement `piece`."""
    token, before, after = line[position], at(line, position - 1), at(line, position + 1)
    may_end = piece.is_complete or not piece.tokens
    if token.kind == ";":
        return may_end or token.text != ";" or not (before.is_name and after.is_name)
    if token.kind == ".":
        return after.spaced or after.kind == ";"
    if token.kind == ",":
        return may_end and not continues_list(line, position, piece.tokens)
    if not token.key or not may_end or (piece.tokens and _awaits_operand(before)):
        return False
    if token.key in words.SHORT_AND:
        return _is_short_and(line, position, piece)
    linking = token.key in words.AND or token.key in words.LINKS
    return linking and not _is_operand(line, position) and _statement_follows(line, position, piece)


def _is_short_and(line: Tokens, position: int, piece: TypedStatement) -> bool:
    """Whether y, e or i is a word for "and" here, and not a variable."""
    before, after = at(line, position - 1), at(line, position + 1)
    if not after.is_name or property_at(line, position + 1):
        return False
    if piece.tokens:
        return piece.compares and (before.kind != "number" or before.text == "0")
    return at(line, position + 2).kind in (",", "relation", "sign")


def _statement_follows(line: Tokens, position: int, piece: TypedStatement) -> bool:
    """Whether a statement follows this "and", as none does in `<= 630 cutting and dyeing`."""
    ahead = range(position + 1, min(position + _LOOKAHEAD, len(line)))
    if not piece.tokens or not ahead:
        return True
    return any(
        line[i].is_operator or line[i].kind in ("relation", "∈", ",") or property_at(line, i)
        for i in ahead
    )


def _awaits_operand(token: Token) -> bool:
    return token.is_operator or token.kind == "relation"


def _is_operand(line: Tokens, position: int) -> bool:
    after = at(line, position + 1)
    negates = after.text == "-" and after.spaced and not at(line, position + 2).spaced
    return _awaits_operand(after) and not negates
