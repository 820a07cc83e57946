"""What a primal pivot has changed."""

from tutor.document.blocks import Block
from tutor.engine.events import PrimalPivot
from tutor.engine.tableau import Tableau
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording


def _breaks_a_row(words: Wording, tableau: Tableau) -> bool:
    return not words.form.problem.is_feasible(words.form.point(tableau.values()))


def result(words: Wording, before: Tableau, after: Tableau, pivot: PrimalPivot) -> list[Block]:
    return presenter(words).result(before, after, pivot, _outcome(words, before, after, pivot))


def _outcome(words: Wording, before: Tableau, after: Tableau, pivot: PrimalPivot) -> list[Block]:
    entering, leaving = words.name(pivot.entering), words.name(pivot.leaving)
    old, new = words.signs.objective(before), words.signs.objective(after)
    per_unit = before.cost_row[pivot.entering] * words.signs.tableau_sense
    product = f"{words.number(pivot.theta)} × {words.numerals.factor(per_unit)}"
    change = (
        f"The change in {words.tableau_symbol} is {words.theta} × {presenter(words).rate_name} = "
        f"{product} = {words.number(pivot.theta * per_unit)}"
    )
    if pivot.theta == 0:
        return [
            f"{entering} has replaced {leaving} in the basis, but both are 0. {words.the_point()} "
            f"is still {words.point(after)}; only the basis has changed.",
            f"{change}, so {words.goal} stays at {words.amount(new)}.",
        ]
    moved = words.form.point(after.values()) != words.form.point(before.values())
    where = f"{words.the_point()} is {'now' if moved else 'still'} {words.point(after)}"
    where += ", not yet feasible." if _breaks_a_row(words, after) else "."
    outcome = (
        f"{change}, so {words.goal} {'rises' if new > old else 'falls'} from "
        f"{words.numerals.value(old)} to {words.amount(new)}."
    )
    if new == old:
        outcome = f"{change}, so {words.goal} stays at {words.amount(new)}."
    return [
        f"{entering} has risen to {words.numerals.value(pivot.theta)} and {leaving} has fallen to "
        f"0. {where}",
        outcome,
    ]
