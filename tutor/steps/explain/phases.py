"""The first tableau of each phase, and the tidying between them."""

from tutor.document.blocks import Block
from tutor.engine.events import DriveOut, PhaseOneEnded, RowDropped
from tutor.engine.numbers import ONE
from tutor.engine.tableau import Tableau
from tutor.notation.wording import Wording
from tutor.steps.explain import dual
from tutor.support.english import by_number


def first_tableau(words: Wording, tableau: Tableau) -> list[Block]:
    return [
        _first_solution(words, tableau),
        f"{_layout(words)} {_pricing_out(words, tableau)}".strip(),
        *([dual.start(words, tableau)] if tableau.infeasible_rows() else []),
    ]


def phase_two(words: Wording, tableau: Tableau) -> list[Block]:
    aim = "minimise" if words.notation.minimises or words.sense > 0 else "maximise"
    return [
        f"Phase 2 drops the artificials and brings back the real objective: {aim} "
        f"{words.tableau_symbol}. It starts where phase 1 ended, at {words.point(tableau)}, where "
        f"{words.goal} is {words.amount(words.objective(tableau))}.",
        _layout(words)
        if words.notation.name == "cj-zj"
        else _pricing_out(words, tableau)
        or "No basic variable appears in the objective, so no row operations are needed.",
    ]


def feasible(words: Wording, tableau: Tableau, event: PhaseOneEnded) -> list[Block]:
    blocks: list[Block] = [
        f"{words.w} is 0, and a sum of nonnegative variables can go no lower, so phase 1 is over. "
        f"Every artificial is 0, which makes {words.point(tableau)} feasible for the real problem."
    ]
    if event.left:
        blocks.append(
            f"But {words.names(event.left)} {by_number(event.left, 'is', 'are')} still basic, at "
            f"0. In phase 2 a basic artificial could turn positive again, so none may stay."
        )
    return blocks


def drive_out(words: Wording, tableau: Tableau, event: DriveOut) -> list[Block]:
    leaving, entering = words.name(event.leaving), words.name(event.entering)
    return [
        f"The artificial {leaving} is basic at 0. Any real variable with a nonzero "
        f"{words.cell_word} in its {words.row_word} can take its place. {entering} has "
        f"{words.n(words.cell(tableau, event.row, event.entering))} there, so {entering} enters "
        f"and {leaving} leaves.",
        f"No ratio test is needed, and the pivot may have either sign: {leaving} = 0 makes θ = 0, "
        "so no variable changes its value.",
    ]


def row_dropped(words: Wording, event: RowDropped) -> list[Block]:
    name, artificial = words.form.equations[event.equation].name, words.name(event.artificial)
    combination = words.linear((f"({row})", y) for row, y in event.combination.items())
    reason = (
        f"Constraint {name} says nothing that the others do not: ({name}) = {combination}."
        if event.combination
        else f"Constraint {name} holds for any values of the variables."
    )
    return [
        f"No real variable appears in the {artificial} {words.row_word}, so none can take the "
        f"place of {artificial}. Without the artificials it reads 0 = 0.",
        f"{reason} It is redundant, and the {words.row_word} is dropped.",
    ]


def _first_solution(words: Wording, tableau: Tableau) -> str:
    objective = f"{words.goal} is {words.amount(words.objective(tableau))}"
    if not tableau.basis:
        return f"With no constraints there is no basis: every variable is 0, and {objective}."
    values = {words.name(j): row[-1] for j, row in zip(tableau.basis, tableau.rows, strict=True)}
    own = [j for j in tableau.basis if words.form.columns[j].role == "decision"]
    opening = f"The first basis is {words.names(tableau.basis)}."
    if words.lesson.text.basis:
        opening = f"We start from the basis {words.names(tableau.basis)}."
    elif own:
        opening += (
            f" {words.names(own)} {by_number(own, 'appears', 'each appear')} in one constraint "
            "only, with coefficient 1, and so can serve as a slack would."
        )
    nonbasic = tableau.nonbasic()
    zeros = f"With the nonbasic {words.names(nonbasic)} at 0, we" if nonbasic else "We"
    return f"{opening} {zeros} get {words.assignments(values)}, and {objective}."


def _constant(words: Wording) -> str:
    """The constant in the objective that the tableau is about, if it has one."""
    constant = words.form.constant * (1 if words.notation.minimises else words.sense)
    return words.n(constant) if constant and words.phase == 2 else ""


def _layout(words: Wording) -> str:
    z, name = words.symbol, words.notation.name
    if words.notation.minimises:
        corner = f"−{z}′, which is {z} itself" if words.is_flipped else f"−{z}"
        return f"The top row holds the reduced costs, and under RHS it holds {corner}."
    if name == "cj-zj":
        constant = f", which includes the constant {_constant(words)}" if _constant(words) else ""
        return (
            f"Cj is each variable's coefficient in {z}, and cB repeats it for the basic ones. Zj "
            f"is the sum of cB × entry down a column; under RHS it shows {z}{constant}."
        )
    if name == "dictionary":
        return f"The last equation gives {z} in terms of the nonbasic variables."
    return (
        f"{'Row 0, at the top,' if name == 'z-row' else 'The bottom row'} is the equation for {z} "
        "with every variable moved to the left, so its signs are reversed. Under RHS it holds "
        f"{z}."
    )


def _pricing_out(words: Wording, tableau: Tableau) -> str:
    """How the basic variables were removed from the objective, if any were in it."""
    present = [j for j in tableau.basis if words.costs[j]]
    if not present or words.notation.name == "cj-zj":
        return ""
    names, minimises = words.names(present), words.notation.minimises
    if words.notation.is_dictionary:
        replaced = by_number(
            present, "was replaced by its equation", "were replaced by their equations"
        )
        return f"To get {words.symbol} in nonbasic variables alone, {names} {replaced}."
    rows = ((f"({words.name(j)} row)", words.costs[j] * (-1 if minimises else 1)) for j in present)
    steps = words.linear([("(costs)", ONE if minimises else -ONE), *rows])
    start = words.n(words.form.constant * (-1 if minimises else words.sense))
    constant = f", starting from {start} under RHS for the constant" if _constant(words) else ""
    return f"The objective row must be 0 under the basic {names}, so it is {steps}{constant}."
