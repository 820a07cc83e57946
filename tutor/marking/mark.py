"""Marking a piece of work: read it, work out its notation, and follow it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tutor.diagnosis import phrases
from tutor.engine.standard_form import StandardForm
from tutor.lesson.layout import first_tableau
from tutor.lesson.model import Lesson
from tutor.marking.bases import Basis, evident_basis, first_basis, labelled_basis
from tutor.marking.checked import CheckedTableau
from tutor.marking.conclusion import conclusion
from tutor.marking.conventions import possible_wordings
from tutor.marking.follow import MOST_MISTAKES, follow
from tutor.marking.other_methods import refuse_other_methods
from tutor.marking.reference import ReferenceTableaux
from tutor.marking.report import Report, ordinal
from tutor.marking.written_form import check_width, with_column_indexes, written_form
from tutor.notation.wording import Wording
from tutor.readers.tableaux.parsed import IndexedTableau
from tutor.readers.tableaux.words import Vocabulary
from tutor.readers.tableaux.work import Work, read_work
from tutor.readers.text.notes import listing
from tutor.support.english import by_number
from tutor.support.errors import InputError

_REWORK_ADVICE = (
    "Each step was checked from your own numbers, so a mistake is named only where it was made. "
    "Correct the first mistake, and work on from there."
)


def mark(lesson: Lesson, text: str, file: str = "") -> Report:
    """Mark the tableaux in `text` as work on the lesson's problem.

    Raises InputError if the work cannot be read, or is by a method that is not marked.
    """
    # The work may be by two phases, whatever method the lesson itself shows.
    keys = lesson.text.model_copy(update={"method": "two-phase"})
    stated, _ = first_tableau(replace(lesson, text=keys))
    work = read_work(text, file or "work", Vocabulary(stated))
    form, start, naming_notes = _set_up(stated, work)
    tableaux = [with_column_indexes(written, form) for written in work.tableaux]
    reference_tableaux = ReferenceTableaux(form)
    refuse_other_methods(form, tableaux[0], reference_tableaux.of(start, form))
    complete = {
        n: written for n, written in enumerate(tableaux, 1) if not _is_half_done(tableaux, n - 1)
    }
    words, checked = _best_fitting_signs(
        possible_wordings(lesson, form, tableaux), reference_tableaux, complete, start
    )

    mistakes = tuple(mistake for tableau in checked for mistake in tableau.mistakes)
    finished, verdict = (False, _REWORK_ADVICE) if mistakes else conclusion(words, checked[-1])
    notes = [
        verdict + _skipped_lines_note(words, work),
        *_convention_notes(words, checked),
        *naming_notes,
    ]
    if form.constant != words.form.constant:
        constant = words.number(form.problem.sign * form.constant)
        notes.append(
            f"Your objective {words.notation.row_word} leaves out the objective's constant, "
            f"{constant}. That is allowed, but add it to get the value of the objective."
        )
    notes += [note for tableau in checked for note in tableau.notes]
    notes += _unmarked_notes(words, work, checked, len(mistakes))
    return Report(
        mistakes, len(tableaux), words.notation.name, finished, tuple(dict.fromkeys(notes))
    )


def _set_up(stated: StandardForm, work: Work) -> tuple[StandardForm, Basis, list[str]]:
    """Return the learner's standard form, their first basis, and notes on how they were read."""
    first = work.tableaux[0]
    check_width(stated, first)
    basis = first_basis(first)
    if basis is None:
        cause = "the basis that the work starts from cannot be worked out"
        raise InputError(cause, "label each row with its own basic variable", first.place)
    form, notes = written_form(stated, first, basis)
    return form, tuple(map(form.names.index, basis)), notes


def _is_half_done(tableaux: Sequence[IndexedTableau], k: int) -> bool:
    """Return whether tableau `k` has some rows from before a pivot and the rest from after it."""
    if not 0 < k < len(tableaux) - 1:
        return False
    before, this, after = (
        {
            tuple(a.value for a in written_row.cells.values())
            for written_row in (*written.rows, *written.objectives)
        }
        for written in tableaux[k - 1 : k + 2]
    )
    if not this <= before | after or this <= before or this <= after:
        return False
    old, new = (evident_basis(tableaux[i]) or () for i in (k - 1, k + 1))
    is_same_pivot = set(labelled_basis(tableaux[k]) or old) in (set(old), set(new))
    return is_same_pivot and len(set(new) - set(old)) == 1


def _best_fitting_signs(
    candidates: Iterator[Wording],
    reference_tableaux: ReferenceTableaux,
    tableaux: Mapping[int, IndexedTableau],
    start: Basis,
) -> tuple[Wording, list[CheckedTableau]]:
    """Check the work under each sign convention, and return the one with fewest wrong cells."""
    best: tuple[tuple[int, int], Wording, list[CheckedTableau]] | None = None
    for words in candidates:
        checked, misfit = [], (0, 0)
        for current in follow(words, reference_tableaux, tableaux, start):
            checked.append(current)
            misfit = misfit[0] + current.wrong_cells, misfit[1] + len(current.mistakes)
            if best and misfit >= best[0]:
                break
        else:
            best = misfit, words, checked
            if not any(misfit):
                break
    assert best
    return best[1:]


def _convention_notes(words: Wording, checked: Sequence[CheckedTableau]) -> Iterator[str]:
    """Yield notes on how the learner's signs and bases were read."""
    phases = sorted({phase for tableau in checked for phase in tableau.phases})
    for phase in phases:
        in_phase = words.in_phase(phase)
        where = f" in phase {phase}" if words.form.has_artificials else ""
        yield (
            f"We read your signs{where} like this: to {in_phase.signs.improve} {in_phase.goal}, "
            f"you look for a {in_phase.signs.improving} {in_phase.notation.entry}."
        )
    if variables := phrases.substituted(words.form):
        yield f"We read your work as having {phrases.substitutions(words, variables)}."
    if any(labelled_basis(tableau.written) is None for tableau in checked):
        yield "Where the labels do not name the basis, it was worked out from the numbers."


def _unmarked_notes(
    words: Wording, work: Work, checked: Sequence[CheckedTableau], count: int
) -> Iterator[str]:
    """Yield a note for each part of the work that was not marked by itself."""
    tableau_word, last = words.notation.tableau_word, checked[-1].number
    for number in sorted(set(range(1, last)) - {tableau.number for tableau in checked}):
        yield (
            f"Your {ordinal(number)} {tableau_word} shows a pivot half done, so only the finished "
            "one after it was marked."
        )
    if work.asides:
        yield "Only the transcript's main run was marked, and not its what-ifs or other topics."
    if count >= MOST_MISTAKES and last < len(work.tableaux):
        yield f"Marking stopped at your {ordinal(last)} {tableau_word}, after {count} mistakes."


def _skipped_lines_note(words: Wording, work: Work) -> str:
    """Return a sentence on the lines that were skipped, to stand beside the verdict."""
    if not work.skipped:
        return ""
    lines = listing([str(line) for line in sorted(work.skipped)])
    where = by_number(work.skipped, f"line {lines}", f"lines {lines}")
    tableau_word = words.notation.tableau_word
    return (
        f" The text from {where} was not marked: it is not a whole {tableau_word} in its final "
        "form."
    )
