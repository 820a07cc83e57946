"""The dual, row by row, with the reason for each sign."""

from dataclasses import replace
from functools import partial

from tutor.analysis.duality import (
    Duality,
    dual_of,
    sign_of,
)
from tutor.document.blocks import Block, Bullets, TitledLines
from tutor.document.numerals import Numerals
from tutor.document.statement import RELATIONS, constraint_text, limits, statement
from tutor.engine.problem import Problem, Variable
from tutor.lesson.presentation import stated
from tutor.notation.wording import Wording
from tutor.readers.write import write_problem
from tutor.steps.scene import Scene
from tutor.support.english import listing
from tutor.topics.topic import Page, Topic, TopicContext

_MOST_PAGES = 8
_MOST_LINES = 100


def bound_rows(duality: Duality, problem: Problem) -> list[str]:
    """A sentence on the bounds that duality treats as constraints, if there are any."""
    added = duality.primal.constraints[len(problem.constraints) :]
    rows = (f"{row.name} is {constraint_text(duality.primal, row, Numerals())}" for row in added)
    return (
        [f"A bound other than a sign counts as a constraint here: {listing(rows)}."]
        if added
        else []
    )


def variable_reason(duality: Duality, i: int) -> str:
    """Why dual variable i has its sign."""
    row, price = duality.primal.constraints[i], duality.dual.variables[i]
    opening = f"{price.name}, the price of {row.name}, is {limits(price, Numerals(), ' ').strip()}"
    if row.relation == "=":
        return f"{opening}: an equation may be multiplied by either sign."
    effect = "eases" if row.relation == "<=" else "tightens"
    best = "minimum" if duality.primal.sense == "min" else "maximum"
    return (
        f"{opening}: a larger right-hand side {effect} a {RELATIONS[row.relation]} row, so the "
        f"{best} cannot {'fall' if sign_of(price) > 0 else 'rise'}."
    )


def row_reason(duality: Duality, j: int) -> str:
    """Why dual constraint j has its direction."""
    variable, row = duality.primal.variables[j], duality.dual.constraints[j]
    side = "at or below" if duality.primal.sense == "min" else "at or above"
    if row.relation == "=":
        return (
            f"{variable.name} has neither the bound ≥ 0 nor the bound ≤ 0, so only = keeps the "
            f"priced sum {side} the objective."
        )
    return (
        f"{limits(variable, Numerals())}, so its priced coefficient must be "
        f"{RELATIONS[row.relation]} its objective coefficient, to keep the priced sum {side} the "
        "objective."
    )


def the_dual(context: TopicContext) -> Topic:
    duality = dual_of(context.lesson.problem)
    primal, dual = duality.primal, duality.dual
    side = "a lower" if primal.sense == "min" else "an upper"

    def scene(words: Wording, rows: int, blocks: list[Block]) -> Scene:
        so_far = replace(dual, constraints=dual.constraints[:rows])
        title = "The dual" + ("" if rows == len(dual.constraints) else ", so far")
        return Scene(
            TitledLines(title, statement(so_far, "", words.numerals, _MOST_LINES)),
            TitledLines("Problem", stated(context.lesson, words)),
            blocks,
        )

    def prices(words: Wording) -> Scene:
        constant = (
            f", plus the constant {words.number(primal.constant)}," if primal.constant else ""
        )
        lead = (
            "Multiply each constraint by a number, its price, and add them up. If the signs are "
            "right and the sum's left side is never "
            f"{'above' if primal.sense == 'min' else 'below'} the objective's terms, then its "
            f"right-hand side{constant} is {side} bound on {words.labels.z}. The dual problem "
            "looks for the prices that give the best such bound."
        )
        lead = " ".join([lead, *bound_rows(duality, context.lesson.problem)])
        reasons = [variable_reason(duality, i) for i in range(min(len(dual.variables), words.most))]
        return scene(words, 0, [lead, Bullets(reasons)] if reasons else [lead])

    def column(j: int, words: Wording) -> Scene:
        row = dual.constraints[j]
        text = (
            f"In the sum of the priced constraints, {row.name} has the coefficient "
            f"{words.linear(row.terms.items())}. In the objective it has {words.number(row.rhs)}. "
            f"{row_reason(duality, j)}"
        )
        return scene(words, j + 1, [text])

    def whole(words: Wording) -> Scene:
        text = (
            f"Weak duality: every feasible point of the dual gives {side} bound on "
            f"{words.labels.z}. Strong duality: if either problem has an optimum, both do, and "
            "the two values are equal."
        )
        return scene(words, len(dual.constraints), [text])

    rows = [
        Page(f"row {row.name}", partial(column, j))
        for j, row in enumerate(dual.constraints[:_MOST_PAGES])
    ]
    return Topic("The dual", [Page("prices", prices), *rows, Page("the dual", whole, whole)])


def dual_file(problem: Problem) -> str:
    """The dual as a problem file, with the reasons as comments."""
    duality = dual_of(problem)
    reasons = bound_rows(duality, problem)
    reasons += [variable_reason(duality, i) for i in range(len(duality.dual.variables))]
    reasons += [
        f"Row {row.name}: {row_reason(duality, j)}"
        for j, row in enumerate(duality.dual.constraints)
    ]
    dual = duality.dual
    if not dual.variables:
        reasons.insert(
            0,
            "With no constraints there are no prices. A file needs a variable, so u stands in "
            "and has no effect.",
        )
        dual = replace(dual, variables=(Variable("u"),))
    return "".join(f"# {reason}\n" for reason in reasons) + write_problem(dual)
