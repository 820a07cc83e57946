"""Judging a choice of column, row, θ or verdict. Every legal one is accepted."""

from collections.abc import Sequence
from typing import Literal

from tutor.diagnosis.mistakes import Judgement, right, wrong
from tutor.engine.big_m import times_m
from tutor.engine.legality import entering_fault, leaving_fault
from tutor.engine.rules import best_columns, leaving_row
from tutor.engine.tableau import Tableau
from tutor.notation.wording import Wording
from tutor.readers.text.written_number import WrittenNumber, is_rounded_from
from tutor.steps.explain.pricing import rate
from tutor.steps.rules import RULE_TITLES
from tutor.support.options import Rule

Claim = Literal["optimal", "unbounded", "infeasible"]


def judge_column(words: Wording, tableau: Tableau, column: int, rule: Rule | None) -> Judgement:
    """Judge the choice of an entering column in a primal pivot."""
    name, candidates, entry = words.name(column), tableau.improving(), words.notation.entry
    fault = entering_fault(tableau, column)
    if fault is None:
        best = best_columns(tableau, candidates, rule) if rule else (column,)
        if rule is None or best[0] == column:
            return right(f"{name} may enter.")
        why = ", the leftmost of the tie" if column in best else ""
        return right(
            f"{name} may enter, though {RULE_TITLES[rule]} would take {words.name(best[0])}{why}."
        )
    if fault == "basic":
        value = words.number(tableau.values()[column])
        return wrong(
            "basic-column",
            f"{name} is basic already, with the value {value}. Only a nonbasic variable can enter.",
        )
    effect, cost = rate(words, tableau, column), tableau.cost_row[column]
    if cost < 0:
        return Judgement(False, f"{effect} But since the ray, only the multiples of M count.")
    if not candidates and times_m(tableau.cost):
        return wrong(
            "not-improving",
            f"{effect} No M term is {words.signs.improving}, so the artificials can fall no "
            "further.",
        )
    if not candidates:
        message = (
            f"{effect} No {entry} is {words.signs.improving}, so there is nothing left to gain."
        )
        # Moving to an equally good basis is pointless here, but it is no error.
        return wrong("past-optimum", message) if cost else Judgement(False, message)
    if cost > 0 and cost == max(tableau.cost_row[:-1]):
        bad = "positive" if words.signs.improving == "negative" else "negative"
        return wrong(
            "sign-mix-up",
            f"{effect} The most {bad} {entry} would be right for the opposite aim. To "
            f"{words.signs.aim} {words.goal} in this layout, take a {words.signs.improving} one.",
        )
    return wrong("not-improving", f"{effect} Only a {words.signs.improving} {entry} improves it.")


def judge_row(
    words: Wording,
    tableau: Tableau,
    column: int,
    row: int,
    rule: Rule | None,
    lex_basis: Sequence[int] = (),
) -> Judgement:
    """Judge the choice of a leaving row in a primal pivot.

    `lex_basis` is the basis that the lexicographic rule compares under.
    """
    name, entering, tied = (
        words.name(tableau.basis[row]),
        words.name(column),
        tableau.min_ratio_rows(column),
    )
    fault = leaving_fault(tableau, column, row)
    if fault is None:
        return _legal_row(words, tableau, column, row, rule, lex_basis)
    value, entry = tableau.rows[row][-1], tableau.rows[row][column]
    shown = (
        f"The {words.notation.cell_word} of {entering} in the {name} {words.notation.row_word} is "
        f"{words.number(words.signs.cell(tableau, row, column))}"
    )
    if fault == "zero-entry":
        return wrong(
            "zero-pivot",
            f"{shown}: {name} does not move, so it sets no limit, and you cannot divide by 0.",
        )
    if fault == "wrong-sign":
        path = words.linear([("", value), ("θ", -entry)])
        return wrong(
            "negative-pivot",
            f"{shown}, so {name} = {path} rises with {entering} and sets no limit. Only a "
            f"{words.signs.limiting} {words.notation.cell_word} takes part in the ratio test.",
        )
    least, first = tied[0], words.name(tableau.basis[tied[0]])
    theta = value / entry
    after = tableau.rows[least][-1] - theta * tableau.rows[least][column]
    harm = f"At θ = {words.number(theta)}, {first} would be {words.number(after)}."
    ratios = (
        f"{name} allows θ = {_ratio(words, tableau, row, column)}, but {first} only "
        f"{_ratio(words, tableau, least, column)}."
    )
    if tableau.rows[least][-1] == 0:
        return wrong(
            "zero-ratio-skipped", f"{ratios} A ratio of 0 counts, and it is the least. {harm}"
        )
    if theta == max(ratio for ratio in tableau.ratios(column) if ratio is not None):
        return wrong(
            "ratio-upside-down",
            f"{ratios} {harm} Yours is the least only upside down, as {words.number(entry)} ÷ "
            f"{words.numerals.divisor(value)}: the value goes on top.",
        )
    return wrong("not-least-ratio", f"{ratios} The least ratio decides. {harm}")


def judge_theta(words: Wording, tableau: Tableau, column: int, typed: WrittenNumber) -> Judgement:
    """Judge the number typed as the least ratio of a column."""
    ratios, tied = tableau.ratios(column), tableau.min_ratio_rows(column)
    theta = ratios[tied[0]] if tied else None
    if typed.value == theta:
        return right(f"θ = {words.number(typed.value)}.")
    if theta is not None and is_rounded_from(typed, theta):
        return wrong("rounded-decimal", f"{typed.text} is only close. Keep θ exact, as a fraction.")
    rows = [(i, row[-1], row[column]) for i, row in enumerate(tableau.rows) if row[column]]
    for i, value, entry in sorted(rows, key=lambda row: row[2] < 0):
        if typed.value in (value / entry, abs(value / entry)):
            judged = judge_row(words, tableau, column, i, None)
            if judged.kind != "ratio-upside-down":
                return judged
            # The number itself is the right way up, so only the choice among the ratios is wrong.
            first = words.name(tableau.basis[tied[0]])
            return wrong(
                "not-least-ratio",
                f"{typed.text} is the ratio of {words.name(tableau.basis[i])}, but {first} "
                "reaches 0 sooner. The least ratio decides.",
            )
    for i, value, entry in rows:
        if value and entry > 0 and typed.value == entry / value:
            return wrong(
                "ratio-upside-down",
                f"{typed.text} is {words.number(entry)} ÷ {words.numerals.divisor(value)}, from "
                f"the {words.name(tableau.basis[i])} {words.notation.row_word}. That is upside "
                "down: the value goes on top.",
            )
    return wrong("arithmetic", f"No basic variable reaches 0 at θ = {typed.text}.")


def unbounded_columns(tableau: Tableau) -> list[int]:
    """Return the improving columns that no row limits."""
    return [j for j in tableau.improving() if not tableau.min_ratio_rows(j)]


def judge_claim(words: Wording, tableau: Tableau, claim: Claim) -> Judgement:
    """Judge a verdict. It is right only if this tableau proves it."""
    candidates, entry = tableau.improving(), words.notation.entry
    phase, shortfall = words.form.measure(tableau.phase, tableau.cost)
    stop = "infeasible" if phase == 1 else "optimal"
    if claim == "unbounded":
        return _unbounded(words, tableau)
    if claim == "infeasible" and phase == 2:
        return wrong(
            "wrong-verdict",
            f"{words.point(tableau)} meets every constraint, so the problem is feasible.",
        )
    # Under Big-M the M terms alone prove infeasibility, whatever the real costs could still gain.
    proved = claim == "infeasible" and times_m(tableau.cost) and not tableau.lowering_m()
    if candidates and not proved:
        message = f"Not yet. {rate(words, tableau, (tableau.lowering_m() or candidates)[0])}"
        if max(tableau.cost_row[:-1]) <= 0:
            message += (
                f" To {words.signs.aim} {words.goal} in this layout, stop only when no {entry} is "
                f"{words.signs.improving}."
            )
        return wrong("stopped-early", message)
    if claim == stop:
        return right("The problem is infeasible." if claim == "infeasible" else "This is optimal.")
    return wrong(
        "wrong-verdict",
        f"The artificials can fall no further, but they add up to {words.number(shortfall)}, not "
        "0. So this is no solution of the real problem.",
    )


def _unbounded(words: Wording, tableau: Tableau) -> Judgement:
    if tableau.phase == 1:
        return wrong(
            "wrong-verdict", f"Phase 1 is never unbounded: {words.labels.w} cannot fall below 0."
        )
    if times_m(tableau.cost):
        return wrong(
            "wrong-verdict",
            "An artificial is still positive, so we do not even know that the problem is feasible.",
        )
    if columns := unbounded_columns(tableau):
        return right(f"The problem is unbounded: nothing limits {words.name(columns[0])}.")
    if not (candidates := tableau.improving()):
        return wrong(
            "wrong-verdict",
            f"No {words.notation.entry} is {words.signs.improving}, so {words.goal} cannot "
            "improve at all.",
        )
    column = candidates[0]
    row = tableau.min_ratio_rows(column)[0]
    return wrong(
        "wrong-verdict",
        f"This {words.notation.tableau_word} does not show that. Every improving variable has a "
        f"limit: {words.name(tableau.basis[row])} stops {words.name(column)} at θ = "
        f"{_ratio(words, tableau, row, column)}.",
    )


def _legal_row(
    words: Wording,
    tableau: Tableau,
    column: int,
    row: int,
    rule: Rule | None,
    lex_basis: Sequence[int],
) -> Judgement:
    """Accept a row with the least ratio, and say so if the rule would take another."""
    name, tied = words.name(tableau.basis[row]), tableau.min_ratio_rows(column)
    rule_row = leaving_row(tableau, column, rule, lex_basis)[0] if rule else row
    if rule is None or rule_row == row:
        return right(f"{name} leaves, at θ = {_ratio(words, tableau, row, column)}.")
    other = words.name(tableau.basis[rule_row])
    legal = f"{name} ties for the least ratio, so it may leave"
    if rule == "bland" and row in (min(tied), max(tied)):
        return Judgement(
            True,
            f"{legal}. But Bland's rule goes by the order of the variables, not of the "
            f"{words.notation.row_word}s, and takes {other}. Breaking ties by position can cycle.",
            "bland-tie",
        )
    return right(f"{legal}, though under {RULE_TITLES[rule]} we would take {other}.")


def _ratio(words: Wording, tableau: Tableau, row: int, column: int) -> str:
    value, entry = tableau.rows[row][-1], tableau.rows[row][column]
    return (
        f"{words.number(value)} ÷ {words.numerals.divisor(entry)} = {words.number(value / entry)}"
    )
