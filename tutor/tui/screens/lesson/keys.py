"""The keys of the lesson screen, and which of them the key bar offers at each moment."""

from dataclasses import replace

from tutor.engine.events import Optimal
from tutor.practice.coach import Coach
from tutor.practice.task import Task
from tutor.tui.keys import HELP, OPEN, QUIT, Key


def do(name: str, *arguments: object) -> str:
    """Return the Textual action that calls a part's action of this name."""
    return f"do({name!r}, {list(arguments)!r})"


KEYS = (
    Key("space,right,enter", "space", do("step", 1), "Next step (also →)", "space next"),
    Key("backspace,left", "bksp", do("step", -1), "Previous step (also ←)", "← back", 1),
    Key("n", "n", do("leap", 1), "Next pivot", "n/p pivot", 3),
    Key("p", "p", do("leap", -1), "Previous pivot"),
    Key("home", "home", do("home"), "Go to the start"),
    Key("end", "end", do("end"), "Go to the answer"),
    Key("t", "t", do("path"), "Jump around in the path", "t path", 4),
    Key("g", "g", do("picture"), "Show the picture, then the chart", "g plot", 2),
    Key("m", "m", do("mode"), "Watch, or practise the pivots yourself", "m practise", 1),
    Key("b", "b", do("bases"), "Bases: pick any columns, or list them all"),
    Key("z", "z", do("method"), "Another method: Big-M, dual simplex, interior point"),
    Key("u", "u", do("duality"), "Duality and the KKT conditions"),
    Key("y", "y", do("sensitivity"), "Sensitivity: shadow prices and ranges"),
    Key("f", "f", do("what_if"), "What if a number, a variable or a constraint changed?"),
    Key("i", "i", do("problem"), "Show the problem and its story", "i problem", 4),
    Key("r", "r", do("rule"), "Change the pivot rule from this tableau on", "r rule", 3),
    Key("c", "c", do("compare"), "Compare the rules side by side"),
    Key("v", "v", do("notation"), "Choose your book's notation", "v notation", 2),
    Key("d", "d", do("decimals"), "Decimals beside or instead of fractions"),
    Key("w", "w", do("edit"), "Change this problem in the editor", "w edit", 5),
    Key("k", "k", do("check_work"), "Check tableaux that you worked on paper"),
    Key("a", "a", do("exercise"), "Another exercise"),
    Key("s", "s", do("save"), "Save this path as a lesson file", "s save", 5),
    Key("e", "e", do("export"), "Export the transcript", "e export", 1),
    OPEN,
    Key(
        "escape",
        "esc",
        do("leave"),
        "Close a topic, or go back to the lesson list",
        "esc lessons",
        6,
    ),
    HELP,
    QUIT,
)
_SCROLLING = (
    Key("up", "↑", do("scroll_text", -1), "Scroll up"),
    Key("down", "↓", do("scroll_text", 1), "Scroll down"),
    Key("pageup", "pgup", do("scroll_text", -8), "Page up"),
    Key("pagedown", "pgdn", do("scroll_text", 8), "Page down"),
    Key("shift+up", "shift+↑", do("scroll_tableau", -3, 0), "Tableau up"),
    Key("shift+down", "shift+↓", do("scroll_tableau", 3, 0), "Tableau down"),
    Key("shift+left", "shift+←", do("scroll_tableau", 0, -2), "Tableau left"),
    Key("shift+right", "shift+→", do("scroll_tableau", 0, 2), "Tableau right"),
)
_HINT = Key("h", "h", do("hint"), "A hint: the idea, where to look, then the answer", "h hint", 1)
_TRY = Key("x", "x", do("try"), "Show me what happens after the wrong pivot", "x show me")
_COME_BACK = Key("space", "space", do("step", 1), "Back to the question", "space come back")
_SKIP = Key("n", "n", do("leap", 1), "Let the tutor answer", "n skip", 3)
_NEXT_FIELD = Key("tab", "tab", do("next_field"), "Next number", "space/←→ move", 1)
_CLAIMS = {
    claim: Key(key, key, do("claim", claim), f"Say that it is {claim}", f"{key} {claim}", 1)
    for key, claim in (("O", "optimal"), ("U", "unbounded"), ("I", "infeasible"))
}
BOUND_KEYS = (*KEYS, *_SCROLLING, _HINT, _TRY, *_CLAIMS.values())

_SUBMIT_LABELS = {"column": "←→ enter pick", "row": "↑↓ enter pick", "": "enter check"}
_LABELS_AT_OPTIMUM = {"u": "u dual", "y": "y ranges", "f": "f what if"}
_RANKS_IN_PRACTICE = {"g": 4, "m": 5, "?": 2}
"""The only other keys that stay in the key bar while a task is open."""


def offered_keys(coach: Coach) -> list[Key]:
    """Return the keys that do something now, labelled and ranked for the key bar."""
    session, task = coach.session, coach.turn.task
    if coach.is_trying:
        return _in_practice([_COME_BACK])
    if task:
        return _in_practice(_task_keys(coach, task))
    if session.topics.find(session.position.step):
        return [replace(k, label="esc close", rank=0) if k.shown == "esc" else k for k in KEYS]
    if isinstance(session.run.events[session.position.event], Optimal):
        return [_at_optimum(key) for key in KEYS]
    return list(KEYS)


def _at_optimum(key: Key) -> Key:
    if key.shown in _LABELS_AT_OPTIMUM:
        return replace(key, label=_LABELS_AT_OPTIMUM[key.shown], rank=1)
    return replace(key, rank=2) if key.shown == "m" else key


def _task_keys(coach: Coach, task: Task) -> list[Key]:
    keys = []
    if task.picks == "option":
        for k in task.choices(coach.words):
            number = str(k + 1)
            keys.append(Key(number, number, do("pick", k), f"Answer {number}", f"{number} pick"))
    else:
        if len(coach.turn.entry.texts) > 1:
            keys.append(_NEXT_FIELD)
        keys.append(
            Key("enter", "enter", do("submit"), "Give your answer", _SUBMIT_LABELS[task.picks])
        )
    if coach.turn.trial:
        keys.append(_TRY)
    return [*keys, *(_CLAIMS[claim] for claim in task.claims), _HINT, _SKIP]


def _in_practice(first: list[Key]) -> list[Key]:
    """Return `first`, and then the usual keys, most of them left out of the key bar."""
    taken = {key.shown for key in first} | {"space"}
    others = [
        replace(key, rank=_RANKS_IN_PRACTICE[key.shown])
        if key.shown in _RANKS_IN_PRACTICE
        else replace(key, label="")
        for key in KEYS
        if key.shown not in taken
    ]
    return [*first, *others]
