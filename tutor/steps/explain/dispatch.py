"""Which words go with which beat."""

from tutor.document.blocks import Block
from tutor.engine import events as ev
from tutor.engine.run import Run
from tutor.notation.wording import Wording
from tutor.steps.explain import (
    cycles,
    dual,
    endings,
    phases,
    pricing,
    proofs,
    ratio_test,
    revised,
    update,
    wrong_pivot,
)
from tutor.steps.position import Position


def explanation(run: Run, position: Position, words: Wording) -> list[Block]:
    blocks = _in_any_layout(run, position, words)
    return _revised(run, position, words, blocks) if words.notation.name == "revised" else blocks


def _in_any_layout(run: Run, position: Position, words: Wording) -> list[Block]:
    index, beat = position
    event, before, after = run.events[index], run.before(index), run.after(index)
    match event, beat:
        case _, "takeaway":
            return []  # These words are all the author's.
        case ev.Verdict(), "proof":
            return proofs.proof(words, after, event)
        case ev.Verdict(), "verdict":
            return endings.verdict(words, run)
        case ev.PhaseStarted(), _:
            return (phases.phase_two if index else phases.first_tableau)(words, after)
        case ev.Pivot(), "update":
            return update.row_operations(words, before, after, event)
        case ev.PrimalPivot(), "leave":
            return ratio_test.leave(words, before, event)
        case ev.PrimalPivot(), "result":
            return update.result(words, before, after, event)
        case ev.RayMet(), "ray":
            return endings.ray_met(words, after, event)
        case ev.PrimalPivot() | ev.Unbounded() | ev.RayMet(), "price":
            return pricing.price(words, before, first=_is_first_choice(run, index))
        case ev.PrimalPivot() | ev.Unbounded() | ev.RayMet(), "enter":
            return pricing.enter(words, before, event.pricing)
        case ev.PrimalPivot() | ev.Unbounded() | ev.RayMet(), _:
            return ratio_test.ratio_test(words, before, event.pricing.column)
        case ev.DualPivot(), "enter":
            return dual.enter(words, before, event)
        case ev.DualPivot(), "result":
            return dual.result(words, before, after, event)
        case ev.DualPivot() | ev.DualInfeasible(), "leave":
            return dual.leave(words, before, event.choice)
        case ev.DualPivot() | ev.DualInfeasible(), _:
            return dual.ratio_test(words, before, event.choice.row)
        case ev.WrongPivot(), "trial":
            return wrong_pivot.trial(words, event)
        case ev.WrongPivot(), _:
            return wrong_pivot.damage(words, before, after, event)
        case ev.PhaseOneEnded(), _:
            return phases.feasible(words, after, event)
        case ev.DriveOut(), _:
            return phases.drive_out(words, before, event)
        case ev.RowDropped(), _:
            return phases.row_dropped(words, event)
        case ev.CycleFound(), _:
            return cycles.cycle_found(words, run, index, event)
    assert isinstance(event, ev.RuleChanged)
    return cycles.rule_changed(words, event)


def _revised(run: Run, position: Position, words: Wording, blocks: list[Block]) -> list[Block]:
    """The same reasons, with the revised method's own arithmetic."""
    index, beat = position
    event, before, after = run.events[index], run.before(index), run.after(index)
    if not after.basis:
        return blocks[:1] if beat == "start" else blocks
    match event, beat:
        case ev.PhaseStarted(), _:
            layout = "Under the constraints' names are the prices p and, below them, B⁻¹."
            return [blocks[0], layout, *revised.basis_matrix(words, after), *blocks[2:]]
        case _, "price":
            return revised.price(words, before)
        case ev.PrimalPivot() | ev.Unbounded() | ev.RayMet(), "enter":
            return [
                blocks[0],
                revised.entering_column(words, before, event.pricing.column),
                blocks[1],
            ]
        case ev.Pivot(), "update":
            return revised.update(words, before, event)
        case ev.Pivot(), "result":
            return [
                revised.step(words, before, after, event),
                *blocks,
                *revised.basis_matrix(words, after),
            ]
        case ev.Optimal(), "proof" if not any(map(run.form.is_artificial, after.basis)):
            return [*blocks, *revised.prices_and_duals(words)]
        case ev.Optimal() | ev.Infeasible(), "verdict":
            return [*revised.price(words, after), *blocks]
    return blocks


def _is_first_choice(run: Run, index: int) -> bool:
    """Whether no pivot has been made yet in this phase."""
    earlier = (run.events[i] for i in range(index - 1, -1, -1))
    last = next(e for e in earlier if isinstance(e, ev.Pivot | ev.PhaseStarted))
    return isinstance(last, ev.PhaseStarted)
