"""An optimal basis of real columns, whichever method found it."""

from dataclasses import dataclass
from functools import cached_property

from tutor.engine import two_phase
from tutor.engine.basis import inverse
from tutor.engine.events import Optimal, RowDropped
from tutor.engine.run import Run
from tutor.engine.solve import finish
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Row, Tableau


@dataclass(frozen=True)
class Optimum:
    form: StandardForm
    tableau: Tableau
    verdict: Optimal
    dependent: frozenset[str]
    """The constraints that take part in making one of them redundant."""

    @cached_property
    def inverse(self) -> tuple[Row, ...]:
        return inverse(self.form, self.tableau)


def optimum_of(run: Run) -> Optimum | None:
    if not isinstance(run.verdict, Optimal):
        return None
    form, tableau, verdict = run.form, run.tableau, run.verdict
    drops = [event for event in run.events if isinstance(event, RowDropped)]
    # Big-M can end with an artificial basic at 0. The point is optimal, so every pivot
    # from here has θ = 0, and only its basis changes.
    was_big_m = any(map(form.is_artificial, tableau.basis))
    while removal := two_phase.next_removal(form, tableau):
        tableau = removal.apply(tableau)
        if isinstance(removal, RowDropped):
            drops.append(removal)
    real, tableau = form.without_artificials(), tableau.truncated(form.real_width)
    if was_big_m:
        rest = finish(Run(real, tableau.priced(real.costs, real.constant), "bland"))
        assert isinstance(rest.verdict, Optimal)
        tableau, verdict = rest.tableau, rest.verdict
    names = (
        name for drop in drops for name in (form.equations[drop.equation].name, *drop.combination)
    )
    return Optimum(real, tableau, verdict, frozenset(names))
