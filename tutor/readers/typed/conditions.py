"""Reads conditions on single variables: `x, y >= 0`, `0 <= xj <= 4`, `x free`, `x ∈ Z+`."""

import re
from dataclasses import dataclass, field

from tutor.readers.typed import words
from tutor.readers.typed.tokens import Token, Tokens, at, has, property_at, quote, refusal, spell

_SET = re.compile(r"(?P<set>I?[RZNB]|Q)(?P<marks>(?:[\^_{}0-9nm]|[+⁺]|>=0)*)")
_SETS: dict[str, list[words.Property]] = {
    "R": ["real"],
    "Q": ["real"],
    "Z": ["integer"],
    "N": ["integer", "nonnegative"],
    "B": ["binary"],
}
_LISTING = frozenset({"name", "quoted", ",", ";", "…", ":"})
_CONSTANT = frozenset({"number", "sign", "/", "infinity", "open", "close", "command", "%", "^"})


@dataclass
class VariableCondition:
    """A list of variables (`subjects`), with properties such as "integer" and up to two limits.

    `before` is the limit and relation to the left of the list, and `after` the relation and limit
    to its right.
    """

    subjects: list[Token] = field(default_factory=list)
    properties: list[words.Property] = field(default_factory=list)
    before: tuple[Tokens, Token] | None = None
    after: tuple[Token, Tokens] | None = None


def condition(tokens: Tokens) -> VariableCondition | None:
    """The condition that `tokens` state, if they have that shape."""
    if sum(token.is_operator for token in tokens) > 8:
        return None
    found = VariableCondition()
    rest = _without_properties(_without_set(tokens, found), found)
    relations = [i for i, token in enumerate(rest) if token.kind == "relation"]
    if relations and _is_constant(rest[: relations[0]]):
        found.before = (rest[: relations[0]], rest[relations[0]])
        rest = rest[relations[0] + 1 :]
    relations = [i for i, token in enumerate(rest) if token.kind == "relation"]
    if relations:
        limit = _without_fillers(rest[relations[0] + 1 :]) if found.properties else None
        found.after = (rest[relations[0]], limit or rest[relations[0] + 1 :])
        rest = rest[: relations[0]]
        if not _is_constant(found.after[1]):
            return None
    if at(rest, 0).text == "(" and rest[-1].text == ")":
        rest = rest[1:-1]
    found.subjects = list(rest)
    if has(rest, ":") and has(rest[: [t.kind for t in rest].index(":")], "quoted"):
        return None
    listed = all(token.kind in _LISTING for token in rest)
    return (
        found if listed and (found.properties or (rest and (found.before or found.after))) else None
    )


def _is_constant(tokens: Tokens) -> bool:
    return has(tokens, "number", "infinity") and all(token.kind in _CONSTANT for token in tokens)


def _without_fillers(tokens: Tokens) -> Tokens:
    return [token for token in tokens if token.key not in words.FILLERS]


def _without_properties(tokens: Tokens, found: VariableCondition) -> Tokens:
    rest: list[Token] = []
    position = 0
    while position < len(tokens):
        if phrase := property_at(tokens, position):
            found.properties.append(words.PROPERTIES[phrase])
            if rest and rest[-1].text == "-":  # x1, x2 - integer
                rest.pop()
        else:
            rest.append(tokens[position])
        position += len(phrase) or 1
    return rest


def _without_set(tokens: Tokens, found: VariableCondition) -> Tokens:
    """Reads `∈ R`, `∈ {0, 1}` and `= 0 or 1` as properties, and `∈ [a, b]` as two limits."""
    if [token.text.lower() for token in tokens[-4:]] == ["=", "0", "or", "1"]:
        found.properties.append("binary")
        return tokens[:-4]
    member = next((i for i, token in enumerate(tokens) if token.kind == "∈"), None)
    if member is None:
        return tokens
    subjects, where = tokens[:member], tokens[member + 1 :]
    text = spell(where).replace(" ", "")
    commas = [i for i, token in enumerate(where) if token.kind in (",", ";")]
    if re.fullmatch(r"\{0[,;]1\}(?:\^\w+)?", text):
        found.properties.append("binary")
    elif named := _SET.fullmatch(text):
        found.properties += _SETS[named["set"][-1]]
        if re.search("[+⁺>]", named["marks"]):
            found.properties.append("nonnegative")
    elif ends := _interval(where, commas):
        at_most = tokens[member]._replace(kind="relation", text="<=")
        return [*ends[0], at_most, *subjects, at_most, *ends[1]]
    else:
        raise refusal(
            tokens[member],
            f"the set {quote(where)} cannot be read",
            "use R, R+, Z, Z+, N, {0, 1} or [low, high], or write inequalities",
        )
    return subjects


def _interval(where: Tokens, commas: list[int]) -> tuple[Tokens, Tokens] | None:
    if at(where, 0).text not in ("[", "(") or where[-1].text not in ("]", ")"):
        return None
    last = where[-2]
    if len(commas) == 1:
        low, high = list(where[1 : commas[0]]), list(where[commas[0] + 1 : -1])
    elif not commas and last.kind == "number" and last.text.count(",") == 1:  # [0,4]
        ends = [last._replace(text=end) for end in last.text.split(",")]
        low, high = [*where[1:-2], ends[0]], ends[1:]
    else:
        return None
    closed = where[0].text == "[" or has(low, "infinity")
    return (low, high) if closed and (where[-1].text == "]" or has(high, "infinity")) else None
