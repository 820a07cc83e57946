"""Shadow prices, reduced costs and ranges, each traced to the cells that it comes from."""

from functools import partial

from tutor.analysis.optimum import Optimum
from tutor.analysis.ranges import (
    Interval,
    Sensitivity,
    cost_conditions,
    rhs_conditions,
    sensitivity_of,
)
from tutor.document.blocks import Block, Table
from tutor.document.tableau_view import ColumnKey, RowKey
from tutor.engine.numbers import ONE, ZERO
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.steps.explain.proofs import price_caveat
from tutor.steps.scene import Scene
from tutor.support.english import listing
from tutor.topics.conditions import between, condition_lines, objective_by_delta
from tutor.topics.topic import Page, Topic, TopicContext

_MOST_TRACED = 12


def report(context: TopicContext) -> Topic:
    optimum = context.optimum()
    numbers, problem = sensitivity_of(optimum), optimum.form.problem
    rows = [
        Page(f"row {c.name}", partial(_trace_row, optimum, numbers, i))
        for i, c in enumerate(problem.constraints[:_MOST_TRACED])
    ]
    columns = [
        Page(f"variable {v.name}", partial(_trace_variable, optimum, numbers, v.name))
        for v in problem.variables[:_MOST_TRACED]
    ]
    return Topic(
        "Sensitivity", [Page("ranges", partial(_tables, optimum, numbers)), *rows, *columns]
    )


def _own(words: Wording, optimum: Optimum) -> Wording:
    return words.in_full().about(optimum.form)


def _tables(optimum: Optimum, numbers: Sensitivity, words: Wording) -> Scene:
    words, problem = _own(words, optimum), optimum.form.problem
    show = words.numerals.cell

    def ends(interval: Interval) -> tuple[str, str]:
        low, high = interval
        return "−∞" if low is None else show(low), "∞" if high is None else show(high)

    unit = f", in {words.labels.unit}" if words.labels.unit else ""
    blocks: list[Block] = [
        f"Shadow prices and reduced costs are changes in {words.goal} per unit{unit}. The basis "
        "stays optimal while any one number moves within its range."
    ]
    rows = [
        (c.name, show(r.slack), show(r.dual), show(c.rhs), *ends(r.rhs_range))
        for c in problem.constraints
        for r in [numbers.constraints[c.name]]
    ]
    if words.signs.objective_row * problem.sign < 0 and any(
        v.reduced_cost for v in numbers.variables.values()
    ):
        blocks.append(
            f"This {words.notation.tableau_word} shows each reduced cost with the opposite sign."
        )
    if rows:
        blocks.append(
            Table(("Constraint", "Slack", "Shadow price", "RHS", "from", "to"), rows, "lrrrrr")
        )
    columns = [
        (
            name,
            show(v.value),
            show(v.reduced_cost),
            show(problem.objective.get(name, ZERO)),
            *ends(v.cost_range),
        )
        for name, v in numbers.variables.items()
    ]
    blocks.append(
        Table(("Variable", "Value", "Reduced cost", "Coefficient", "from", "to"), columns, "lrrrrr")
    )
    return Scene(None, None, [*blocks, *_warning(words, optimum, numbers)])


def _warning(words: Wording, optimum: Optimum, numbers: Sensitivity) -> list[Block]:
    limited = []
    for row in optimum.form.problem.constraints:
        low, high = (end == row.rhs for end in numbers.constraints[row.name].rhs_range)
        if (low or high) and row.name not in optimum.dependent:
            way = "neither way" if low and high else "upwards only" if low else "downwards only"
            limited.append(f"{row.name} ({way})")
    caveat = price_caveat(optimum.tableau)
    if limited:
        caveat += (
            f" This basis vouches for a price one way at most: {listing(limited, words.most)}."
        )
    return [f"Take care. {caveat}"] if limited or optimum.dependent else []


def _scene(
    words: Wording, optimum: Optimum, cells: set[tuple[RowKey, ColumnKey]], blocks: list[Block]
) -> Scene:
    title = f"Optimal {words.notation.tableau_word}; * marks the numbers used"
    return Scene(
        presenter(words).grid(optimum.tableau, Marks(cells=frozenset(cells)), title), None, blocks
    )


def _trace_row(optimum: Optimum, numbers: Sensitivity, i: int, words: Wording) -> Scene:
    words, tableau = _own(words, optimum), optimum.tableau
    row = optimum.form.problem.constraints[i]
    own, slack = numbers.constraints[row.name], optimum.form.slack_of.get(row.name)
    if row.name in optimum.dependent:
        text = (
            f"{row.name} is tied to other equations. Changing its right-hand side alone makes the "
            "problem infeasible."
        )
        return _scene(words, optimum, set(), [text])
    conditions = rhs_conditions(optimum, i)
    cells: set[tuple[RowKey, ColumnKey]] = {
        (tableau.basis.index(c.column), "rhs") for c in conditions
    }
    price = f"The shadow price of {row.name} is {words.number(own.dual)}"
    if slack is None:
        origin = (
            f"{price}. An equation has no slack, so this and the moves below come from its column "
            "of B⁻¹."
        )
    else:
        cells |= {(r, slack) for r, _ in cells} | {("objective", slack)}
        name, entry = words.name(slack), words.signs.entry(tableau, slack)
        flipped = ", with its sign reversed" if entry != own.dual else ""
        origin = (
            f"{price}: the {words.notation.entry} of {name}{flipped}. The numbers for {name} also "
            "give the moves below."
        )
    closing = (
        f"So the basis holds while {between(words, 'RHS', own.rhs_range)}, and there "
        f"{objective_by_delta(words, optimum.verdict.objective, own.dual)}."
    )
    blocks = [
        f"{origin} With RHS = {words.linear([('', row.rhs), ('δ', ONE)])}:",
        *condition_lines(words, tableau, conditions),
        closing,
    ]
    return _scene(words, optimum, cells, blocks)


def _trace_variable(optimum: Optimum, numbers: Sensitivity, name: str, words: Wording) -> Scene:
    words, tableau, form = _own(words, optimum), optimum.tableau, optimum.form
    own, conditions = numbers.variables[name], cost_conditions(optimum, name)
    cells: set[tuple[RowKey, ColumnKey]] = {("objective", c.column) for c in conditions}
    basic = [i for i, j in enumerate(tableau.basis) if form.columns[j].stands_for(name)]
    cells |= {(i, c.column) for i in basic for c in conditions}
    cost = words.linear([("", form.problem.objective.get(name, ZERO)), ("δ", ONE)])
    effect = (
        f"is basic, so its {words.notation.row_word} carries δ into the objective "
        f"{words.notation.row_word}"
        if basic
        else f"is nonbasic, so only its own {words.notation.entry} changes"
    )
    closing = (
        f"So the basis holds while {between(words, 'the coefficient', own.cost_range)}, and there "
        f"{objective_by_delta(words, optimum.verdict.objective, own.value)}."
    )
    lead = (
        f"Give {name} the coefficient {cost} in {words.labels.z}. It "
        f"{effect}{':' if conditions else '.'}"
    )
    return _scene(
        words, optimum, cells, [lead, *condition_lines(words, tableau, conditions), closing]
    )
