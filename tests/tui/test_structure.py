import re
from graphlib import TopologicalSorter

import grimp

from tests.screen import running
from tests.sessions import built_in
from tutor.tui.screens.lesson.keys import BOUND_KEYS


def test_nothing_imports_the_app_and_there_is_no_import_circle():
    graph = grimp.build_graph("tutor", cache_dir=None)
    modules = graph.find_descendants("tutor.tui")
    imports = {name: graph.find_modules_directly_imported_by(name) & modules for name in modules}
    assert not any("tutor.tui.app" in imported for imported in imports.values())
    assert set(TopologicalSorter(imports).static_order()) == modules


async def test_every_key_of_the_lesson_screen_belongs_to_a_part():
    names = {name for key in BOUND_KEYS for name in re.findall(r"^do\('(\w+)'", key.action)}
    async with running(built_in("doors-and-windows")) as app:
        assert names and names <= set(app.app.screen.actions)
