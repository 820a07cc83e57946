"""Splits and joins lines into statements, each one objective, constraint, condition or sentence."""

from collections.abc import Iterator
from itertools import pairwise

from tutor.readers.text.notes import Notes, NoteTemplate
from tutor.readers.typed.boundaries import (
    heading_at,
    separates,
    unbracketed,
    without_abbreviating_dots,
)
from tutor.readers.typed.run_on import is_run_on, with_separating_commas
from tutor.readers.typed.statement import HeadingKind, TypedStatement
from tutor.readers.typed.tokens import Token, at, has, is_wordy, property_at, refusal

_CONTINUED = NoteTemplate(
    "Line {} is read as the rest of the line before it.",
    "Lines {} are each read as the rest of the line before.",
)
_RUN_ON = NoteTemplate(
    "Line {} is read as several constraints with only spaces between them.",
    "Lines {} are each read as several constraints with only spaces between them.",
)


def split_statements(lines: list[list[Token]], notes: Notes) -> list[TypedStatement]:
    pieces = [piece for line in lines for piece in _split(line, notes)]
    return _joined_backwards(_joined(_with_headings(pieces), notes), notes)


def _split(line: list[Token], notes: Notes) -> list[TypedStatement]:
    tokens = with_separating_commas(unbracketed(without_abbreviating_dots(line)), notes)
    pieces = [TypedStatement()]
    position = depth = 0
    after_run_on = False
    while position < len(tokens):
        token, piece = tokens[position], pieces[-1]
        heading, length = heading_at(tokens, position, piece)
        if length and not depth:
            pieces.append(TypedStatement(heading=heading))
            position += length
            continue
        if token.kind == "index":
            owner = piece if piece.tokens or len(pieces) == 1 else pieces[-2]
            owner.clauses.append(token)
        elif not depth and separates(tokens, position, piece):
            if piece.tokens:
                pieces.append(TypedStatement())
        else:
            if (
                not depth
                and piece.compares
                and is_run_on(tokens, position, piece.tokens, after_run_on)
            ):
                notes.add(_RUN_ON, token.line)
                after_run_on = True
                pieces.append(piece := TypedStatement())
            if token.key and piece.tokens and property_at(tokens, position):
                piece.declares = True
            piece.add(token)
            if token.kind == "open":
                depth += 1
            elif token.kind == "close" and depth:
                depth -= 1
        position += 1
    shared = next((piece.clauses for piece in reversed(pieces) if piece.clauses), [])
    for piece in pieces:
        piece.clauses = piece.clauses or shared[:3]
    return pieces


def _with_headings(pieces: list[TypedStatement]) -> Iterator[TypedStatement]:
    """Drop the empty pieces, and give their headings to the next statement."""
    heading: HeadingKind = ""
    for piece in pieces:
        heading = piece.heading or heading
        if piece.tokens and [token.kind for token in piece.tokens] != [":"]:
            piece.heading, heading = heading, ""
            yield piece


def _joined(pieces: Iterator[TypedStatement], notes: Notes) -> list[TypedStatement]:
    """Join each incomplete statement to the piece that continues it."""
    statements: list[TypedStatement] = []
    for piece in pieces:
        if statements and not piece.heading and _continues(statements[-1], piece):
            statements[-1].extend(piece)
            if piece.tokens[0].text == "-":
                notes.add(_CONTINUED, piece.tokens[0].line)
        else:
            statements.append(piece)
    return statements


def _continues(earlier: TypedStatement, later: TypedStatement) -> bool:
    first, last = later.tokens[0], earlier.tokens[-1]
    if earlier.is_complete:
        return False
    if last.kind in (",", "…") or (len(earlier.tokens) == 1 and property_at(earlier.tokens, 0)):
        return not later.optimises
    if first.kind != "sign" or last.kind == ":" or is_wordy(earlier.tokens[-8:]):
        return False
    # A lone word before a minus sign is more likely a title than a term.
    signed = earlier.tokens[0].kind == "sign"
    formula = has(earlier.tokens[-8:], "sign") or earlier.tokens[0].kind == "number"
    return not (signed and later.compares) and (first.text == "+" or formula)


def _joined_backwards(pieces: list[TypedStatement], notes: Notes) -> list[TypedStatement]:
    """Join each piece such as `+ 2y`, which compares nothing, to the statement before or after."""
    statements: list[TypedStatement] = []
    for piece, following in pairwise([*pieces, TypedStatement(heading="constraints")]):
        first, earlier = piece.tokens[0], statements[-1] if statements else TypedStatement()
        if first.kind != "sign" or piece.compares or is_wordy(piece.tokens):
            statements.append(piece)
        elif (piece.heading or not earlier.optimises) and _may_continue_terms(following):
            following.tokens[:0] = piece.tokens
            following.heading = piece.heading
        elif (
            earlier.optimises and _may_continue_terms(following) and following.tokens[0].text == "+"
        ):
            raise refusal(
                first,
                "this line may end the objective or start a constraint",
                "write “subject to” where the objective ends",
            )
        elif earlier.is_complete and not piece.heading and _adds_to(earlier, piece):
            earlier.extend(piece)
            if not (earlier.optimises and following.heading):
                notes.add(_CONTINUED, first.line)
        else:
            statements.append(piece)
    return statements


def _adds_to(earlier: TypedStatement, piece: TypedStatement) -> bool:
    """Whether `piece` holds more terms of the complete statement `earlier`.

    After a constraint, `-x + y` is more likely to be a new one that has lost its right side.
    """
    return earlier.optimises or piece.tokens[0].text == "+" or at(piece.tokens, 1).spaced


def _may_continue_terms(following: TypedStatement) -> bool:
    return following.compares and not following.heading and following.tokens[0].kind == "sign"
