"""Builds the Problem, once the objective and the shape of each statement are known."""

from collections.abc import Iterator
from contextlib import contextmanager

from tutor.engine.problem import Problem
from tutor.readers.draft import ProblemDraft
from tutor.readers.text.notes import Notes, NoteTemplate, brief
from tutor.readers.typed import ambiguity, prose
from tutor.readers.typed.expression import read_expression
from tutor.readers.typed.labels import row_formula
from tutor.readers.typed.meaning import ConstraintAdder
from tutor.readers.typed.names import VariableNames, name_key, quoted_name
from tutor.readers.typed.objective import Objective
from tutor.readers.typed.parts import ClassifiedStatement, variable_tokens
from tutor.readers.typed.source import OffsetError
from tutor.readers.typed.tokens import Token, Tokens, quote, refusal
from tutor.readers.typed.variable_lists import ListedVariable, VariableLists
from tutor.support.errors import InputError

_UNUSED = NoteTemplate(
    "{} appears in neither the objective nor a constraint.",
    "{} appear in neither the objective nor a constraint.",
)
_LONE = NoteTemplate(
    "{} appears only once, and is read as a variable, not as a number or a label.",
    "{} appear only once, and are read as variables, not as numbers or labels.",
)


@contextmanager
def _errors_at(token: Token) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise OffsetError(error, token.start) from None


class ProblemBuilder:
    def __init__(
        self, objective: Objective, parts: list[ClassifiedStatement], notes: Notes
    ) -> None:
        self.objective, self.parts, self.notes = objective, parts, notes
        self.formula = objective.formula
        self.used = variable_tokens(self.formula, parts)
        self.name_keys = {name_key(token.name) for token in self.used}
        self.names = VariableNames([self.formula, *(part.formula for part in parts)], notes)
        self.variables = dict.fromkeys(map(self.names.of, self.used))
        self.lists = VariableLists(self.variables, self.names, notes)
        self.draft = ProblemDraft(notes)
        self.adder = ConstraintAdder(self.draft, self.names, notes)
        self.columns: list[str] = []
        self.last_subjects: list[ListedVariable] = []

    def build(self, clauses: Tokens) -> Problem:
        """Return the Problem. `clauses` are the text's index clauses, and each must get used."""
        formulas = [self.formula, *(part.arithmetic for part in self.parts)]
        ambiguity.check_numbers(formulas, self.name_keys, self.notes)
        value = read_expression(self.formula, self.names.of)
        self.draft.mention(value.terms)
        for part in self.parts:
            with _errors_at(part.tokens[0]):
                self.add(part)
        self.check_clauses(clauses)
        self.check_variables()
        return Problem(
            self.objective.sense,
            value.nonzero_terms(),
            self.draft.variables(self.columns),
            self.draft.constraints(),
            value.constant,
            self.objective_name(set(value.terms)),
            tuple(self.draft.integers),
        )

    def add(self, part: ClassifiedStatement) -> None:
        self.adder.in_bounds = part.in_bounds
        if part.kind == "columns":
            self.columns += [self.names.of(token) for token in part.formula if token.is_name]
            self.draft.mention(self.names.of(token) for token in part.formula if token.is_name)
        elif part.condition and self.add_condition(part):
            return
        elif part.row:
            tokens = row_formula(part.row, self.name_keys, self.notes)
            self.adder.add_comparison(tokens, part.name, part.row.is_named)
        else:
            prose.skip(part.tokens, part.before_objective, self.name_keys, self.notes)
        self.last_subjects = []

    def add_condition(self, part: ClassifiedStatement) -> bool:
        """Add the part as a condition if it is one, given the variables, and say whether it was."""
        condition, row = part.condition, part.row
        if not condition or not self.lists.is_list(condition.subjects, part.is_sign_condition):
            return False
        if row and len(row_formula(row, self.name_keys, self.notes)) > len(row.body):
            return False
        named = [token for token in condition.subjects if token.is_name]
        subjects = self.lists.of(condition.subjects, part.clauses, part.is_sign_condition)
        if not row and subjects and not any(map(self.lists.is_meaningful, named)):
            return False
        if not subjects and not row:  # The "integer" of "x, y >= 0 and integer".
            subjects = self.last_subjects
        if not subjects:
            return False
        self.adder.add_condition(condition, subjects, part.name)
        self.last_subjects = subjects
        return True

    def check_clauses(self, clauses: Tokens) -> None:
        for clause in clauses:
            if clause not in self.lists.used_clauses:
                raise refusal(
                    clause,
                    f"{quote([clause])} may be a range of indices or a constraint",
                    "write out the row for each index; if the letter is a variable, quote it",
                )

    def check_variables(self) -> None:
        if not self.draft.domains:
            raise refusal(self.formula[0], "the problem has no variables", "add one, as in: max 3x")
        for token in self.objective.skipped_words:
            if token.is_name and name_key(token.name) in self.name_keys:
                raise refusal(
                    token,
                    f"{quote([token])} is a variable, but no sign joins it to the objective",
                    "join the terms with + or -; a product of variables is not linear",
                )
        for token in self.used:
            domain = self.draft.domains.get(self.names.of(token))
            if token.kind == "name" and domain and not domain.signed:
                ambiguity.check_name(token, self.name_keys)
        rows = [part.formula for part in self.parts if not part.condition]
        for token in ambiguity.lone_names([self.formula, *rows]):
            if not self.draft.domain(self.names.of(token)).signed:
                self.notes.add(_LONE, token.text)
        for name in self.draft.domains:
            if name not in self.variables:
                self.notes.add(_UNUSED, name)

    def objective_name(self, own: set[str]) -> str:
        token = self.objective.name
        if token.kind == "quoted":
            return quoted_name(token)
        alike = (name for name in self.draft.domains if name_key(name) == name_key(token.text))
        others = [name for name in alike if name not in own]
        if token.text in others or not all(self.draft.domains[name].signed for name in others):
            name = brief(token.text)
            raise refusal(
                token,
                f"{name} names the objective and is also used as a variable",
                f"rename the objective, or write its formula out in place of {name}",
            )
        return token.text
