"""Finds the objective among the statements, and separates its formula from the words around it."""

import re
from dataclasses import dataclass

from tutor.engine.problem import Sense
from tutor.readers.text.notes import Notes, NoteTemplate
from tutor.readers.typed import words
from tutor.readers.typed.labels import trailing_bracket
from tutor.readers.typed.names import name_key, with_subscripts
from tutor.readers.typed.statement import TypedStatement
from tutor.readers.typed.tokens import NO_TOKEN, Token, Tokens, at, has, is_wordy, quote, refusal

_DEFINED = NoteTemplate.same(
    "The equation on line {} is read as the objective, not as a constraint."
)
_FUSED = re.compile(
    r"(?i)(?P<a>[a-z])_?(?P<last>max|min|maks)|(?P<first>max|min|maks)_?(?P<b>[a-z])"
)
_EXAMPLE = "write it as in: max 3x + 5y"


@dataclass(frozen=True)
class Objective:
    sense: Sense
    name: Token
    formula: Tokens
    skipped_words: Tokens
    """The words around the formula that were skipped. It is an error if one is a variable."""
    position: int
    """How many other statements come before it."""


def take_objective(statements: list[TypedStatement], notes: Notes) -> Objective:
    """Remove the objective from `statements`, and return it."""
    position = _find(statements)
    tokens = statements.pop(position).tokens
    keyword_at = next(i for i, token in enumerate(tokens) if words.sense_of(token.key))
    keyword = tokens[keyword_at]
    sense = _sense(tokens, keyword)
    body = _body(tokens, keyword_at)
    said = bool(body)
    _drop_subscript(statements, position, body)
    if not _is_formula(body) and (other := _definition(statements, position, body)) is not None:
        body = statements.pop(other).tokens
        position = min(position, other)
        if has(body, "relation") and said:
            notes.add(_DEFINED, body[0].line)
    name, formula = _named(body)
    formula, remark = trailing_bracket(formula)
    formula = with_subscripts(formula, notes)
    start = _prose_length(formula)
    if not formula:
        raise refusal(keyword, f"nothing follows {quote([keyword])}", _EXAMPLE)
    skipped_words = [*formula[:start], *([] if is_wordy(remark) else remark)]
    return Objective(sense, name, formula[start:], skipped_words, position)


def is_objective(statement: TypedStatement) -> bool:
    """Whether the statement has max or min, and a formula to go with it."""
    tokens = statement.tokens
    if not statement.optimises or any(token.is_inequality for token in tokens):
        return False
    keyword_at = next(i for i, token in enumerate(tokens) if words.sense_of(token.key))
    body = trailing_bracket(_body(tokens, keyword_at, strict=False))[0]
    marks = [i for i, token in enumerate(body) if token.kind in ("relation", ":")]
    formula = body[marks[-1] + 1 :] if marks else body[_prose_length(body) :]
    named = not marks or not has(body[: marks[-1]], "sign") or len(formula) == 1
    return named and bool(formula) and _is_formula(body) and not is_wordy(formula)


def _find(statements: list[TypedStatement]) -> int:
    if not any(statement.optimises for statement in statements):
        _split_fused_keyword(statements)
    candidates = [i for i, statement in enumerate(statements) if statement.optimises]
    first_row = next((i for i, s in enumerate(statements) if _has_inequality(s)), len(statements))
    sure = [i for i in candidates if is_objective(statements[i])]
    early = [i for i in candidates if i < first_row]
    if sure and (sure[0] < first_row or not early):
        return sure[0]
    if candidates and not any(_has_inequality(statements[i]) for i in early[-1:] or candidates[:1]):
        return (early[-1:] or candidates)[0]
    if candidates and words.sense_of(statements[candidates[0]].tokens[0].key):
        limit = next(t for t in statements[candidates[0]].tokens if t.is_inequality)
        raise refusal(
            limit,
            "the objective runs into a constraint",
            "start a new line, or write “subject to”, where the objective ends",
        )
    raise refusal(
        statements[0].tokens[0], "there is no max or min", "add the objective, as in: max 3x + 5y"
    )


def _has_inequality(statement: TypedStatement) -> bool:
    return any(token.is_inequality for token in statement.tokens)


def _split_fused_keyword(statements: list[TypedStatement]) -> None:
    """Split the first name such as the Zmax of `Zmax = …` or the MaxZ of `MaxZ = …` in two."""
    for statement in statements:
        for position, token in enumerate(statement.tokens):
            fused = _FUSED.fullmatch(token.text)
            if fused and at(statement.tokens, position + 1).text == "=":
                parts = (fused["first"] or fused["last"], fused["a"] or fused["b"])
                statement.tokens[position : position + 1] = [
                    token._replace(text=part, key=words.fold(part)) for part in parts
                ]
                statement.optimises = True
                return


def _sense(tokens: Tokens, keyword: Token) -> Sense:
    sense = words.sense_of(keyword.key) or "min"
    for token in tokens:
        if words.sense_of(token.key) not in (None, sense):
            raise refusal(token, "the objective has both max and min", "keep one of them")
    return sense


def _is_formula(tokens: Tokens) -> bool:
    return has(tokens, "number", "relation", "sign", "quoted")


def _body(tokens: Tokens, keyword_at: int, strict: bool = True) -> Tokens:
    """Return the tokens of what is optimised, on whichever side of max or min they stand."""
    before, after = list(tokens[:keyword_at]), list(tokens[keyword_at + 1 :])
    if at(before, keyword_at - 1).kind == "open" and at(after, 0).kind == "close":
        before, after = before[:-1], after[1:]
    trails = all(token.kind == "!" or token.key in words.OBJECTIVE_FILLERS for token in after)
    if trails and (has(before, "relation", "arrow") or any(t.text == "+" for t in before)):
        while before and (before[-1].kind in ("arrow", "relation", ":") or _is_filler(before)):
            before.pop()
        return before
    negated = at(before, len(before) - 1).text == "-" and len(before) == 1
    if strict and (negated or has(before, "relation") or any(t.text == "+" for t in before)):
        raise refusal(before[0], f"{quote(before)} cannot stand before max or min", _EXAMPLE)
    if at(after, 0).kind == "relation":  # Z max = …
        return [*before[-1:], *after] if at(before, len(before) - 1).is_name else after[1:]
    return after[1:] if at(after, 0).kind in (":", "arrow") else after


def _is_filler(tokens: Tokens) -> bool:
    return tokens[-1].key in words.OBJECTIVE_FILLERS and at(tokens, len(tokens) - 2).is_name


def _drop_subscript(statements: list[TypedStatement], position: int, body: Tokens) -> None:
    """Delete the line of variables that a PDF pastes between "min" and the formula."""
    under, formula = [*statements[position : position + 2], TypedStatement(), TypedStatement()][:2]
    listed = all(token.is_name or token.kind == "," for token in under.tokens)
    alone = not (formula.heading or formula.compares) and has(formula.tokens, "sign")
    if not body and listed and alone and formula.tokens[0].kind != "sign":
        del statements[position]


def _definition(statements: list[TypedStatement], position: int, body: Tokens) -> int | None:
    """Find the neighbouring statement with the formula, as in `Maximize z`, `z = 3x + 5y`."""
    said = {name_key(token.text) for token in body if token.is_name}
    for other in (position, position - 1):
        if not 0 <= other < len(statements) or statements[other].heading:
            continue
        tokens = statements[other].tokens
        defines = [i for i, token in enumerate(tokens) if token.kind == "relation"]
        formula = tokens[defines[0] + 1 :] if defines else tokens
        if (
            len(defines) > 1
            or _has_inequality(statements[other])
            or not has(formula, "name", "quoted")
        ):
            continue
        if defines and has(tokens[: defines[0]], "sign"):
            continue
        if not defines and (other < position or is_wordy(tokens)):
            continue
        rest = [s.tokens for s in statements if s.compares and s.tokens is not tokens]
        used = (token for part in (formula, *rest) for token in part if token.is_name)
        if not any(name_key(token.text) in said for token in used if not _is_article(token, body)):
            return other
    return None


def _is_article(token: Token, body: Tokens) -> bool:
    return len(body) > 1 and token.key in words.OBJECTIVE_FILLERS


def _named(body: Tokens) -> tuple[Token, Tokens]:
    """The name and the formula of `profit z = 3x`, `f(x, y) = 3x`, `z: 3x` and `3x = z`."""
    marks = [i for i, token in enumerate(body) if token.kind in ("relation", ":")]
    if not marks:
        return NO_TOKEN, body
    head, formula = body[: marks[-1]], body[marks[-1] + 1 :]
    if len(formula) == 1 and formula[0].is_name and len(marks) == 1 and has(head, "sign"):
        return formula[0], head
    bracket = next((i for i, token in enumerate(head) if token.kind == "open"), len(head))
    for position, token in enumerate(head):
        hyphen = not token.spaced and token.text == "-" and len(at(head, position + 1).text) > 2
        coefficient = token.kind == "number" and position == 0
        if (token.is_operator and not hyphen) or coefficient:
            raise refusal(token, f"{quote(head)} is not a name for the objective", _EXAMPLE)
    named = head[:bracket] if at(head, len(head) - 1).kind == "close" else head
    name = at(named, len(named) - 1)
    return name if name.is_name else NO_TOKEN, formula


def _prose_length(formula: Tokens) -> int:
    """Count the words before the formula proper: two in `the profit 3x + 5y`."""
    length = 0
    while at(formula, length).kind == "name":
        word, after = formula[length], at(formula, length + 1)
        if after.kind != "name" and not (after.kind == "number" and len(word.text) > 2):
            break
        length += 1
    return length
