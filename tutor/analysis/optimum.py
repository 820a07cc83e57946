"""An optimal basis of real columns, whichever method found it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tutor.engine import two_phase
from tutor.engine.basis import inverse, kept_equations, prices
from tutor.engine.events import Optimal, RowDropped
from tutor.engine.numbers import Q
from tutor.engine.run import Run
from tutor.engine.solve import finish
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Row, Tableau


@dataclass(frozen=True)
class Optimum:
    form: StandardForm
    tableau: Tableau
    verdict: Optimal
    drops: tuple[RowDropped, ...]
    """The redundant equations, each with the combination of others that gives it."""
    removed: tuple[str, ...] = ()
    """The artificials that were still basic when the run ended. If any were, this basis is not
    the run's last one, and whatever shows it must say so."""

    @cached_property
    def dependent(self) -> frozenset[str]:
        """The constraints that take part in making one of them redundant."""
        own = (self.form.equations[drop.equation].name for drop in self.drops)
        return frozenset(own).union(*(drop.combination for drop in self.drops))

    @cached_property
    def kept(self) -> list[int]:
        """The equations that have a column in `inverse`."""
        return kept_equations(self.form, self.tableau)

    @cached_property
    def inverse(self) -> list[Row]:
        """B⁻¹ for the equations with their stated signs, before any multiplication by −1."""
        signs = [self.form.equations[i].sign for i in self.kept]
        return [
            [sign * a for sign, a in zip(signs, row, strict=True)]
            for row in inverse(self.form, self.tableau)
        ]

    @cached_property
    def prices(self) -> list[Q]:
        """The shadow price of each equation, those of upper bounds included."""
        return self.form.with_stated_signs(
            [self.form.problem.sign * p for p in prices(self.form, self.tableau)]
        )


def optimum_of(run: Run, earlier_drops: Sequence[RowDropped] = ()) -> Optimum | None:
    """The run's optimum, if it has one. `earlier_drops` were made before the run began."""
    if not isinstance(run.verdict, Optimal):
        return None
    form, tableau, verdict = run.form, run.tableau, run.verdict
    drops = [*earlier_drops, *(event for event in run.events if isinstance(event, RowDropped))]
    # Big-M can end with an artificial basic at 0. The point is optimal, so every pivot
    # from here has θ = 0, and only its basis changes.
    removed = tuple(form.names[j] for j in tableau.basis if form.is_artificial(j))
    while removal := two_phase.next_removal(form, tableau):
        tableau = removal.apply(tableau)
        if isinstance(removal, RowDropped):
            drops.append(removal)
    real, tableau = form.without_artificials(), tableau.truncated(form.real_width)
    if removed:
        rest = finish(Run(real, tableau.priced(real.costs, real.constant), "bland"))
        assert isinstance(rest.verdict, Optimal)
        tableau, verdict = rest.tableau, rest.verdict
    return Optimum(real, tableau, verdict, tuple(drops), removed)
