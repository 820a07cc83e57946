"""Local search: change a candidate a little, and keep the change if it is not much worse."""

from collections.abc import Iterator

from tutor.engine.problem import Sense
from tutor.exercises.candidate import Candidate, CandidateMaker
from tutor.exercises.distance import VIOLATION, denominator_penalty, distance
from tutor.exercises.quality import defects, style_penalty
from tutor.exercises.small_int_simplex import SmallIntSimplex
from tutor.exercises.spec import SMALL_SIZE, ExerciseSpec, guaranteed_pivots
from tutor.exercises.stable_random import StableRandom

# Work is counted in pivots, never in seconds, so that a slow machine finds the same exercise.
_WORK_PER_WALK = 5000
_WORK_PER_CANDIDATE = 3
_ALLOWED_INCREASES = (0, 0, 1, 2)
SEEDED_WALKS = 3
_EXTRA_WALKS = 2
POLISH_STEPS = 100

# A guaranteed spec ends with walks from a fixed seed, so it is met whatever the user's seed is.
_FALLBACK_SEED = 0
_FALLBACK_WALKS = 3


def candidates(spec: ExerciseSpec, seed: int) -> Iterator[Candidate]:
    """Yield candidates that meet the spec according to SmallIntSimplex.

    Each has a lower denominator penalty than the one before, or no penalty at all.
    """
    seeded, least = StableRandom(seed), None
    guaranteed = spec.pivots <= guaranteed_pivots(spec)
    last = (
        [StableRandom(_FALLBACK_SEED)] * _FALLBACK_WALKS if guaranteed else [seeded] * _EXTRA_WALKS
    )
    for number, random in enumerate([seeded] * SEEDED_WALKS + last):
        phase_one = _has_phase_one(spec, is_first_walk=number == 0 and random is seeded)
        sense: Sense = "min" if random.below(2 if phase_one else 3) == 0 else "max"
        maker = CandidateMaker(spec, sense, phase_one)
        for candidate, penalty in _walk(maker, random):
            if not penalty:
                yield _polished(candidate, maker, seeded)
            if not penalty or least is None or penalty < least:
                least = penalty
                yield candidate


def _has_phase_one(spec: ExerciseSpec, is_first_walk: bool) -> bool:
    """Whether a walk should look among the problems that need a phase 1.

    An unbounded problem, or one with several optima, needs none, so the first walk tries without.
    """
    if spec.feature in ("unbounded", "multiple-optima"):
        return not is_first_walk or spec.pivots >= spec.variables + spec.constraints - 1
    return spec.feature in ("two-phase", "infeasible")


def _walk(maker: CandidateMaker, random: StableRandom) -> Iterator[tuple[Candidate, int]]:
    """Yield each candidate of one random walk that meets the spec, and its denominator penalty."""
    spec, candidate, score, work = maker.spec, maker.draw(random), None, 0
    size = max(spec.variables, spec.constraints, SMALL_SIZE)
    while work < _WORK_PER_WALK * (1 + size - SMALL_SIZE):
        trial = maker.changed(candidate, random)
        simplex = SmallIntSimplex(trial, spec.pivots)
        work += _WORK_PER_CANDIDATE + simplex.pivots
        penalty = denominator_penalty(simplex)
        new = distance(simplex, spec) + penalty
        threshold = None if score is None else score + random.pick(_ALLOWED_INCREASES)
        if threshold is not None and new > threshold:
            continue
        new += VIOLATION * defects(trial, spec)
        if threshold is None or new <= threshold:
            candidate, score = trial, new
            if new == penalty:
                yield candidate, penalty


def _polished(candidate: Candidate, maker: CandidateMaker, random: StableRandom) -> Candidate:
    """Return a nearby candidate that also meets the spec, with as low a style penalty as found."""
    spec = maker.spec
    least = style_penalty(candidate, SmallIntSimplex(candidate, spec.pivots))
    for _ in range(POLISH_STEPS):
        trial = maker.changed(candidate, random)
        simplex = SmallIntSimplex(trial, spec.pivots)
        if distance(simplex, spec) or denominator_penalty(simplex) or defects(trial, spec):
            continue
        if (count := style_penalty(trial, simplex)) <= least:
            candidate, least = trial, count
    return candidate
