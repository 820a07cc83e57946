"""Classifies each statement by its shape, before it is known which words are variables."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Literal

from tutor.readers.text.notes import Notes
from tutor.readers.typed import indices, words
from tutor.readers.typed.conditions import VariableCondition, condition
from tutor.readers.typed.labels import LabelledRow, split_label
from tutor.readers.typed.names import with_subscripts
from tutor.readers.typed.objective import Objective, is_objective
from tutor.readers.typed.prose import is_definition
from tutor.readers.typed.statement import TypedStatement
from tutor.readers.typed.tokens import Token, Tokens, at, has, property_at, refusal


@dataclass
class ClassifiedStatement:
    """A statement with its possible readings: as a row, as a condition, or as both.

    One with neither is prose, unless its `kind` says that it lists the columns.
    """

    tokens: Tokens
    kind: Literal["", "columns"] = ""
    row: LabelledRow | None = None
    condition: VariableCondition | None = None
    clauses: Tokens = field(default_factory=list)
    before_objective: bool = False
    in_bounds: bool = False

    @property
    def formula(self) -> Tokens:
        if self.kind == "columns":
            return self.tokens[1:]
        return self.row.body if self.row else []

    @property
    def arithmetic(self) -> Tokens:
        """The tokens of the formula up to any ∈, since the 0,1 of x ∈ {0,1} is not a number."""
        return list(takewhile(lambda token: token.kind != "∈", self.formula))

    @property
    def name(self) -> str:
        return self.row.name if self.row else ""

    @property
    def is_sign_condition(self) -> bool:
        """Whether the formula has no number but zero, and no equation."""
        tokens = self.arithmetic
        return all(t.text == "0" for t in tokens if t.kind == "number") and all(
            t.is_inequality for t in tokens if t.kind == "relation"
        )


def classify_statements(
    statements: list[TypedStatement], objective: Objective, notes: Notes
) -> list[ClassifiedStatement]:
    parts: list[ClassifiedStatement] = []
    in_bounds = False
    uses = Counter(token.key for statement in statements for token in statement.tokens)
    uses.update(token.key for token in objective.formula)
    for position, statement in enumerate(statements):
        before_objective = position < objective.position
        in_bounds = statement.heading == "bounds" if statement.heading else in_bounds
        if len(statement.tokens) == 1 and statement.tokens[0].key in words.END:
            continue
        _refuse_second_objective(statement)
        if not before_objective and (statement.compares or position + 1 < len(statements)):
            _refuse_answer(statement.tokens)
        defines = is_definition(statement.tokens, uses)
        part = ClassifiedStatement(statement.tokens) if defines else _part(statement.tokens, notes)
        part.clauses, part.before_objective, part.in_bounds = (
            statement.clauses,
            before_objective,
            in_bounds,
        )
        parts.append(part)
    return parts


def variable_tokens(objective: Tokens, parts: list[ClassifiedStatement]) -> list[Token]:
    """Return the first token of each spelling that is surely a variable."""
    first: dict[str, Token] = {}
    for token in (*objective, *_used(parts)):
        if token.is_name:
            first.setdefault(token.text, token)
    return list(first.values())


def _used(parts: list[ClassifiedStatement]) -> Iterator[Token]:
    for part in parts:
        if not part.condition:
            yield from part.formula
        elif not part.is_sign_condition and len(part.condition.subjects) == 1:
            subject = part.condition.subjects[0]
            if not indices.GENERIC.fullmatch(subject.text) and subject.key not in words.EVERY:
                yield subject
    # In x <= 2 y, a sign condition on y is enough to show that y is no unit.
    tails = {part.row.tail[0].text for part in parts if part.row and len(part.row.tail) == 1}
    for part in parts:
        if part.condition:
            yield from (token for token in part.condition.subjects if token.text in tails)


def _part(tokens: Tokens, notes: Notes) -> ClassifiedStatement:
    listed = all(token.is_name or token.kind in (",", ":") for token in tokens)
    if tokens[0].key in words.COLUMNS and at(tokens, 1).kind == ":" and listed:
        return ClassifiedStatement(tokens, "columns")
    if not has(tokens, "relation", "∈"):
        return ClassifiedStatement(
            tokens, condition=condition(_with_declared_subscripts(tokens, notes))
        )
    row = split_label(tokens)
    declared = (row.label and property_at(tokens, 0)) or any(
        property_at(row.tail, i) for i in range(len(row.tail))
    )
    if declared and (whole := condition([*row.label, *row.body, *row.tail])):
        return ClassifiedStatement(
            tokens, row=LabelledRow([], row.body, [], row.bracket), condition=whole
        )
    row = replace(row, body=with_subscripts(row.body, notes))
    found = condition(row.body)
    if found and row.is_named and len(found.subjects) == 1 and not found.properties:
        found = None
    if not found and (member := next((t for t in row.body if t.kind == "∈"), None)):
        raise refusal(member, "only variables can stand before ∈", "write two inequalities")
    return ClassifiedStatement(tokens, row=row, condition=found)


def _with_declared_subscripts(tokens: Tokens, notes: Notes) -> Tokens:
    declares = any(property_at(tokens, i) for i in range(len(tokens)))
    return with_subscripts(tokens, notes) if declares else tokens


def _refuse_answer(tokens: Tokens) -> None:
    """Refuse a pasted answer, whose x = 2 would otherwise be read as one more constraint."""
    if tokens[0].key in words.ANSWERS and at(tokens, 1).kind in (":", "nothing"):
        raise refusal(tokens[0], "the answer seems to start here", "keep only the problem")


def _refuse_second_objective(statement: TypedStatement) -> None:
    tokens = statement.tokens
    if not words.sense_of(tokens[0].key) or not is_objective(statement):
        return
    # "min demand: x = 4" and "minimum = 4" are rows.
    if not statement.compares or (at(tokens, 1).is_name and not has(tokens, ":")):
        raise refusal(tokens[0], "there is a second objective here", "keep one problem to a file")
