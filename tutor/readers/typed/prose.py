"""Skips titles, stories and instructions with a note, unless they might state a constraint."""

from collections import Counter

from tutor.readers.text.notes import Notes, NoteTemplate
from tutor.readers.typed import words
from tutor.readers.typed.names import name_key
from tutor.readers.typed.source import OffsetError
from tutor.readers.typed.tokens import Token, Tokens, at, has, is_wordy, property_at, quote, refusal

_SKIPPED = NoteTemplate(
    "Line {} is read as text, not as part of the problem.",
    "Lines {} are read as text, not as part of the problem.",
)
_LOST_SIGNS = {
    "£": "<=",
    "^": ">=",
    "\x14": "<=",
    "\x15": ">=",
    "?": "<= or >=",
    "\ufffd": "<= or >=",
}


def is_definition(tokens: Tokens, uses: Counter[str]) -> bool:
    """Whether the tokens define a variable in words, as in `Let x1 = number of doors`.

    `x1 = doors` does so too if `uses`, which counts each word, has "doors" only once.
    """
    relations = [i for i, token in enumerate(tokens) if token.kind == "relation"]
    if len(relations) != 1 or tokens[relations[0]].is_inequality:
        return False
    left, right = tokens[: relations[0]], tokens[relations[0] + 1 :]
    if has(left, "sign", ":") or any(token.text in ("+", "*") for token in right):
        return False
    key = at(right, 0).key
    word = len(right) == 1 and len(key) > 3 and key.isalpha() and uses[key] == 1
    return word or (bool(key) and is_wordy(right[:3]))


def skip(tokens: Tokens, before_objective: bool, variables: set[str], notes: Notes) -> None:
    """Skip a definition or a sentence with a note, or refuse it if it might be a constraint."""
    if _might_constrain(tokens, before_objective, variables):
        raise _not_a_constraint(tokens)
    notes.add(_SKIPPED, tokens[0].line)


def _might_constrain(tokens: Tokens, before_objective: bool, variables: set[str]) -> bool:
    defines = at(tokens, 1).kind == ":" or has(tokens, "relation")
    if defines:
        tokens = tokens[max(i for i, t in enumerate(tokens) if t.kind in ("relation", ":")) + 1 :]
    mentions, limits = mentions_variable(tokens, variables), is_limiting(tokens)
    if defines:
        return mentions or (not before_objective and not is_wordy(tokens) and has(tokens, "number"))
    if before_objective:
        return mentions and (limits or not is_wordy(tokens) or has(tokens, "sign"))
    numbered = tokens[0].key in words.TITLES and len(tokens) < 5 and not limits
    reminds = tokens[0].key == "nonnegativity" and not has(tokens, "number")
    titled = (tokens[-1].kind == ":" or numbered or reminds) and not mentions
    return not titled and (mentions or limits or has(tokens, "number") or not has(tokens, "name"))


def mentions_variable(tokens: Tokens, variables: set[str]) -> bool:
    return any(_is_variable(tokens, position, variables) for position in range(len(tokens)))


def is_limiting(tokens: Tokens) -> bool:
    """Whether the tokens have a word that suggests a constraint, such as "least" or "integer"."""
    return any(
        words.LIMITING.fullmatch(token.key) or property_at(tokens, position)
        for position, token in enumerate(tokens)
    )


def _is_variable(tokens: Tokens, position: int, variables: set[str]) -> bool:
    token = tokens[position]
    # "a", "y" and "e" are also words, as in "make a table".
    among_words = len(at(tokens, position + 1).key) > 1 and token.key in ("a", "y", "e", "i")
    return token.is_name and name_key(token.name) in variables and not (among_words and position)


def _not_a_constraint(tokens: Tokens) -> OffsetError:
    line = tokens[0].line
    if has(tokens, "relation"):
        cause = f"{quote(tokens)} may be a definition or a constraint in words"
        return refusal(tokens[0], cause, "write it as a formula, or start the line with #")
    if unequal := _first(tokens, "unequal"):
        return refusal(unequal, f"a linear program cannot say {unequal.text}", "use <=, >= or =")
    if lost := _first(tokens, *_LOST_SIGNS):
        cause = f"line {line} has no <=, >= or =, and its sign seems to have been lost in copying"
        return refusal(lost, cause, f"type {_LOST_SIGNS[lost.kind]} here")
    return refusal(
        tokens[0],
        f"line {line} has no <=, >= or = in {quote(tokens)}",
        "add the missing sign, or start the line with # if it is not a constraint",
    )


def _first(tokens: Tokens, *kinds: str) -> Token | None:
    return next((token for token in tokens if token.kind in kinds), None)
