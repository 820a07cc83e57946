"""What the last tableau of correct work shows, or what should be done next."""

from dataclasses import replace

from tutor.diagnosis import phrases
from tutor.diagnosis.choices import unbounded_columns
from tutor.engine.tableau import Tableau
from tutor.engine.two_phase import artificial_rows
from tutor.marking.checked import CheckedTableau
from tutor.marking.pivots import positive_artificial_rows, without_barred_artificials
from tutor.notation.wording import Wording
from tutor.steps.explain import relaxation
from tutor.support.english import by_number


def conclusion(words: Wording, last: CheckedTableau) -> tuple[bool, str]:
    """Return whether the last tableau settles the problem, and a sentence or two about it."""
    form, row_word = words.form, words.notation.row_word
    subject = f"Your last {words.notation.tableau_word}"
    needs_phase_one = positive_artificial_rows(words, last.correct[2])
    phase = min(last.phases) if needs_phase_one else max(last.phases)
    words = words.in_phase(phase)
    # An artificial that has left need never come back, so it is barred as it is in phase 2.
    barred = without_barred_artificials(words, last, replace(last.correct[phase], phase=2))
    tableau = replace(barred, phase=phase)
    if phase in last.unpriced:
        basics = words.names(j for j in last.basis if last.unpriced[phase].cost_row[j])
        return False, f"Next, eliminate the basic {basics} from the objective {row_word}."
    if phase == 1 and not tableau.cost:
        return False, _after_phase_one(words, tableau)
    if phase == 1 and not tableau.improving():
        return True, (
            f"{subject} shows that {relaxation.subject(words)} is infeasible: the artificials "
            f"still add up to {words.number(tableau.cost)}, and no variable that is not "
            "artificial can lower that sum."
        )
    if not tableau.improving():
        value = words.amount(form.problem.value(form.point(tableau.values())))
        best = f"the {form.problem.sense}imum {words.labels.goal}".strip()
        return True, (
            f"{phrases.is_optimal(words, subject)}: {best} is {value}, at "
            f"{phrases.stated_point(words, tableau)}."
        )
    for j in unbounded_columns(tableau):
        if not any(tableau.rows[i][j] for i in artificial_rows(form, tableau)):
            return True, (
                f"{subject} shows that {relaxation.subject(words)} is unbounded: nothing limits "
                f"{words.name(j)}."
            )
    entering = words.names(tableau.improving(), "or")
    return False, f"The work is not finished. Next comes a pivot in which {entering} enters."


def _after_phase_one(words: Wording, tableau: Tableau) -> str:
    """Return what to do once every artificial is 0."""
    form, steps = words.form, []
    rows = {tableau.basis[i]: tableau.rows[i] for i in artificial_rows(form, tableau)}
    redundant = [j for j, row in rows.items() if not any(row[: form.real_width])]
    if others := [j for j in rows if j not in redundant]:
        steps.append(f"take {words.names(others)} out of the basis")
    if redundant:
        word = words.notation.row_word
        steps.append(
            f"drop the redundant {words.names(redundant)} {by_number(redundant, word, f'{word}s')}"
        )
    steps.append("bring back the problem's objective")
    return f"Phase 1 is over. Next, {', then '.join(steps)}."
