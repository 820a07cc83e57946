import pytest

from tutor.practice.entry import AnswerFields


@pytest.mark.parametrize(
    ("keys", "texts"),
    [
        ("1 -1/2  3", ["1", "−1/2", "3"]),
        ("5M + 1/2 0", ["5M+1/2", "0", ""]),
        ("5M -3", ["5M", "−3", ""]),
        ("20 - 9M/10 -M", ["20−9M/10", "−M", ""]),
        ("3 -2M", ["3", "−2M", ""]),
        ("3 - 2", ["3", "−2", ""]),
        ("M - 1 - 2", ["M−1", "−2", ""]),
        ("M - 2M", ["M", "−2M", ""]),
        ("0 0 30 - 2K", ["0", "0", "30−2K"]),
    ],
)
def test_a_spaced_sign_joins_only_the_two_terms_of_a_big_m_cost(keys, texts):
    fields = AnswerFields(3, True)
    assert all(fields.type(key) for key in keys)
    assert fields.texts == texts


def test_correcting_one_cell_leaves_the_next_alone():
    fields = AnswerFields(3, True)
    fields.type("1 2 3")
    fields.go(0)
    fields.type("4 - 5M")
    assert (fields.texts, fields.cursor) == (["4−5M", "2", "3"], 0)


@pytest.mark.parametrize("extra", ["3", "-3"])
def test_a_number_too_many_is_refused(extra):
    fields = AnswerFields(2, True)
    assert not fields.type(f"1 2 {extra}")
    assert fields.texts == ["1", "2"]


def test_erasing_goes_back_across_cells():
    fields = AnswerFields(3, True)
    fields.type("12 ")
    fields.erase()
    fields.type("5 7")
    assert fields.texts == ["15", "7", ""]


def test_a_whole_row_can_be_retyped_from_its_wrong_cell():
    fields = AnswerFields(4, typing=True)
    fields.type("1 9 3 4")
    fields.go(1, is_wrong=True)
    assert fields.type("1 2 -3 5")
    assert fields.texts == ["1", "2", "−3", "5"]
