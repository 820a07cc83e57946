"""Sessions for tests, and their explanations as plain text."""

from tutor.document.blocks import Bullets, Lines, Note, Table
from tutor.lesson.model import TopicRequest
from tutor.lesson.sources import from_text, load, plain
from tutor.readers.text.files import Decoded
from tutor.session.session import Session
from tutor.support.options import Options

DOORS = "max 3 x1 + 5 x2\nsubject to\nA: x1 <= 4\nB: x2 <= 6\nC: 3 x1 + 2 x2 <= 18\nx1, x2 >= 0\n"


def built_in(name, **options):
    return Session(load(name), Options(**options))


def typed(text, file="problem.txt", **options):
    return Session(from_text(Decoded(text, ()), file, "problem"), Options(**options))


def of_problem(problem, **options):
    return Session(plain(problem, "problem", ""), Options(**options))


def lesson_text(extra="", problem=DOORS):
    return f'format = 1\ntitle = "Test"\nproblem = """\n{problem}"""\n{extra}'


def sentences(blocks):
    for block in blocks:
        match block:
            case Bullets(items):
                yield from items
            case Lines(rows) | Table(_, rows):
                yield from ("  ".join(row) for row in rows)
            case Note(text):
                yield text
            case _:
                yield block


def said(session):
    return " ".join(sentences(session.scene().blocks))


def every_step(session):
    session.home()
    yield session.position
    while session.step(1):
        yield session.position


def path(run):
    names = run.form.names
    return " ".join(f"{names[p.entering]}/{names[p.leaving]}" for p in run.pivots)


def explore(session, kind, **keys):
    """Open a topic, and return it with everything that its pages say."""
    index, item = session.prepare(TopicRequest(kind=kind, **keys))
    scenes = [page.show(session.words) for page in item.topic.pages]
    session.open(index, item)
    return item.topic, " ".join(line for scene in scenes for line in sentences(scene.blocks))
