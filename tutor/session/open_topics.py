"""The topics of a session, each kept with the basis that it is about."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tutor.document.blocks import Note
from tutor.engine.events import PhaseStarted, Pivot, Verdict
from tutor.engine.run import Run
from tutor.engine.solve import Watcher
from tutor.lesson.model import Lesson, TopicRequest
from tutor.lesson.script import check_result
from tutor.notation.wording import Wording
from tutor.steps.scene import Scene
from tutor.support.english import paragraphs
from tutor.topics.registry import build
from tutor.topics.topic import RequestError, Topic, TopicContext


@dataclass(frozen=True)
class OpenTopic:
    key: object
    request: TopicRequest
    topic: Topic


def _key(run: Run, index: int) -> object:
    """What identifies the basis after an event. Branches that reach it share its topics."""
    event = run.events[index]
    if not isinstance(event, PhaseStarted | Pivot | Verdict):
        return None
    tableau = run.after(index)
    return frozenset(tableau.basis), tableau.phase, isinstance(event, Verdict) and event.status


def prepared(
    lesson: Lesson, run: Run, index: int, request: TopicRequest, watch: Watcher | None
) -> OpenTopic:
    return OpenTopic(
        _key(run, index),
        request,
        build(TopicContext(lesson, run, run.after(index), request, watch)),
    )


def page_scene(item: OpenTopic, number: int, words: Wording) -> Scene:
    """The scene of one page. The author's note goes on the last page."""
    shown = item.topic.pages[number].show(words)
    notes = paragraphs(item.request.note) if number == len(item.topic.pages) - 1 else []
    return replace(shown, blocks=[*shown.blocks, *map(Note, notes)])


class OpenTopics:
    def __init__(self, lesson: Lesson, script: Run, watch: Watcher | None = None) -> None:
        """Build the lesson's own topics, and check their claims."""
        self._items: list[OpenTopic] = []
        for number, request in enumerate(lesson.text.topic):
            path = ("topic", number)
            after = lesson.pivot_event((*path, "after"), request.after, script)
            try:
                item = prepared(lesson, script, after, request, watch)
            except RequestError as error:
                raise lesson.error((*path, error.key), error.cause, error.fix) from None
            if request.result and item.topic.run:
                check_result(lesson, item.topic.run, request.result, (*path, "result"))
            self._items.append(item)

    def add(self, item: OpenTopic) -> str:
        """Returns the first step of the topic. One that is here already is not added twice."""
        ignored = {"after", "note", "result"}
        for k, old in enumerate(self._items):
            if old.key == item.key and old.request.model_dump(
                exclude=ignored
            ) == item.request.model_dump(exclude=ignored):
                return f"{k}.0"
        self._items.append(item)
        return f"{len(self._items) - 1}.0"

    def at(self, run: Run, index: int) -> Iterator[tuple[OpenTopic, list[str]]]:
        """The topics that follow an event, each with its steps."""
        key = _key(run, index) if self._items else None
        for k, item in enumerate(self._items):
            if item.key == key:
                yield item, [f"{k}.{p}" for p in range(len(item.topic.pages))]

    def find(self, step_key: str) -> tuple[OpenTopic, int] | None:
        """The topic and the page number of a step, if it is a topic's."""
        k, dot, p = step_key.partition(".")
        return (self._items[int(k)], int(p)) if dot else None
