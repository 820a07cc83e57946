from tests.sessions import built_in, every_step, path, said
from tutor.steps.path import path_entries


def test_stepping_back_retraces_stepping_forward():
    session = built_in("two-phase")
    forward, backward = list(every_step(session)), [session.position]
    while session.step(-1):
        backward.append(session.position)
    assert backward[::-1] == forward


def test_leaps_go_from_tableau_to_tableau():
    session, seen = built_in("doors-and-windows"), []
    for _ in range(4):
        session.leap(1)
        seen.append(session.position)
    assert seen == [(0, "start"), (1, "result"), (2, "result"), (3, "verdict")]
    session.leap(-1)
    assert session.position == (2, "result")


def test_a_new_rule_takes_over_from_the_tableau_on_show():
    session = built_in("pivot-rules")
    session.jump(1)
    session.follow(session.with_rule("greatest"))
    assert path(session.run) == "x1/s1 x3/s3 s1/x1"
    assert "greatest-improvement rule chooses" in said(session)
    assert [len(stop.run.pivots) for stop in path_entries(session.run, session.branches, 4)].count(
        7
    ) == 1


def test_a_new_rule_is_the_way_out_of_a_cycle():
    session = built_in("degenerate-cycle")
    session.end()
    session.follow(session.with_rule("bland"))
    assert (session.run.verdict.status, len(session.run.pivots)) == ("optimal", 12)


def test_a_basis_met_again_under_a_new_rule_is_not_called_a_cycle():
    session = built_in("degenerate-cycle")
    session.jump(5)
    session.follow(session.with_rule("bland"))
    assert (session.run.cycle, session.run.verdict.status) == (None, "optimal")


def test_a_new_rule_at_the_optimum_starts_again():
    session = built_in("doors-and-windows")
    session.end()
    session.follow(session.with_rule("bland"))
    assert (path(session.run), session.position) == ("x1/x3 x2/x5 x3/x4", (0, "start"))


def test_the_same_branch_is_kept_once():
    session = built_in("doors-and-windows")
    for rule in ("bland", "dantzig", "bland"):
        session.follow(session.with_rule(rule))
    assert len(session.branches) == 2
