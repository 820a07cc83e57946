from hypothesis import given
from hypothesis import strategies as st
from rich.console import Console

from tests.sessions import built_in
from tutor.document.blocks import Bullets, Lines, Note
from tutor.render.console import renderable

WORDS = st.lists(
    st.sampled_from(["x1", "=", "+", "(1, 2)", "≤", "123456789/1000", "[b]"]),
    min_size=1,
    max_size=40,
)


def drawn(part, width):
    console = Console(width=width, color_system=None)
    return [
        "".join(segment.text for segment in line) for line in console.render_lines(renderable(part))
    ]


@given(WORDS.map(" ".join), st.integers(20, 80))
def test_wrapping_loses_nothing(text, width):
    for part in (text, Bullets([text]), Note(text), Lines([("", text)])):
        shown = "".join(drawn(part, width)).replace("•", "").replace("▌", "")
        assert shown.replace(" ", "") == text.replace(" ", "")


def test_a_wide_tableau_is_printed_in_bands_with_every_column():
    session = built_in("network-flow")
    session.jump(0)
    headers = [
        line.split() for line in drawn(session.scene().board, 80) if line.startswith("Basis")
    ]
    assert len(headers) > 1
    assert [name for header in headers for name in header[1:-2]] == list(session.run.form.names)
