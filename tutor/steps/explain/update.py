"""The row operations of a pivot, and what they changed."""

from tutor.document.blocks import Block, Lines
from tutor.engine.events import Pivot, PrimalPivot
from tutor.engine.numbers import Q
from tutor.engine.tableau import Tableau
from tutor.notation.wording import Wording
from tutor.support.english import by_number, counted


def row_operations(words: Wording, before: Tableau, after: Tableau, pivot: Pivot) -> list[Block]:
    others = [i for i in range(len(before.rows)) if i != pivot.row]
    moving = [i for i in others if pivot.multipliers[i]]
    idle = [before.basis[i] for i in others if not pivot.multipliers[i]]
    shown, entering = moving[: words.most], words.name(pivot.entering)
    if words.notation.is_dictionary:
        blocks = _substitutions(words, before, after, pivot, shown)
    else:
        blocks = _eliminations(words, before, after, pivot, shown)
    closing = []
    if len(shown) < len(moving):
        closing.append(
            f"The same goes for {counted(len(moving) - len(shown), 'more ' + words.row_word)}."
        )
    if idle:
        rows = f"{words.row_word} has" if len(idle) == 1 else f"{words.row_word}s have"
        stay = by_number(idle, "stays", "stay")
        closing.append(
            f"The {words.names(idle)} {rows} no {entering} in {by_number(idle, 'it', 'them')} and "
            f"{stay} the same."
        )
    if words.notation.name == "cj-zj":
        cost = words.n(words.costs[pivot.entering])
        closing.append(
            f"Then put cB = {cost} beside {entering}, and work out Zj and Cj − Zj afresh."
        )
    return [*blocks, " ".join(closing)] if closing else blocks


def _eliminations(
    words: Wording, before: Tableau, after: Tableau, pivot: Pivot, rows: list[int]
) -> list[Block]:
    entering, leaving = words.name(pivot.entering), words.name(pivot.leaving)
    numerals, new_value = words.numerals, after.rows[pivot.row][-1]

    def line(label: str, multiplier: Q, old: Q, new: Q) -> tuple[str, str, str]:
        change = f"{'−' if multiplier > 0 else '+'} {numerals.factor(abs(multiplier))} ×"
        check = f"RHS: {words.n(old)} {change} {numerals.factor(new_value)} = {words.n(new)}"
        return f"{label} row", f"{change} new {entering} row", check

    divisor, old_value = numerals.divisor(pivot.element), words.n(before.rows[pivot.row][-1])
    lines = [
        (
            f"{leaving} row",
            f"÷ {divisor} = new {entering} row",
            f"RHS: {old_value} ÷ {divisor} = {words.n(new_value)}",
        )
    ]
    entry = words.entry(before, pivot.entering)
    objective = []
    if entry and words.notation.name != "cj-zj":
        objective = [line(words.row_label, entry, words.corner(before), words.corner(after))]
    body = [
        line(
            words.name(before.basis[i]), pivot.multipliers[i], before.rows[i][-1], after.rows[i][-1]
        )
        for i in rows
    ]
    lines += body + objective if words.notation.bottom else objective + body
    return [f"Make the pivot 1, then clear {entering} from every other row:", Lines(lines)]


def _substitutions(
    words: Wording, before: Tableau, after: Tableau, pivot: Pivot, rows: list[int]
) -> list[Block]:
    entering, leaving = words.name(pivot.entering), words.name(pivot.leaving)
    nonbasic = before.nonbasic()
    new = after.rows[pivot.row]
    solved = words.linear([("", new[-1]), *((words.name(j), -new[j]) for j in after.nonbasic())])
    # A long expression is clearer named than repeated in every line.
    inner = f"({solved})" if len(solved) <= 28 else "(…)"

    def line(label: str, constant: Q, coefficients: list[Q]) -> tuple[str, str]:
        names = (inner if j == pivot.entering else words.name(j) for j in nonbasic)
        return label, f"= {words.linear([('', constant), *zip(names, coefficients, strict=True)])}"

    lines = [
        line(
            words.name(before.basis[i]), before.rows[i][-1], [-before.rows[i][j] for j in nonbasic]
        )
        for i in rows
    ]
    if before.cost_row[pivot.entering]:
        lines.append(
            line(words.symbol, words.corner(before), [words.entry(before, j) for j in nonbasic])
        )
    lead = f"Solve the {leaving} equation for {entering}: {entering} = {solved}."
    if not lines:
        return [lead]
    shown = ", shown as (…)," if inner == "(…)" else ""
    return [f"{lead} Put that{shown} in place of {entering}, and collect terms:", Lines(lines)]


def result(words: Wording, before: Tableau, after: Tableau, pivot: PrimalPivot) -> list[Block]:
    entering, leaving = words.name(pivot.entering), words.name(pivot.leaving)
    old, new = words.objective(before), words.objective(after)
    per_unit = before.cost_row[pivot.entering] * (1 if words.notation.minimises else words.sense)
    product = f"{words.n(pivot.theta)} × {words.numerals.factor(per_unit)}"
    factor = "change per unit" if words.notation.shows == "zj − cj" else words.notation.entry
    factor = f"({factor})" if words.notation.name == "cj-zj" else factor
    change = (
        f"The change in {words.tableau_symbol} is θ × {factor} = {product} = "
        f"{words.n(pivot.theta * per_unit)}"
    )
    if pivot.theta == 0:
        return [
            f"{entering} has replaced {leaving} in the basis, but both are 0. The point is still "
            f"{words.point(after)}; only its description has changed.",
            f"{change}, so {words.goal} stays at {words.amount(new)}.",
        ]
    moved = words.form.point(after.values()) != words.form.point(before.values())
    where = f"The point is {'now' if moved else 'still'} {words.point(after)}"
    where += ", not yet feasible." if _breaks_a_row(words, after) else "."
    return [
        f"{entering} has risen to {words.numerals.value(pivot.theta)} and {leaving} has fallen to "
        f"0. {where}",
        f"{change}, so {words.goal} {'rises' if new > old else 'falls'} from "
        f"{words.numerals.value(old)} to {words.amount(new)}.",
    ]


def _breaks_a_row(words: Wording, tableau: Tableau) -> bool:
    return not words.form.problem.is_feasible(words.form.point(tableau.values()))
