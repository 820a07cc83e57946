"""Marking a piece of work: read it, work out its notation, and follow it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tutor.engine.standard_form import StandardForm
from tutor.lesson.layout import first_tableau
from tutor.lesson.model import Lesson
from tutor.marking.bases import Basis, evident_basis, first_basis, labelled_basis
from tutor.marking.columns import check_width, own_form, sheet_of
from tutor.marking.follow import MOST_MISTAKES, ReferenceTableaux, follow
from tutor.marking.other_methods import refuse_other_methods
from tutor.marking.report import Report
from tutor.marking.signs import wordings
from tutor.marking.stage import CheckedTableau
from tutor.marking.standing import standing
from tutor.notation.wording import Wording
from tutor.readers.tableaux.parsed import IndexedTableau
from tutor.readers.tableaux.words import Vocabulary
from tutor.readers.tableaux.work import Work, read_work
from tutor.readers.text.notes import listing
from tutor.support.english import by_number
from tutor.support.errors import InputError

_CARRIED = (
    "Each step was checked from your own numbers, so a mistake is named only where it was made. "
    "Rework from the first one."
)


def mark(lesson: Lesson, text: str, file: str = "") -> Report:
    """Raises InputError where the work cannot be read, or is by a method that is not marked."""
    # The work may be by two phases, whatever method the lesson itself shows.
    keys = lesson.text.model_copy(update={"method": "two-phase"})
    stated, _ = first_tableau(replace(lesson, text=keys))
    work = read_work(text, file or "work", Vocabulary(stated))
    form, start, readings = _set_up(stated, work)
    sheets = [sheet_of(written, form) for written in work.tableaux]
    truth = ReferenceTableaux(form)
    refuse_other_methods(form, sheets[0], truth.of(start, form))
    whole = {n: sheet for n, sheet in enumerate(sheets, 1) if not _is_half_done(sheets, n - 1)}
    words, stages = _likeliest(wordings(lesson, form, sheets), truth, whole, start)

    mistakes = tuple(mistake for stage in stages for mistake in stage.mistakes)
    finished, verdict = (False, _CARRIED) if mistakes else standing(words, stages[-1])
    notes = [verdict + _skipped(words, work), *_signs(words, stages), *readings]
    notes += [note for stage in stages for note in stage.notes]
    notes += _left_out(words, work, stages, len(mistakes))
    return Report(mistakes, len(sheets), words.notation.name, finished, tuple(dict.fromkeys(notes)))


def _set_up(stated: StandardForm, work: Work) -> tuple[StandardForm, Basis, list[str]]:
    first = work.tableaux[0]
    check_width(stated, first)
    basis = first_basis(first)
    if basis is None:
        cause = "the basis that the work starts from cannot be worked out"
        raise InputError(cause, "label each row with its own basic variable", first.place)
    form, notes = own_form(stated, first, basis)
    return form, tuple(map(form.names.index, basis)), notes


def _is_half_done(sheets: Sequence[IndexedTableau], k: int) -> bool:
    """Whether a tableau is a pivot caught midway: some rows as before it, and the rest as after."""
    if not 0 < k < len(sheets) - 1:
        return False
    before, this, after = (
        {tuple(a.value for a in line.cells.values()) for line in (*sheet.rows, *sheet.objectives)}
        for sheet in sheets[k - 1 : k + 2]
    )
    if not this <= before | after or this <= before or this <= after:
        return False
    old, new = (evident_basis(sheets[i]) or () for i in (k - 1, k + 1))
    is_same_pivot = set(labelled_basis(sheets[k]) or old) in (set(old), set(new))
    return is_same_pivot and len(set(new) - set(old)) == 1


def _likeliest(
    candidates: Iterator[Wording],
    truth: ReferenceTableaux,
    sheets: Mapping[int, IndexedTableau],
    start: Basis,
) -> tuple[Wording, list[CheckedTableau]]:
    """The signs under which the fewest numbers are wrong."""
    best: tuple[tuple[int, int], Wording, list[CheckedTableau]] | None = None
    for words in candidates:
        stages, misfit = [], (0, 0)
        for stage in follow(words, truth, sheets, start):
            stages.append(stage)
            misfit = misfit[0] + stage.wrong_cells, misfit[1] + len(stage.mistakes)
            if best and misfit >= best[0]:
                break
        else:
            best = misfit, words, stages
            if not any(misfit):
                break
    assert best
    return best[1:]


def _signs(words: Wording, stages: Sequence[CheckedTableau]) -> Iterator[str]:
    phases = sorted({phase for stage in stages for phase in stage.phases})
    for phase in phases:
        own = words.in_phase(phase)
        lead = f"In phase {phase}, as" if words.form.has_artificials else "As"
        yield (
            f"{lead} your signs run, a {own.signs.improving} {own.notation.entry} improves "
            f"{own.goal}."
        )
    if any(labelled_basis(stage.sheet) is None for stage in stages):
        yield "Where the labels do not name the basis, it was worked out from the numbers."


def _left_out(
    words: Wording, work: Work, stages: Sequence[CheckedTableau], count: int
) -> Iterator[str]:
    board, last = words.notation.tableau_word, stages[-1].number
    for number in sorted(set(range(1, last)) - {stage.number for stage in stages}):
        yield f"{board.capitalize()} {number} is a pivot half done, marked with the next."
    if work.asides:
        yield "What the transcript shows apart from its path, such as a what-if, was not marked."
    if count >= MOST_MISTAKES and last < len(work.tableaux):
        yield f"Marking stopped at {board} {last}, after {count} mistakes."


def _skipped(words: Wording, work: Work) -> str:
    """This goes beside the verdict, which says nothing about these lines."""
    if not work.skipped:
        return ""
    lines = listing([str(line) for line in sorted(work.skipped)])
    where = by_number(work.skipped, f"line {lines}", f"lines {lines}")
    board = words.notation.tableau_word
    return f" The text from {where} was not marked: it is not a whole {board} in its final form."
