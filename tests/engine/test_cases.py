"""Problems that broke other simplex codes, and problems that cycle."""

import pytest

from tests.problems import cases, from_case, q
from tutor.engine.basis import tableau_of
from tutor.engine.events import CycleFound, RuleChanged
from tutor.engine.primal import primal_step
from tutor.engine.run import Run
from tutor.engine.solve import finish, solve
from tutor.engine.standard_form import standard_form
from tutor.support.options import RULES

CYCLING = cases("cycling")


def by_id(case):
    return case["id"]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("case", cases("reports") + CYCLING, ids=by_id)
def test_verdict(case, rule):
    verdict = solve(from_case(case), rule).verdict
    assert verdict.status == case["status"]
    if case["objective"] is not None:
        assert verdict.objective == q(case["objective"])


@pytest.mark.parametrize("rule", ["bland", "lexicographic"])
@pytest.mark.parametrize("case", CYCLING, ids=by_id)
def test_the_safe_rules_never_cycle(case, rule):
    assert solve(from_case(case), rule, "stop").verdict.status == case["status"]


@pytest.mark.parametrize("case", CYCLING[:2], ids=by_id)
def test_dantzig_takes_the_published_cycle_then_bland_finishes(case):
    run = solve(from_case(case))
    names = run.form.names
    path = [[names[p.entering], names[p.leaving]] for p in run.pivots]
    assert path[:6] == case["pivots_enter_leave"]
    assert run.events[7:9] == [CycleFound(0, 6, by_rule=True), RuleChanged("bland", "rule")]
    assert run.after(6) == run.after(0)


@pytest.mark.parametrize("case", CYCLING, ids=by_id)
def test_a_published_cycle_is_detected_whoever_chooses_the_pivots(case):
    form = standard_form(from_case(case))
    run = Run(form, tableau_of(form, form.start), on_cycle="stop")
    for entering, leaving in case["pivots_enter_leave"]:
        assert run.repeated is None
        row = run.tableau.basis.index(form.names.index(leaving))
        run.record(primal_step(run, form.names.index(entering), row, "lesson"))
    assert finish(run).verdict.status == "cycling"
    assert (run.cycle.start, run.cycle.length) == (case["pivots_before_cycle"], case["period"])
    if case["cycles_under"]["entering"] != "dantzig":
        assert not run.cycle.by_rule
