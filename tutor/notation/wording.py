"""How one lesson is spoken of in one notation: its names, nouns, signs and numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.document.numerals import Numerals
from tutor.engine.basis import phase_costs
from tutor.engine.big_m import times_m
from tutor.engine.events import Chooser
from tutor.engine.numbers import Q
from tutor.engine.problem import Terms
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau
from tutor.lesson.model import Lesson
from tutor.notation.notation import NOTATIONS, Notation
from tutor.support.english import listing
from tutor.support.options import Rule

RULE_TITLES: dict[Rule, str] = {
    "dantzig": "Dantzig's rule",
    "bland": "Bland's rule",
    "greatest": "the greatest-improvement rule",
    "lexicographic": "the lexicographic rule",
}
RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}
_LONGEST_SYMBOL = 8


@dataclass(frozen=True)
class Wording:
    lesson: Lesson
    form: StandardForm
    notation: Notation
    numerals: Numerals
    most: int
    """How many items of a list are spelled out."""
    phase: int = 2

    def at(self, tableau: Tableau) -> "Wording":
        return self if tableau.phase == self.phase else replace(self, phase=tableau.phase)

    def in_full(self) -> "Wording":
        """With a whole tableau, for what the revised layout cannot show."""
        revised = self.notation.name == "revised"
        return replace(self, notation=NOTATIONS["reduced-cost"]) if revised else self

    def whose(self, chooser: Chooser) -> str:
        return "your" if chooser == "learner" else "the lesson's"

    def name(self, column: int) -> str:
        return self.form.names[column]

    def names(self, columns: Iterable[int], last: str = "and") -> str:
        return listing(map(self.name, columns), self.most, last)

    def meaning(self, column: int) -> str:
        c = self.form.columns[column]
        made = "" if c.role == "decision" else f"{c.role} of {c.source}"
        return self.lesson.text.meaning.get(c.name, made)

    def noun(self, column: int) -> str:
        """`x2 (windows)`"""
        meaning = self.meaning(column)
        return f"{self.name(column)} ({meaning})" if meaning else self.name(column)

    @property
    def sense(self) -> int:
        """1 if this phase minimises, −1 if it maximises."""
        return 1 if self.phase == 1 else self.form.problem.sign

    @cached_property
    def z(self) -> str:
        given = self.form.problem.objective_name
        return self._unused([given] * (0 < len(given) <= _LONGEST_SYMBOL) + ["z", "Z", "f"])

    @cached_property
    def w(self) -> str:
        return self._unused([letter for letter in "wWr" if letter != self.z])

    @property
    def symbol(self) -> str:
        """This phase's objective, in its own sense."""
        return self.w if self.phase == 1 else self.z

    @property
    def is_flipped(self) -> bool:
        """Whether the tableau minimises z′ = −z in place of maximising z."""
        return self.notation.minimises and self.sense < 0

    @property
    def tableau_symbol(self) -> str:
        return f"{self.z}′" if self.is_flipped else self.symbol

    @property
    def row_label(self) -> str:
        if self.notation.name == "cj-zj":
            return "Cj − Zj"
        return f"−{self.tableau_symbol}" if self.notation.minimises else self.symbol

    @property
    def goal(self) -> str:
        """The objective in the lesson's words: `revenue`."""
        return self.w if self.phase == 1 else self.lesson.text.goal or self.z

    def amount(self, number: Q) -> str:
        """A quantity of the objective: `30 k€`."""
        unit = self.lesson.text.unit if self.phase == 2 and number and not times_m(number) else ""
        return f"{self.numerals.value(number)} {unit}".rstrip()

    def objective(self, tableau: Tableau) -> Q:
        return self.sense * tableau.cost

    def moves(self, cost_change: Q) -> str:
        """`raise` or `lower`: what a change in the engine's cost does to the goal."""
        return "raise" if self.sense * cost_change > 0 else "lower"

    @property
    def sign(self) -> int:
        return self.notation.sign(self.sense)

    @property
    def aim(self) -> str:
        return "minimise" if self.sense > 0 else "maximise"

    @property
    def improve(self) -> str:
        return "lower" if self.sense > 0 else "raise"

    def factor(self, in_objective: bool, is_rhs: bool) -> int:
        """1 or −1: what turns a number of the engine's tableau into the one shown, and back."""
        if not in_objective:
            # A dictionary has its nonbasic variables on the other side of the equals sign.
            return -1 if self.notation.is_dictionary and not is_rhs else 1
        if is_rhs:
            return 1 if self.notation.minimises else -self.sense
        return self.sign

    def entry(self, tableau: Tableau, column: int) -> Q:
        """The number shown in the objective row."""
        return self.sign * tableau.cost_row[column]

    def corner(self, tableau: Tableau) -> Q:
        return self.factor(True, True) * tableau.cost_row[-1]

    @cached_property
    def costs(self) -> Sequence[Q]:
        """The coefficients of the objective that the tableau is about."""
        sign = 1 if self.notation.minimises else self.sense
        return [sign * c for c in phase_costs(self.form, self.phase)]

    @property
    def good(self) -> str:
        """The sign of an entry that improves."""
        return "negative" if self.sign > 0 else "positive"

    @property
    def limiting_sign(self) -> str:
        """The sign of a number in the entering column that limits θ."""
        return "negative" if self.notation.is_dictionary else "positive"

    @property
    def raising_sign(self) -> str:
        """The sign of a number in a row that lets its column raise the basic variable."""
        return "positive" if self.notation.is_dictionary else "negative"

    @property
    def leftmost(self) -> str:
        """The revised layout has no column for each variable."""
        return "first" if self.notation.name == "revised" else "leftmost"

    @property
    def cell_word(self) -> str:
        return "coefficient" if self.notation.is_dictionary else "entry"

    @property
    def row_word(self) -> str:
        return "equation" if self.notation.is_dictionary else "row"

    def cell(self, tableau: Tableau, row: int, column: int) -> Q:
        return self.factor(False, False) * tableau.rows[row][column]

    def n(self, number: Q) -> str:
        return self.numerals.exact(number)

    def linear(self, terms: Iterable[tuple[str, Q]]) -> str:
        return self.numerals.linear(terms, 2 * self.most)

    def assignments(self, values: Terms) -> str:
        """`x1 = 2 and x2 = 6`. A long list leaves out its zeros."""
        brief = len(values) > self.most + 1
        parts = [f"{x} = {self.numerals.value(v)}" for x, v in values.items() if v or not brief]
        if len(parts) == len(values) or len(parts) > self.most + 1:
            return listing(parts, self.most)
        return f"{listing(parts, self.most)}, with the rest 0" if parts else "0 for every variable"

    def vector(self, values: Terms) -> str:
        """`(x1, x2) = (2, 6)`, or a list if that would be hard to read."""
        if not 1 < len(values) <= max(self.most, 8):
            return self.assignments(values)
        return f"({', '.join(values)}) = ({', '.join(map(self.numerals.value, values.values()))})"

    def point(self, tableau: Tableau) -> str:
        return self.vector(self.form.point(tableau.values()))

    def _unused(self, wanted: list[str]) -> str:
        taken = {*self.form.names, *(v.name for v in self.form.problem.variables)}
        spare = (f"{wanted[-1]}{k}" for k in range(len(taken) + 1))
        return next(name for names in (wanted, spare) for name in names if name not in taken)
