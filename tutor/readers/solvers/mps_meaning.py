"""Turns the sections of an MPS file into a Model, with a note wherever solvers disagree."""

import re
from dataclasses import dataclass, field

from tutor.engine.numbers import ZERO, Q
from tutor.engine.problem import Relation
from tutor.readers.solvers.algebra import SENSE, sense
from tutor.readers.solvers.cursor import GrammarError
from tutor.readers.solvers.model import Model, ModelRow
from tutor.readers.text.notes import NoteTemplate, brief

_SENSE_COMMENT = re.compile(rf"\n\*[ \t]*+SENSE:[ \t]*+({SENSE})")
_NEGATED_COMMENT = re.compile(
    r"\n\*(?:<meta origsense='MAX'>|.*objective coefficients have flipped)"
)

_MINIMISED = NoteTemplate.same(
    "The file does not say whether to maximise or minimise, so it is minimised."
)
_FROM_COMMENT = NoteTemplate.same(
    "The objective is maximised, as the *SENSE comment says; many solvers ignore it."
)
_OVERRULED = NoteTemplate.same(
    "The *SENSE comment disagrees with OBJSENSE, and OBJSENSE is followed."
)
_NEGATED = NoteTemplate.same(
    "A comment says that a maximisation was negated to write this file, "
    "so the original objective is minus the one shown."
)
_CONSTANT = NoteTemplate.same(
    "The right-hand side of the objective row is read as minus its constant term, as in HiGHS; "
    "GLPK and lp_solve read it with the opposite sign."
)
_NO_OBJECTIVE = NoteTemplate.same("There is no N row, so the objective is 0.")
_SPARE = NoteTemplate(
    "Row {} is an N row but not the objective, so it is left out.",
    "Rows {} are N rows but not the objective, so they are left out.",
)
_NEGATIVE_UP = NoteTemplate(
    "{} has a negative upper bound and no lower one, so it is not taken to be ≥ 0; "
    "HiGHS, GLPK and lp_solve keep it ≥ 0 and find no solution.",
    "{} have negative upper bounds and no lower ones, so they are not taken to be ≥ 0; "
    "HiGHS, GLPK and lp_solve keep them ≥ 0 and find no solution.",
)
_ONLY_MI = NoteTemplate(
    "{} has an MI bound and no upper one, so it is free; some older solvers keep it ≤ 0.",
    "{} have MI bounds and no upper ones, so they are free; some older solvers keep them ≤ 0.",
)
_OPEN_INTEGER = NoteTemplate(
    "{} is an integer with no bounds, so it has no upper bound; HiGHS and GLPK keep it ≤ 1.",
    "{} are integers with no bounds, so they have no upper bound; HiGHS and GLPK keep them ≤ 1.",
)
_RANGED_N = NoteTemplate.same("A range on an N row means nothing, so it is left out: {}.")


@dataclass
class MpsSections:
    """What the file states. Coefficients and bounds go straight into `rows` and `model`."""

    model: Model = field(default_factory=lambda: Model(huge=20))
    settings: dict[str, str] = field(default_factory=dict)
    rows: dict[str, ModelRow] = field(default_factory=dict)
    relations: dict[str, Relation] = field(default_factory=dict)
    """The relation of every row but the N rows."""
    values: dict[str, dict[str, Q]] = field(default_factory=lambda: {"RHS": {}, "RANGES": {}})
    mi_columns: set[str] = field(default_factory=set)
    """The columns that have an MI bound."""

    def finish(self, text: str) -> Model:
        self.model.check_variables()
        self._finish_objective()
        self._finish_sense("\n" + text)
        self._finish_rows()
        self._finish_bounds()
        return self.model

    def _finish_objective(self) -> None:
        model = self.model
        spare = [name for name in self.rows if name not in self.relations]
        name = self.settings.get("OBJNAME", spare[0] if spare else "")
        if name and name not in spare:
            raise GrammarError(f"OBJNAME names {brief(name)}, which is no N row", "name an N row")
        if name:
            model.objective, model.constant = self.rows[name], -self.values["RHS"].get(name, ZERO)
        for other in spare:
            if other != name:
                model.notes.add(_SPARE, other)
            if other in self.values["RANGES"]:
                model.notes.add(_RANGED_N, other)
        if model.constant:
            model.notes.add(_CONSTANT, "")
        if not name:
            model.notes.add(_NO_OBJECTIVE, "")

    def _finish_sense(self, text: str) -> None:
        model = self.model
        stated, comment = self.settings.get("OBJSENSE"), _SENSE_COMMENT.search(text)
        model.sense = sense(stated or (comment[1] if comment else "min"))
        for note, applies in (
            (_MINIMISED, model.objective.label and not stated and not comment),
            (_FROM_COMMENT, not stated and model.sense == "max"),
            (_OVERRULED, comment and sense(comment[1]) != model.sense),
            (_NEGATED, model.sense == "min" and _NEGATED_COMMENT.search(text)),
        ):
            if applies:
                model.notes.add(note, "")

    def _finish_rows(self) -> None:
        for name, relation in self.relations.items():
            row, rhs = self.rows[name], self.values["RHS"].get(name, ZERO)
            row.limits = self.model.limits(relation, rhs)
            width = self.values["RANGES"].get(name)
            if width is not None:
                upwards = relation == ">=" or (relation == "=" and width > 0)
                far = abs(width) if upwards else -abs(width)
                far += ZERO if self.model.is_infinite(far) else rhs
                row.limits |= self.model.limits("<=" if upwards else ">=", far)
            self.model.add_row(row)

    def _finish_bounds(self) -> None:
        model = self.model
        for name, bounds in model.bounds.items():
            if ">=" not in bounds and (bounds.get("<=") or ZERO) < 0:
                model.bound(name, {">=": None})
                model.notes.add(_NEGATIVE_UP, name)
            elif name in self.mi_columns and bounds == {">=": None}:
                model.notes.add(_ONLY_MI, name)
            elif name in model.integers and not bounds:
                model.notes.add(_OPEN_INTEGER, name)
