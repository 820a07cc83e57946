"""Where right work stands: what its last tableau shows, or what comes next."""

from dataclasses import replace

from tutor.diagnosis.choices import endless_columns
from tutor.marking.pivots import in_play, needed_artificials
from tutor.marking.stage import CheckedTableau
from tutor.notation.wording import Wording


def standing(words: Wording, last: CheckedTableau) -> tuple[bool, str]:
    """Whether the problem is settled, and a sentence or two about it."""
    form, board = words.form, words.notation.tableau_word
    phase = min(last.phases) if needed_artificials(words, last.true[2]) else max(last.phases)
    words = words.in_phase(phase)
    # An artificial that has left need never come back.
    tableau = replace(in_play(words, last, replace(last.true[phase], phase=2)), phase=phase)
    if phase in last.unpriced:
        basics = words.names(j for j in last.basis if last.unpriced[phase].cost_row[j])
        return (
            False,
            f"Next, eliminate the basic {basics} from the objective {words.notation.row_word}.",
        )
    if phase == 1 and not tableau.cost:
        stay = words.names(filter(form.is_artificial, last.basis))
        first = f"take {stay} out of the basis and " if stay else ""
        return False, f"Phase 1 is over. Next, {first}bring back the real objective."
    if phase == 1 and not tableau.improving():
        return True, (
            f"The last {board} shows that the problem is infeasible: the sum of the artificials "
            f"cannot fall below {words.number(tableau.cost)}."
        )
    if not tableau.improving():
        point = form.point(tableau.values())
        value = words.amount(form.problem.value(point))
        best = words.labels.goal or f"the {form.problem.sense}imum"
        return (
            True,
            f"The last {board} is optimal: {best} is {value}, at {words.vector(point)}.",
        )
    held = [row for j, row in zip(last.basis, tableau.rows, strict=True) if form.is_artificial(j)]
    for j in endless_columns(tableau):
        if not any(row[j] for row in held):
            name = words.name(j)
            return (
                True,
                f"The last {board} shows that the problem is unbounded: nothing limits {name}.",
            )
    entering = words.names(tableau.improving(), "or")
    return False, f"The work is not finished. Next comes a pivot in which {entering} enters."
