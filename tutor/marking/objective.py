"""Checking the objective rows, and the Cj row, cB column and Zj row that may lead to them."""

from collections.abc import Sequence
from dataclasses import replace

from tutor.diagnosis.mistakes import wrong
from tutor.engine.basis import phase_costs
from tutor.engine.numbers import ZERO, Q, exact_text, total
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Row, Tableau
from tutor.marking.compare import Reference, as_written, by_pivot, compare, signed
from tutor.marking.step import Transition
from tutor.notation.wording import Wording
from tutor.readers.tableaux.parsed import IndexedRow
from tutor.readers.tableaux.words import difference


def phases_of(form: StandardForm) -> tuple[int, ...]:
    return (1, 2) if form.has_artificials else (2,)


def raw_costs(form: StandardForm, phase: int) -> Row:
    """The objective row before pricing out. Artificials may stay in phase 2, at no cost."""
    if phase == 2:
        return (*form.costs, -form.constant)
    return (*phase_costs(form, 1), ZERO)


def priced_out(tableau: Tableau, costs: Row) -> Tableau:
    return tableau.priced(costs[:-1], -costs[-1])


def check_objectives(step: Transition, rows: tuple[Row, ...]) -> None:
    stage, form = step.stage, step.words.form
    for phase in phases_of(form):
        raw = raw_costs(form, phase)
        stage.own[phase] = priced_out(Tableau(rows, raw, stage.basis, phase), raw)
    for phase in stage.phases:
        _Objective(step, phase).check()


class _Objective:
    def __init__(self, step: Transition, phase: int) -> None:
        self.step, self.stage, self.phase = step, step.stage, phase
        self.words: Wording = step.words.in_phase(phase)
        self.line = step.stage.objective(phase)
        self.raw = raw_costs(self.words.form, phase)
        self.repriced = step.stage.own[phase]
        self.is_new = not step.before or phase not in step.before.phases

    def check(self) -> None:
        stage, sheet = self.stage, self.stage.sheet
        true = self._shown(stage.true[self.phase].cost_row) if stage.true else None
        references = self._references(true)
        has_costs = sheet.costs or sheet.zj or any(row.basic_cost for row in sheet.rows)
        unpriced = None
        if has_costs and self.phase == stage.phases[0]:
            from_costs = self._from_costs(references)
            references.insert(0 if sheet.zj else len(references), from_costs)
        elif not has_costs:
            unpriced = self._unpriced(references)
        if unpriced:
            references, true = unpriced, unpriced[0].row
        if stage.true or any(reference.update for reference in references):
            row = compare(self.words, stage, self.line, references, true)
        else:
            row = as_written(self.line, references[0].row)
        stage.own[self.phase] = written = replace(self.repriced, cost_row=self._shown(row))
        if unpriced and not self._name_forgotten_pricing():
            stage.unpriced[self.phase] = written
            stage.own[self.phase] = priced_out(written, written.cost_row)

    def _shown(self, row: Row) -> Row:
        return signed(self.words, row, True)

    def _carried(self, sources: Sequence[Tableau]) -> list[Reference]:
        step = self.step
        if step.pivot:
            updates = (u for t in sources for u in step.updates(t, t.cost_row, "objective"))
            return [by_pivot(self.words, update) for update in updates]
        return [step.plain(self._shown(t.cost_row)) for t in map(step.carried, sources) if t]

    def _references(self, true: Row | None) -> list[Reference]:
        """By row operations, or by pricing the learner's own rows afresh."""
        carried = self._carried(self.step.sources(self.phase))
        afresh = [self._priced(row) for row in (true, self._shown(self.repriced.cost_row)) if row]
        was_unpriced = self.step.before and self.phase in self.step.before.unpriced
        if self.is_new or (was_unpriced and not self.step.pivot):
            return [*afresh, *(self._priced(reference.row) for reference in carried)]
        return [*carried, *afresh]

    def _priced(self, row: Row) -> Reference:
        words = self.words
        basics = [j for j in self.stage.basis if self.raw[j]]
        reason = f"It comes from the objective{' of phase 1' * (self.phase == 1)}"
        reason += f", with the basic {words.names(basics)} eliminated." if basics else "."
        return Reference(row, "arithmetic" if self.step.before else "first-tableau", reason)

    def _unpriced(self, priced: Sequence[Reference]) -> list[Reference] | None:
        """The row before pricing out, or part of the way through it, if that fits better."""
        before, cells = self.step.before, self.line.cells
        earlier = before.unpriced.get(self.phase) if before else None
        if earlier and self.step.has_moved:
            references = self._carried([earlier])
        elif earlier or self.is_new:
            start = earlier.cost_row if earlier else self.raw
            shown = self._shown(start)
            left = {j for j in self.stage.basis if j in cells and cells[j].value == shown[j]}
            basis = [k for k, j in enumerate(self.stage.basis) if j not in left]
            part = replace(
                self.repriced,
                rows=tuple(self.repriced.rows[k] for k in basis),
                basis=tuple(self.stage.basis[k] for k in basis),
            )
            row = self._shown(priced_out(part, start).cost_row)
            references = [Reference(row, "first-tableau", "It comes from the objective.")]
        else:
            return None
        least = min(reference.misses(cells) for reference in priced)
        return references if any(r.misses(cells) < least for r in references) else None

    def _name_forgotten_pricing(self) -> bool:
        """Record a pivot made from a row that was never priced out."""
        before, words = self.step.before, self.words
        if not (before and self.step.has_moved and self.phase in before.unpriced):
            return False
        if self.phase != min(self.stage.phases):
            return False
        row = before.unpriced[self.phase].cost_row
        j = next((j for j in before.basis if row[j]), None)
        if j is None:
            return False
        message = (
            f"{words.name(j)} is basic, so its {words.notation.entry} must be 0 before you pivot. "
            f"Use the {words.name(j)} {words.notation.row_word} to eliminate it first."
        )
        pair = exact_text(words.signs.objective_row * row[j]), "0"
        line = before.objective(self.phase)
        self.stage.choices.append(
            before.mistake(words, line, j, pair, wrong("first-tableau", message))
        )
        return True

    def _from_costs(self, references: Sequence[Reference]) -> Reference:
        """Check Cj, cB and Zj in turn, each from the learner's own numbers for the one before."""
        words, sheet = self.words, self.stage.sheet
        sign = self._cost_sign()
        true_costs = tuple(sign * c for c in self.raw)
        costs = self._costs(true_costs)
        weights = [self._basic_cost(k, costs, true_costs) for k in range(len(sheet.rows))]
        columns = list(zip(*self.repriced.rows, strict=True)) or [()] * len(costs)
        zj: Row = tuple(total(w * a for w, a in zip(weights, c, strict=True)) for c in columns)
        zj = (*zj[:-1], zj[-1] - true_costs[-1])

        def products(j: int) -> str:
            pairs = [(w, a) for w, a in zip(weights, columns[j], strict=True) if w]
            terms = [f"{words.numerals.factor(w)} × {words.numerals.factor(a)}" for w, a in pairs]
            return "" if j < 0 and true_costs[-1] else " + ".join(terms)

        def zj_of(shown: Row) -> Row:
            row = self._shown(shown)
            body = (c - sign * a for c, a in zip(true_costs[:-1], row, strict=False))
            return (*body, -sign * row[-1])

        if sheet.zj:
            kind = "arithmetic" if self.step.before else "first-tableau"
            summed = Reference(zj, kind, "Zj is the sum of cB × entry down the column.", products)
            others = [replace(summed, row=zj_of(r.row), working=None) for r in references]
            true = self.stage.true.get(self.phase)
            true_zj = zj_of(self._shown(true.cost_row)) if true else None
            zj = compare(words, self.stage, sheet.zj, [summed, *others], true_zj)
        pairs = list(zip(costs[:-1], zj, strict=False))
        row = self._shown((*(sign * (c - z) for c, z in pairs), -sign * zj[-1]))

        def subtraction(j: int) -> str:
            first, second = pairs[j][:: sign * words.signs.objective_row]
            return "" if j < 0 else f"{words.number(first)} − {words.numerals.factor(second)}"

        return replace(self.step.plain(row), reason="", working=subtraction)

    def _cost_sign(self) -> int:
        """1 if Cj holds the costs of a minimisation, and −1 if those of a maximisation."""
        if order := difference(self.line.label):
            return order * self.words.signs.objective_row
        sheet = self.stage.sheet
        written = [(j, row.basic_cost) for j, row in zip(self.stage.basis, sheet.rows, strict=True)]
        written += sheet.costs.cells.items() if sheet.costs else []
        agreement = total(typed.value * self.raw[j] for j, typed in written if typed)
        return -1 if agreement < 0 else 1

    def _costs(self, true: Row) -> Row:
        line, before = self.stage.sheet.costs, self.step.before
        if not line:
            return true
        references = [Reference(true, "first-tableau", "Cj is the coefficient in the objective.")]
        if before and before.sheet.costs and not self.is_new:
            references.append(replace(references[0], row=as_written(before.sheet.costs, true)))
        return compare(self.words, self.stage, line, references, true)

    def _basic_cost(self, k: int, costs: Row, true: Row) -> Q:
        stage, before, words = self.stage, self.step.before, self.words
        line: IndexedRow = stage.sheet.rows[k]
        j = stage.basis[k]
        if not line.basic_cost:
            return costs[j]
        found, allowed = line.basic_cost.value, [costs[j], true[j]]
        if before and not self.is_new and j in before.basis:
            earlier = before.sheet.rows[before.basis.index(j)].basic_cost
            allowed += [earlier.value] if earlier else []
        if found not in allowed:
            message = (
                f"You have {words.number(found)}, but cB is the Cj of the basic variable "
                f"{words.name(j)}, which is {words.number(true[j])}."
            )
            judgement = wrong("arithmetic" if before else "first-tableau", message)
            pair = exact_text(found), exact_text(true[j])
            stage.slips.append(stage.mistake(words, line, "cB", pair, judgement))
            stage.wrong_cells += 1
        return found
