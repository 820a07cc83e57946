"""The tutor's own transcripts, in which only the tableaux on the path are work to be marked."""

import re

_LEGEND = "marks the entering variable, ← the leaving one,"
_SIGNATURE = re.compile(r"\s+".join(_LEGEND.split()) + r"|^\*\*Update\.\*\* ", re.MULTILINE)
_BLOCK = r"\n\n?(?:```text\n(?:.*\n)*?```\n|(?:.+\n)+)"
_ASIDE = re.compile(
    r"^\*?(?:The basis you chose|The chosen basis|What if: \w+ \d+.*|The (?:old )?optimal \w+)\*?"
    + f"(?:{_BLOCK})",
    re.MULTILINE,
)
"""A tableau that a topic shows, with its title."""
_PARTS = re.compile(
    rf"^(?P<path>\*?(?:Tableau|Dictionary|Basis) \d+.*(?:{_BLOCK}))"
    rf"|^\*?The first (?:tableau|dictionary)(?:, phase 1)?\*?(?:{_BLOCK})"
    r"|^```text\n(?:.*\n)*?```\n|^ .*\n",
    re.MULTILINE,
)
"""A tableau on the path, the unmarked copy of the first one, or lines of arithmetic."""


def path_only(text: str) -> tuple[str, int]:
    """The text with a transcript's explanations blanked, and the number of topics' tableaux.

    Line numbers stay the same. A text that is no transcript is returned as it is.
    """
    if not _SIGNATURE.search(text):
        return text, 0
    text, asides = _ASIDE.subn(_blanked, text)
    return _PARTS.sub(lambda part: part["path"] or _blanked(part), text), asides


def _blanked(part: re.Match[str]) -> str:
    return "\n" * part[0].count("\n")
