"""Why a run stops, and what it found."""

from typing import assert_never

from tutor.document.blocks import Block
from tutor.engine.events import (
    Abandoned,
    Cycling,
    Infeasible,
    LimitReached,
    Optimal,
    RayMet,
    Unbounded,
)
from tutor.engine.other_optima import zero_cost_columns
from tutor.engine.run import Run
from tutor.engine.tableau import Tableau
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.support.english import by_number, counted


def optimal(words: Wording, run: Run, verdict: Optimal) -> list[Block]:
    tableau, test = run.tableau, stopping_test(words)
    if words.form.method.pivots == "dual":
        test = f"No variable is negative, and no {words.notation.entry} is {words.signs.improving}"
    return [
        *presenter(words).reduced_costs(tableau),
        f"{test}: this is optimal. {answer(words, run)}",
        f"{_degeneracy(words, tableau)} {_uniqueness(words, tableau, verdict)}".strip(),
    ]


def abandoned(words: Wording) -> list[Block]:
    return [
        f"This branch ends here. Go back to the {words.notation.tableau_word} before the wrong "
        "pivot."
    ]


def limit_reached(words: Wording, run: Run) -> list[Block]:
    tableau = run.tableau
    value = words.amount(words.signs.objective(tableau))
    where = f"{words.goal} is {value} at {words.point(tableau)}"
    if not run.form.problem.is_feasible(run.form.point(tableau.values())):
        where += ", which is not feasible yet"
    return [f"{answer(words, run)} So far, {where}. A higher --max-pivots lets the run go on."]


def infeasible(words: Wording, tableau: Tableau) -> list[Block]:
    return [*presenter(words).reduced_costs(tableau), *_infeasible(words, tableau)]


def stopping_test(words: Wording) -> str:
    return (
        f"No {words.notation.entry} is {words.signs.improving}, so no variable can "
        f"{words.signs.improve} {words.goal}"
    )


def answer(words: Wording, run: Run) -> str:
    """The outcome in one sentence, in the problem's own terms."""
    words = words.in_phase(2)
    best = "maximum" if words.signs.sense < 0 else "minimum"
    pivots = counted(len(run.pivot_events), "pivot")
    assert run.verdict is not None
    match run.verdict:
        case Optimal(objective=objective, values=values):
            subject = words.labels.goal or f"of {words.labels.z}"
            return f"The {best} {subject} is {words.amount(objective)}, at {words.vector(values)}."
        case Unbounded():
            return f"The problem is unbounded: {words.goal} has no {best}."
        case Infeasible():
            return "The problem is infeasible: no point meets all the constraints."
        case Abandoned():
            return "This branch was given up after a wrong pivot, with no answer."
        case Cycling():
            return f"The run stopped in a cycle after {pivots}, with no answer."
        case LimitReached():
            return f"The run stopped at the limit of {pivots}, with no answer."
    assert_never(run.verdict)


def _degeneracy(words: Wording, tableau: Tableau) -> str:
    if zeros := tableau.degenerate():
        return (
            f"The basis is degenerate: {words.names(zeros)} {by_number(zeros, 'is', 'are')} basic "
            "at 0."
        )
    return ""


def _uniqueness(words: Wording, tableau: Tableau, optimal: Optimal) -> str:
    other, entry = optimal.other, words.notation.entry
    if other is None:
        if zeros := zero_cost_columns(words.form, tableau):
            return (
                f"{words.names(zeros)} {by_number(zeros, 'is', 'are')} nonbasic with {entry} 0, "
                "but any move at no cost to another point would push a basic variable below 0. "
                "So no other point is optimal."
            )
        return "No other point is optimal."
    how = (
        f"Some variables with {entry} 0 can rise together at no cost, though none can alone."
        if other.column is None
        else (
            f"{words.name(other.column)} is nonbasic with {entry} 0, and it has room to rise at "
            "no cost."
        )
    )
    extent = (
        "the half-line from here through it" if other.endless else "every point between the two"
    )
    return (
        f"There are other optima. {how} So another optimum is {words.vector(other.point)}, and "
        f"{extent} is optimal too."
    )


def ray_met(words: Wording, tableau: Tableau, event: RayMet) -> list[Block]:
    total = words.number(words.form.measure(tableau.phase, tableau.cost)[1])
    return [
        f"Nothing limits {words.name(event.pricing.column)}. But the artificials still add up to "
        f"{total}, so this ray starts from a point that is not feasible.",
        "The problem is unbounded if it has any feasible point, and infeasible if not. To find "
        "out, let only the M terms choose until the artificials are 0 or can fall no further.",
    ]


def _infeasible(words: Wording, tableau: Tableau) -> list[Block]:
    values = tableau.values()
    left = {
        words.name(j): values[j] for j in tableau.basis if words.form.is_artificial(j) and values[j]
    }
    if tableau.phase == 2:
        return [
            f"No {words.notation.entry} has a {words.signs.improving} M term, so no variable can "
            f"lower the sum of the artificials, and we still have {words.assignments(left)}.",
            "A feasible point would need no artificials. So there is none: the problem is "
            "infeasible.",
        ]
    return [
        f"{stopping_test(words)}. Its least value is {words.amount(tableau.cost)}, with "
        f"{words.assignments(left)}.",
        f"A feasible point would need no artificials and give {words.labels.w} = 0. So there is "
        "none: the problem is infeasible.",
    ]


def unbounded(words: Wording, tableau: Tableau, event: Unbounded) -> list[Block]:
    column = event.pricing.column
    cost = tableau.cost_row[column]
    return [
        f"{words.name(column)} can rise for ever and no basic variable falls, while each unit "
        f"{words.signs.moves(cost)}s {words.goal} by {words.amount(abs(cost))}. So no variable "
        f"leaves, and there is no {'maximum' if words.signs.sense < 0 else 'minimum'}: the "
        "problem is unbounded."
    ]
