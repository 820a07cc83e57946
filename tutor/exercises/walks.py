"""Local search: change a draft a little, and keep the change if it is not much worse."""

from collections.abc import Iterator

from tutor.engine.problem import Sense
from tutor.exercises.dice import Dice
from tutor.exercises.distance import MISS, distance, roughness
from tutor.exercises.draft import Draft, Drafter
from tutor.exercises.looks import blemishes, flaws
from tutor.exercises.order import SMALL_SIZE, Order, assured_pivots
from tutor.exercises.rehearsal import Rehearsal

# Work is counted in pivots, never in seconds, so that a slow machine finds the same exercise.
_WORK_OF_A_WALK = 5000
_WORK_OF_A_DRAFT = 3
_SETBACKS = (0, 0, 1, 2)
OWN_WALKS = 3
_EXTRA_WALKS = 2
POLISHES = 100

# An assured order ends with walks that ignore the seed: what they find once, they always find.
_RESERVE_SEED = 0
_RESERVE_WALKS = 3


def candidates(order: Order, seed: int) -> Iterator[Draft]:
    """Drafts whose rehearsal meets the order, each kinder than the last until they are kind."""
    own, least = Dice(seed), None
    assured = order.pivots <= assured_pivots(order)
    last = [Dice(_RESERVE_SEED)] * _RESERVE_WALKS if assured else [own] * _EXTRA_WALKS
    for number, dice in enumerate([own] * OWN_WALKS + last):
        phase_one = _has_phase_one(order, patient=number == 0 and dice is own)
        sense: Sense = "min" if dice.below(2 if phase_one else 3) == 0 else "max"
        drafter = Drafter(order, sense, phase_one)
        for draft, rough in _walk(drafter, dice):
            if not rough:
                yield _polished(draft, drafter, own)
            if not rough or least is None or rough < least:
                least = rough
                yield draft


def _has_phase_one(order: Order, patient: bool) -> bool:
    """An ending that needs no phase 1 gets none, if the first walk can manage."""
    if order.feature in ("unbounded", "multiple-optima"):
        return not patient or order.pivots >= order.variables + order.constraints - 1
    return order.feature in ("two-phase", "infeasible")


def _walk(drafter: Drafter, dice: Dice) -> Iterator[tuple[Draft, int]]:
    """Each draft on the way that meets the order, with its roughness."""
    order, draft, score, work = drafter.order, drafter.fresh(dice), None, 0
    size = max(order.variables, order.constraints, SMALL_SIZE)
    while work < _WORK_OF_A_WALK * (1 + size - SMALL_SIZE):
        trial = drafter.changed(draft, dice)
        rehearsal = Rehearsal(trial, order.pivots)
        work += _WORK_OF_A_DRAFT + rehearsal.pivots
        rough = roughness(rehearsal)
        new = distance(rehearsal, order) + rough
        bar = None if score is None else score + dice.pick(_SETBACKS)
        if bar is not None and new > bar:
            continue
        new += MISS * flaws(trial, order)
        if bar is None or new <= bar:
            draft, score = trial, new
            if new == rough:
                yield draft, rough


def _polished(draft: Draft, drafter: Drafter, dice: Dice) -> Draft:
    """The first draft to meet an order does so only just. A neighbour often reads better."""
    order = drafter.order
    least = blemishes(draft, Rehearsal(draft, order.pivots))
    for _ in range(POLISHES):
        trial = drafter.changed(draft, dice)
        rehearsal = Rehearsal(trial, order.pivots)
        if distance(rehearsal, order) or roughness(rehearsal) or flaws(trial, order):
            continue
        if (count := blemishes(trial, rehearsal)) <= least:
            draft, least = trial, count
    return draft
