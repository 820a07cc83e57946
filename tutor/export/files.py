"""A document as files: LaTeX where the name ends in .tex, and otherwise Markdown."""

from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

from tutor.document.figure import Figure
from tutor.document.parts import Part
from tutor.render.latex.document import latex
from tutor.render.markdown import markdown
from tutor.render.svg import svg
from tutor.support.errors import InputError, Place
from tutor.support.storage import is_stream, write_files

_NOT_WRITTEN = (".pdf", ".doc", ".docx", ".odt", ".rtf", ".html", ".htm", ".png", ".svg", ".toml")


def wants_latex(path: Path) -> bool:
    """A name that promises another format is refused, and not filled with Markdown."""
    if path.suffix.lower() in _NOT_WRITTEN:
        fix = (
            "end the name in .md for Markdown, or in .tex for LaTeX, which pdflatex makes into a "
            "PDF"
        )
        raise InputError(f"the tutor does not write {path.suffix} documents", fix, Place(str(path)))
    return path.suffix.lower() == ".tex"


def write_document(path: Path, parts: Iterable[Part], overwrite: bool) -> list[Path]:
    """Markdown's pictures go beside it as SVG. Returns every file written."""
    pictures: dict[Path, str] = {}

    def link(figure: Figure) -> str:
        number = f"-{len(pictures) + 1}" if pictures else ""
        name = f"{path.stem}{number}.svg"
        pictures[path.parent / name] = svg(figure)
        return quote(name, errors="replace")

    links = None if is_stream(path) else link
    text = latex(parts) if wants_latex(path) else markdown(parts, links)
    write_files({path: text, **pictures}, overwrite)
    return [path, *pictures]
