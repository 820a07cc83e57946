"""Finds where one constraint ends and the next begins, when a paste has run them together."""

from tutor.readers.text.notes import Notes, NoteTemplate
from tutor.readers.typed import words
from tutor.readers.typed.source import OffsetError
from tutor.readers.typed.tokens import Token, Tokens, at, phrase_at, quote, refusal, skip_sign

_SEPARATING = NoteTemplate(
    "The comma in {} is read as separating two constraints, not as a decimal comma.",
    "The commas in {} are read as separating constraints, not as decimal commas.",
)
_LOOKAHEAD = 12


def with_separating_commas(line: list[Token], notes: Notes) -> list[Token]:
    """Split a number such as the 4,3 of `x<=4,3x+2y<=18` into two numbers and a comma."""
    tokens: list[Token] = []
    for position, token in enumerate(line):
        if token.kind == "number" and _spans_two(line, position):
            if token.text.count(",") != 1:
                raise _one_or_two(line, position)
            left, right = token.text.split(",")
            comma = token._replace(kind=",", text=",", start=token.start + len(left), spaced=False)
            rest = token._replace(text=right, start=comma.start + 1, spaced=False)
            tokens += [token._replace(text=left), comma, rest]
            notes.add(_SEPARATING, token.text)
        else:
            tokens.append(token)
    return tokens


def _spans_two(line: Tokens, position: int) -> bool:
    """Whether a number with a comma or space ends one constraint and starts the next."""
    text, after = line[position].text, at(line, position + 1)
    if "," not in text and " " not in text:
        return False
    relation = skip_sign(line, position - 1, step=-1)
    if not at(line, relation).is_inequality or not at(line, relation - 1).is_name:
        return False
    starts = after.is_name and (not after.spaced or _is_term(line, position + 1))
    return starts and _next_stop(line, position).kind == "relation"


def is_run_on(line: Tokens, position: int, piece: Tokens, after_run_on: bool) -> bool:
    """Whether a new constraint starts here, straight after the right side of `piece`.

    `after_run_on` says that two constraints have already run together on this line.
    """
    token, after = line[position], at(line, position + 1)
    side = _right_side(piece) if token.spaced else None
    if side is None or token.kind not in ("number", "name", "quoted", "sign", "open"):
        return False
    stop = _next_stop(line, position)
    sure = after_run_on or side.text == "0" or piece[-1].kind == "close"
    if token.kind == "open":
        numbered = at(line, position + 2).kind == "close" and piece[-1].kind == "close"
        return numbered and stop.kind == "relation"
    if token.is_name and after.kind == ",":
        return _starts_list(line, position, piece, sure)
    if token.is_name and (after.kind == ":" or phrase_at(line, position + 1, words.PROPERTIES)):
        return after.kind == ":" or sure
    if stop.kind != "relation" or (token.is_name and not _is_term(line, position)):
        return False
    if sure or token.kind == "number" or (token.kind == "sign" and not after.spaced):
        return True
    if token.kind != "sign" and _exceeds_one_chain(line, position, piece):
        return True
    raise _one_or_two(line, position - 1)


def continues_list(line: Tokens, comma: int, piece: Tokens) -> bool:
    """Whether a comma continues a list of variables, as in `0 <= x, y`."""
    relation = skip_sign(piece, 0) + 1
    if at(piece, relation - 1).kind != "number" or not at(piece, relation).is_inequality:
        return False
    if len(piece) > relation + 2:
        return piece[relation + 2].kind == ","
    end = comma
    while at(line, end).kind in (",", "name", "…"):
        end += 1
    stop = at(line, end)
    if stop.text == piece[relation].text and end > comma + 1:
        raise refusal(
            line[comma],
            "both limits may apply to every name listed, or one limit to each side of the comma",
            "give each variable its own line, as in: 0 <= x <= 4",
        )
    declares = any(phrase_at(line, i, words.PROPERTIES) for i in range(comma, end))
    return stop.kind in ("nothing", ".", ";") and end > comma + 1 and not declares


def _right_side(piece: Tokens) -> Token | None:
    """The number that ends `… x <= 4`, `… x <= -1/2` or `… x <= 4 (label)`."""
    end = len(piece) - 1
    if piece[end].text == ")":
        opens = (i for i in range(end, max(end - _LOOKAHEAD, 0), -1) if piece[i].text == "(")
        start = next(opens, 0)
        if (
            not start
            or not piece[start].spaced
            or any(t.is_operator for t in piece[start : start + _LOOKAHEAD])
        ):
            return None
        end = start - 1
    if at(piece, end).kind != "number":
        return None
    start = end - 2 if at(piece, end - 1).kind == "/" else end
    if at(piece, start - 1).kind == "sign":
        start -= 1
    if at(piece, start - 1).kind != "relation" or at(piece, start).is_name:
        return None
    # In 0 <= 2 x <= 4 the left side has no variable, so the chain goes on.
    left = piece[max(start - _LOOKAHEAD, 0) : start]
    objective = not piece[start - 1].is_inequality and any(words.sense_of(t.key) for t in left)
    return piece[end] if any(token.is_name for token in left) and not objective else None


def _next_stop(line: Tokens, position: int) -> Token:
    """The next relation or separator."""
    while (token := at(line, position)).kind not in ("relation", ",", ";", ".", "nothing"):
        if token.key in words.AND or token.key in words.LINKS:
            break
        if phrase_at(line, position, words.HEADINGS):
            break
        position += 1
    return token


def _is_term(line: Tokens, position: int) -> bool:
    after = at(line, position + 1)
    return after.is_operator or after.kind in ("relation", "number")


def _starts_list(line: Tokens, position: int, piece: Tokens, sure: bool) -> bool:
    """Whether this name starts a new list, as x1 does in `… <= 18 x1, x2 >= 0`.

    The first y of `x <= 2 y, x, y >= 0` does not.
    """
    name, end = line[position].text, position + 1
    while at(line, end).kind in (",", "name", "…"):
        if line[end].text == name:
            return False
        end += 1
    if not (at(line, end).is_inequality and at(line, end + 1).text == "0"):
        return False
    if sure or any(token.text == name for token in piece):
        return True
    raise _one_or_two(line, position - 1)


def _exceeds_one_chain(line: Tokens, position: int, piece: Tokens) -> bool:
    """Whether the line holds more than a chain a <= b <= c could account for."""
    relations = 0
    while at(line, position).kind not in (",", ";", "nothing") and relations < 2:
        if line[position].kind == "relation":
            relations += 1
        position += 1
    return relations > 1 or (line[0].start < piece[0].start and bool(words.sense_of(line[0].key)))


def _one_or_two(line: Tokens, position: int) -> OffsetError:
    return refusal(
        line[position],
        f"{quote(line[position : position + 2])} may be part of one constraint, "
        "or the end of one and the start of the next",
        "put each constraint on a line of its own",
    )
