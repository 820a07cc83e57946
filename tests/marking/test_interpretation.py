"""Which basis and which phase a tableau is taken to have, where that is not plain."""

import pytest

from tests.marking.pieces import FIRST, marked, places
from tests.marking.test_paths import BAND, START


@pytest.mark.parametrize("labels", [("w", "z"), ("r", "P")])
@pytest.mark.parametrize("is_phase_one_first", [True, False])
def test_two_objective_rows_may_come_in_either_order(labels, is_phase_one_first):
    rows = [f"{labels[0]} 1 1 -1 0 0 2", f"{labels[1]} -1 -2 0 0 0 0"]
    text = START.replace("w 1 1 -1 0 0 2", "; ".join(rows if is_phase_one_first else rows[::-1]))
    assert places(marked(text, BAND)) == []
    assert places(marked(text.replace("-2", "-7"), BAND)) == [
        f"1 {labels[1]} y -7 -2 first-tableau"
    ]


def test_labels_stand_unless_the_unit_columns_show_another_basis_exactly():
    # s1's column is spoilt in two rows, which leaves x1 nearer to a unit column than s1 is.
    text = FIRST.replace("s2 0 2 0", "s2 0 2 5").replace("s3 3 2 0", "s3 3 2 5")
    assert places(marked(text)) == ["1 s2 s1 5 0 first-tableau", "1 s3 s1 5 0 first-tableau"]


def test_work_is_followed_through_a_basis_that_only_a_slip_made_possible():
    first = "B x y s1 s2 RHS; z -2 -1 0 0 0; s1 1 1 1 0 2; s2 1 0 0 1 5; ; "
    second = "z 0 1 2 0 4; x 1 1 1 0 2; s2 0 -1 -1 1 3; ; "
    # The x in the first row is the slip: without it, x and s2 are no basis.
    report = marked(first + second.replace("x 1 1", "x 1 [1]"), "max 2x + y st y <= 2, x <= 5")
    assert [(m.tableau, m.kind) for m in report.mistakes] == [
        (1, "first-tableau"),
        (2, "past-optimum"),
    ]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("relation", ["=", ">=", "<="])
def test_a_row_whose_right_hand_side_is_zero_may_be_written_either_way_round(sign, relation):
    slack = {"=": [], ">=": [-sign], "<=": [sign]}[relation]
    row = " ".join(map(str, [sign, -2 * sign, *slack, 0]))
    text = f"B x y {'e' if slack else ''} s a RHS; w {row} 0 0; a {row} 1 0; "
    text += f"s 1 1 {'0' if slack else ''} 1 0 4"
    assert places(marked(text, f"max x st x - 2y {relation} 0, x + y <= 4")) == []
