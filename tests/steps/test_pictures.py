from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.problems import by_some_method, problems
from tests.sessions import built_in, every_step, of_problem, typed
from tutor.notation.grid import Grid
from tutor.render.raster import Raster
from tutor.render.svg import svg
from tutor.steps.pictures.chart import objective_chart
from tutor.steps.pictures.region import region_picture
from tutor.steps.position import Position


def picture(session):
    board = session.scene().board
    grid = board if isinstance(board, Grid) else None
    return region_picture(session.run, session.position, session.words, grid)


def test_the_ratio_test_shows_where_each_row_would_stop():
    session = built_in("doors-and-windows")
    session.position = Position(2, "ratio")
    figure = picture(session)
    dots = {dot.label: (dot.kind, dot.spot) for dot in figure.dots if dot.label}
    assert dots == {
        "θ=2": ("least", figure.spot((2, 6))),
        "θ=4": ("stop", figure.spot((4, 6))),
        "(0, 6)": ("current", figure.spot((0, 6))),
    }
    labels = {label.text for label in Raster(figure, 40, 18).labels}
    assert {"x1=0", "x2=0", "x3=0", "x4=0", "x5=0", "z=30"} <= labels


@settings(max_examples=60)
@given(problems(variables=2), st.data())
def test_any_problem_can_be_drawn_at_any_step(problem, data):
    problem, method = data.draw(by_some_method(problem))
    session = of_problem(problem, method=method)
    for index, key in every_step(session):
        assert objective_chart(session.run, session.position, session.words).dots
        figure = picture(session)
        spots = [*figure.area, *(spot for stroke in figure.strokes for spot in stroke.spots)]
        assert all(0 <= value <= 1 for spot in spots for value in spot)
        if index or key == "start":
            assert "●" in "".join(map("".join, Raster(figure, 24, 9).characters))


@pytest.mark.parametrize("size", ["1e-400", "0.002", "1e400"])
def test_axes_of_any_scale(size):
    session = typed(f"max x + y\nx <= {size}\ny <= 50000")
    session.end()
    figure = picture(session)
    width, height = (max(axis) - min(axis) for axis in zip(*figure.area, strict=True))
    assert width > 0.8 and height > 0.8
    assert len({text for _, text in figure.x.ticks}) >= 3


def test_names_stay_text_in_svg():
    session = typed('max "<a&b>" + y\n"<a&b>" + y <= 1')
    assert "<a&b>" in ElementTree.fromstring(svg(picture(session))).itertext()


def test_the_chart_follows_the_objective():
    session = built_in("pivot-rules")
    session.jump(3)
    figure = objective_chart(session.run, session.position, session.words)
    expected = [(0, 0), (1, 100), (2, 900), (3, 1000)]
    assert [dot.spot for dot in figure.dots] == [figure.spot(point) for point in expected]
