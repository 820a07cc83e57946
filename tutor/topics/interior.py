"""The barrier method, one centring step at a time. Its numbers are approximate, and say so."""

from collections.abc import Sequence
from functools import partial

from tutor.analysis.barrier import Centre, NoCentralPathError, barrier_columns, central_path
from tutor.analysis.optimum import Optimum
from tutor.document.blocks import Lines, TitledLines
from tutor.document.figure import Figure
from tutor.document.numerals import decimal
from tutor.engine.numbers import Q
from tutor.engine.problem import Terms
from tutor.engine.run import Run
from tutor.notation.marks import Marks
from tutor.notation.wording import Wording
from tutor.steps.pictures.region import is_planar, pair, region_picture, view
from tutor.steps.position import landing
from tutor.steps.scene import Scene, grid
from tutor.support.english import counted, cut_short
from tutor.topics.topic import Page, RequestError, Topic, TopicContext

_MOST_COLUMNS, _MOST_SHOWN = 300, 3
_OBSTACLES = {
    "no interior": (
        "the problem has no interior: some variable or slack is 0 at every feasible point, and "
        "the barrier needs them all positive",
        "write an inequality that is always tight as an equation, and remove a variable that is "
        "always 0",
    ),
    "endless optimum": (
        "the optimal points go on for ever, so the barrier has no minimum and there is no "
        "central path",
        "add a large upper bound to the variables",
    ),
    "nothing to bar": (
        "no variable has a bound, so there is nothing for a barrier to do",
        "use the simplex method",
    ),
    "precision": (
        "the numbers are too far apart for Newton's method in floating point",
        "rescale the problem's units",
    ),
}


def barrier_method(context: TopicContext) -> Topic:
    optimum = context.optimum()
    if len(optimum.form.columns) > _MOST_COLUMNS:
        raise RequestError(
            "kind",
            f"the barrier method takes at most {_MOST_COLUMNS} columns",
            "use a smaller problem",
        )
    try:
        centres = central_path(optimum.form, optimum.tableau.cost, context.watch)
    except NoCentralPathError as error:
        raise RequestError("kind", *_OBSTACLES[error.obstacle]) from None
    steps = [partial(_step, context.run, optimum, centres, k) for k in range(len(centres))]
    pages = [
        Page(f"centre {k}", step, steps[-1] if k == 1 else None) for k, step in enumerate(steps, 1)
    ]
    return Topic("The barrier method", pages)


def _point(optimum: Optimum, values: Sequence[float]) -> Terms:
    return optimum.form.point([Q(*value.as_integer_ratio()) for value in values])


def _rough(number: Q) -> str:
    return f"≈{round(float(number), 12):.5g}".replace("-", "−")


def _step(run: Run, optimum: Optimum, centres: list[Centre], k: int, words: Wording) -> Scene:
    words, problem, centre = words.in_phase(2), optimum.form.problem, centres[k]
    t, n = map(words.labels.symbol, "tn")
    points = [_point(optimum, c.values) for c in centres[: k + 1]]
    names = list(points[0])[:_MOST_SHOWN]
    rows = [
        (
            decimal(c.t, 12),
            *(_rough(p[name]) for name in names),
            _rough(problem.value(p)),
            decimal(c.gap),
        )
        for c, p in zip(centres, points, strict=False)
    ]
    table = TitledLines(
        "Centres, all approximate", Lines([(t, *names, words.labels.z, f"gap {n}/{t}"), *rows])
    )
    columns = barrier_columns(optimum.form)
    cost = words.labels.z if problem.sense == "min" else f"(−{words.labels.z})"
    steps = f"{counted(centre.newton_steps, 'step')} of Newton's method"
    if k == 0:
        logs = " − ".join(cut_short((f"log {optimum.form.names[j]}" for j in columns), words.most))
        lead = (
            f"The barrier method stays inside the feasible region. For a weight {t}, it minimises "
            f"{t} × {cost} − {logs}, subject to the equations of the standard form. There are {n} "
            f"= {len(columns)} logarithms, and each keeps one variable above 0. The minimum is "
            f"called the centre, and we start with {t} = {decimal(centre.t, 12)}. From an "
            f"interior point it is found in {steps}. A long step is damped, which means "
            "shortened, so that it stays inside."
        )
    else:
        lead = (
            f"A larger weight, {t} = {decimal(centre.t, 12)}, gives {words.goal} more weight "
            f"against the logarithms. From the last centre, the next is found in {steps}, damped "
            "where necessary."
        )
    gap = (
        f"A centre comes with a bound on the optimum. The distance from {words.labels.z} to that "
        f"bound, called the duality gap, is {n}/{t} = {words.number(centre.gap)}. So "
        f"{words.labels.z} is at most that far from the optimum."
    )
    if centre is centres[-1]:
        gap += (
            f" The centres never reach the boundary, but they close in on {words.labels.z} = "
            f"{words.number(optimum.verdict.objective)}."
        )
    picture = _picture(run, optimum, centres, k, words) if is_planar(problem) else None
    return Scene(table, None, [lead, gap], picture, is_pictured=picture is not None)


def _picture(run: Run, optimum: Optimum, centres: list[Centre], k: int, words: Wording) -> Figure:
    end = landing(run, len(run.events) - 1)
    whole = tuple(pair(_point(optimum, values)) for c in centres for values in c.curve)
    figure = region_picture(run, end, words, grid(run, end, words, Marks()), view(run, whole))
    curve = [pair(_point(optimum, values)) for c in centres[: k + 1] for values in c.curve]
    figure.title, figure.caption = "Central path", "◆ centre  ● simplex"
    figure.strokes = [stroke for stroke in figure.strokes if stroke.kind != "level"]
    figure.stroke("central", curve)
    figure.dot("centre", curve[-1])
    return figure
