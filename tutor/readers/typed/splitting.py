"""Lines to statements: the objective, headings, constraints and conditions, one to each."""

from collections.abc import Iterator
from itertools import pairwise

from tutor.readers.text.notes import Note, Notes
from tutor.readers.typed.boundaries import (
    heading_at,
    separates,
    unbracketed,
    without_abbreviating_dots,
)
from tutor.readers.typed.run_on import is_run_on, with_separating_commas
from tutor.readers.typed.statement import Heading, Statement
from tutor.readers.typed.tokens import Token, at, has, is_wordy, property_at, refusal

_CONTINUED = Note(
    "Line {} is read as the rest of the line before it.",
    "Lines {} are each read as the rest of the line before.",
)
_RUN_ON = Note(
    "Line {} is read as several constraints with only spaces between them.",
    "Lines {} are each read as several constraints with only spaces between them.",
)


def statements_of(lines: list[list[Token]], notes: Notes) -> list[Statement]:
    pieces = [piece for line in lines for piece in _split(line, notes)]
    return _joined_backwards(_joined(_headed(pieces), notes), notes)


def _split(line: list[Token], notes: Notes) -> list[Statement]:
    tokens = with_separating_commas(unbracketed(without_abbreviating_dots(line)), notes)
    pieces = [Statement()]
    position = depth = 0
    crowded = False
    while position < len(tokens):
        token, piece = tokens[position], pieces[-1]
        heading, length = heading_at(tokens, position, piece)
        if length and not depth:
            pieces.append(Statement(heading=heading))
            position += length
            continue
        if token.kind == "index":
            (piece if piece.tokens or len(pieces) == 1 else pieces[-2]).clauses.append(token)
        elif not depth and separates(tokens, position, piece):
            pieces += [Statement()] if piece.tokens else []
        else:
            if not depth and piece.compares and is_run_on(tokens, position, piece.tokens, crowded):
                notes.add(_RUN_ON, token.line)
                crowded = True
                pieces.append(piece := Statement())
            if token.key and piece.tokens and property_at(tokens, position):
                piece.declares = True
            piece.add(token)
            depth = max(0, depth + (token.kind == "open") - (token.kind == "close"))
        position += 1
    shared = next((piece.clauses for piece in reversed(pieces) if piece.clauses), [])
    for piece in pieces:
        piece.clauses = piece.clauses or shared[:3]
    return pieces


def _headed(pieces: list[Statement]) -> Iterator[Statement]:
    """Drops empty pieces, and passes their headings on."""
    heading: Heading = ""
    for piece in pieces:
        heading = piece.heading or heading
        if piece.tokens and [token.kind for token in piece.tokens] != [":"]:
            piece.heading, heading = heading, ""
            yield piece


def _joined(pieces: Iterator[Statement], notes: Notes) -> list[Statement]:
    """Joins each unfinished statement to the line that goes on with it."""
    statements: list[Statement] = []
    for piece in pieces:
        if statements and not piece.heading and _goes_on(statements[-1], piece):
            statements[-1].extend(piece)
            if piece.tokens[0].text == "-":
                notes.add(_CONTINUED, piece.tokens[0].line)
        else:
            statements.append(piece)
    return statements


def _goes_on(earlier: Statement, later: Statement) -> bool:
    first, last = later.tokens[0], earlier.tokens[-1]
    if earlier.is_whole:
        return False
    if last.kind in (",", "…") or (len(earlier.tokens) == 1 and property_at(earlier.tokens, 0)):
        return not later.optimises
    if first.kind != "sign" or last.kind == ":" or is_wordy(earlier.tokens[-8:]):
        return False
    # A lone word before a minus sign is more likely a title than a term.
    signed = earlier.tokens[0].kind == "sign"
    formula = has(earlier.tokens[-8:], "sign") or earlier.tokens[0].kind == "number"
    return not (signed and later.compares) and (first.text == "+" or formula)


def _joined_backwards(pieces: list[Statement], notes: Notes) -> list[Statement]:
    """Settles the terms that start a line and compare nothing: which statement is theirs?"""
    statements: list[Statement] = []
    for piece, following in pairwise([*pieces, Statement(heading="constraints")]):
        first, earlier = piece.tokens[0], statements[-1] if statements else Statement()
        if first.kind != "sign" or piece.compares or is_wordy(piece.tokens):
            statements.append(piece)
        elif (piece.heading or not earlier.optimises) and _takes(following):
            following.tokens[:0] = piece.tokens
            following.heading = piece.heading
        elif earlier.optimises and _takes(following) and following.tokens[0].text == "+":
            raise refusal(
                first,
                "this line may end the objective or start a constraint",
                "write “subject to” where the objective ends",
            )
        elif earlier.is_whole and not piece.heading and _adds_to(earlier, piece):
            earlier.extend(piece)
            if not (earlier.optimises and following.heading):
                notes.add(_CONTINUED, first.line)
        else:
            statements.append(piece)
    return statements


def _adds_to(earlier: Statement, piece: Statement) -> bool:
    """After a whole constraint, `-x + y` is more likely one that lost its right side."""
    return earlier.optimises or piece.tokens[0].text == "+" or at(piece.tokens, 1).spaced


def _takes(following: Statement) -> bool:
    return following.compares and not following.heading and following.tokens[0].kind == "sign"
