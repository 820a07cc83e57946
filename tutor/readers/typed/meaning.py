"""Adds each comparison and condition to the problem, as a row, a bound or a sign."""

from itertools import pairwise

from tutor.engine.numbers import ONE, Q
from tutor.engine.problem import REVERSED, Relation
from tutor.readers.draft import ProblemDraft
from tutor.readers.text.notes import Notes, NoteTemplate
from tutor.readers.typed import words
from tutor.readers.typed.conditions import VariableCondition
from tutor.readers.typed.expression import LinearExpression, read_expression
from tutor.readers.typed.names import VariableNames
from tutor.readers.typed.tokens import Token, Tokens, has, quote, refusal, skip_sign
from tutor.readers.typed.variable_lists import ListedVariable

_STRICT = NoteTemplate(
    "A linear program has no strict inequalities, so on line {} equality is allowed too.",
    "A linear program has no strict inequalities, so on lines {} equality is allowed too.",
)
_POSITIVE = NoteTemplate.same("“Positive” is read as ≥ 0, so zero is allowed too.")
_EACH = NoteTemplate(
    "The limit on line {} is read as applying to each variable listed, not to their sum.",
    "The limits on lines {} are read as applying to each variable listed, not to their sum.",
)
_SIGNS: dict[words.Property, Relation | None] = {
    "nonnegative": ">=",
    "positive": ">=",
    "nonpositive": "<=",
    "free": None,
}


class ConstraintAdder:
    def __init__(self, draft: ProblemDraft, names: VariableNames, notes: Notes) -> None:
        self._draft = draft
        self._names = names
        self._notes = notes
        self.in_bounds = False

    def add_comparison(self, tokens: Tokens, label: str, named: bool) -> None:
        """Add `a <= b`, or a chain `a <= b <= c`. If `named`, it is a row and never a bound."""
        marks = [i for i, token in enumerate(tokens) if token.kind == "relation"]
        sides = [tokens[a + 1 : b] for a, b in pairwise([-1, *marks, len(tokens)])]
        relations = [tokens[mark] for mark in marks]
        _check_chain(sides, relations)
        values = [read_expression(side, self._names.of) for side in sides]
        for link, token in enumerate(relations):
            relation, (left, right) = self._relation(token), values[link : link + 2]
            bare = len(sides[link]) == 1
            if right.terms and not left.terms:
                relation, left, right = REVERSED[relation], right, left
                bare = len(sides[link + 1]) == 1
            row = LinearExpression()
            row.add(left)
            row.add(right, -ONE)
            if not named and len(row.terms) == 1 and not right.terms and (bare or self.in_bounds):
                [(name, coefficient)] = row.terms.items()
                if coefficient:
                    relation = relation if coefficient > 0 else REVERSED[relation]
                    self._limit(ListedVariable(name), relation, -row.constant / coefficient, label)
                    continue
            self._draft.add_row(label, row.terms, relation, -row.constant)

    def add_condition(
        self, condition: VariableCondition, subjects: list[ListedVariable], label: str
    ) -> None:
        limits: list[tuple[Relation, Tokens]] = []
        if condition.before:
            limits.append((REVERSED[self._relation(condition.before[1])], condition.before[0]))
        if condition.after:
            limits.append((self._relation(condition.after[0]), condition.after[1]))
        if condition.before and condition.after:
            _check_directions([condition.before[1], condition.after[0]])
        for relation, tokens in limits:
            self._limit_each(subjects, relation, tokens, label)
        if "positive" in condition.properties:
            self._notes.add(_POSITIVE, "")
        for subject in subjects:
            self._draft.mention([subject.name])
            for name in condition.properties:
                self._add_property(subject, name)

    def _limit_each(
        self, subjects: list[ListedVariable], relation: Relation, tokens: Tokens, label: str
    ) -> None:
        if has(tokens, "infinity"):
            if _is_minus_infinity(tokens, relation):
                for subject in subjects:
                    self._draft.domain(subject.name).signed = True
            return
        limit = read_expression(tokens, self._names.of).constant
        if limit and len(subjects) > 1 and not self.in_bounds:
            self._notes.add(_EACH, tokens[0].line)
        for subject in subjects:
            self._limit(subject, relation, limit, label)

    def _limit(self, subject: ListedVariable, relation: Relation, limit: Q, label: str) -> None:
        if not limit and relation != "=" and not (self.in_bounds and not subject.general):
            self._draft.add_sign(subject.name, relation, subject.general)
        elif self.in_bounds:
            self._draft.add_bound(subject.name, relation, limit)
        else:
            self._draft.add_row(label, {subject.name: ONE}, relation, limit)

    def _add_property(self, subject: ListedVariable, name: words.Property) -> None:
        if name in _SIGNS:
            self._draft.add_sign(subject.name, _SIGNS[name], subject.general)
        elif name == "real":
            self._draft.domain(subject.name).real = True
        elif name != "continuous":
            self._draft.relax(subject.name, binary=name == "binary")

    def _relation(self, token: Token) -> Relation:
        if "=" not in token.text:
            self._notes.add(_STRICT, token.line)
        return "<=" if "<" in token.text else ">=" if ">" in token.text else "="


def _is_minus_infinity(tokens: Tokens, relation: Relation) -> bool:
    negative = tokens[0].text == "-"
    alone = len(tokens) == skip_sign(tokens, 0) + 1
    if not alone or relation != (">=" if negative else "<="):
        raise refusal(
            tokens[0],
            f"{quote(tokens)} cannot be this limit",
            "use -inf only as a lower limit and inf only as an upper one",
        )
    return negative


def _check_chain(sides: list[Tokens], relations: list[Token]) -> None:
    for position, side in enumerate(sides):
        if not side:
            token, where = (
                (relations[position - 1], "after") if position else (relations[0], "before")
            )
            raise refusal(token, f"there is nothing {where} {token.text}", "add the missing side")
    for before, middle, token in zip(sides, sides[1:-1], relations, strict=False):
        if middle[0].line != token.line and has(before, "name"):
            raise refusal(token, f"there is nothing after {token.text}", "add the missing side")
    _check_directions(relations)


def _check_directions(relations: list[Token]) -> None:
    for earlier, later in pairwise(relations):
        implies = (earlier.text == "=>") != (later.text == "=>")
        if implies or {"<", ">"} <= set(earlier.text + later.text):
            raise refusal(
                later,
                "=> may mean ≥ or “implies”" if implies else "these inequalities point both ways",
                "put each constraint on a line of its own",
            )
