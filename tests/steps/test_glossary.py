import pytest

from tests.sessions import typed
from tutor.steps.glossary import glossary
from tutor.support.options import NOTATION_NAMES


@pytest.mark.parametrize("name", NOTATION_NAMES)
@pytest.mark.parametrize(
    ("objective", "aim"), [("max 3 x", "maximising"), ("min -3 x", "minimising")]
)
def test_the_signs_are_those_on_the_screen(name, objective, aim):
    """Raising x improves both objectives, and the one row limits it."""
    session = typed(f"{objective}\n2 x <= 4", notation=name)
    words, tableau = session.words, session.run.after(0)
    terms = {term.name.split(" (")[0]: term.meaning for term in glossary(words.notation)}
    sign = "positive" if words.signs.entry(tableau, 0) > 0 else "negative"
    meaning = terms[words.notation.entry]
    claim = meaning if words.notation.minimises else meaning.partition(aim)[2].partition(" one")[0]
    assert f"a {sign}" in claim.lower()
    limiting = "positive" if words.signs.cell(tableau, 0, 0) > 0 else "negative"
    assert f"has a {limiting}" in terms["ratio test"]
