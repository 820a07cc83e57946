"""Cuts the cleaned text into lines of tokens, and gives helpers for looking at tokens."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tutor.readers.text.characters import BREAK
from tutor.readers.text.notes import brief
from tutor.readers.text.numbers import NUMERAL
from tutor.readers.typed import indices, words
from tutor.readers.typed.source import QUOTED, OffsetError
from tutor.support.errors import InputError, printable

NAME = (
    r"[^\W\d¼-¾⅐-⅞](?:[^\W¼-¾⅐-⅞]|[\u0300-\u036f\u0900-\u0dff]|\.(?=\w))*+['⁺⁻]*+"
    r"(?:\[[\w,. ]{1,60}\]|\([0-9]{1,9}(?:,[ ]?[0-9]{1,9})*+\))*+"
)
_TOKEN = re.compile(
    rf"""([ ]*+)(?:
        (?P<number>{NUMERAL})
      | (?P<name>(?i:s\.t\.(?:c\b)?|s/[tca]\b|(?:non?|não|nicht|niet)-(?=n[eé]g|pos)\w+)|{NAME})
      | (?P<quoted>{QUOTED})
      | (?P<arrow>--?>|→)
      | (?P<unequal>!=|<>|≠)
      | (?P<relation><[ ]?=|>[ ]?=|=[ ]?<|=[ ]?>|:?==?|<|>)
      | (?P<sign>[-+])
      | (?P<open>[(\[{{])
      | (?P<close>[)\]}}])
      | (?P<command>\\[A-Za-z]++)
      | (?P<mark>\*\*|&&|[^ ])
    )""",
    re.VERBOSE,
)
_MARKS = {"×": "*", "**": "^", "&": ",", "&&": ",", "∧": ",", "∞": "infinity"}
_OPERATORS = frozenset({"sign", "*", "/", "^"})


class Token(NamedTuple):
    """`kind` is a group of _TOKEN, "index", "infinity", or for a mark the mark itself."""

    kind: str
    text: str
    start: int
    line: int
    spaced: bool
    """Whether a space or the start of a line comes before it."""
    key: str = ""
    """The name without case, accents or dots. A quoted name has no key, so is never a keyword."""

    @property
    def is_name(self) -> bool:
        return self.kind in ("name", "quoted")

    @property
    def is_operator(self) -> bool:
        return self.kind in _OPERATORS

    @property
    def is_inequality(self) -> bool:
        return self.kind == "relation" and ("<" in self.text or ">" in self.text)

    @property
    def name(self) -> str:
        return self.text[1:-1].replace('""', '"') if self.kind == "quoted" else self.text


Tokens = Sequence[Token]
NO_TOKEN = Token("nothing", "", 0, 0, True)


def at(tokens: Tokens, position: int) -> Token:
    """Return the token at `position`, or NO_TOKEN if that is outside `tokens`."""
    return tokens[position] if 0 <= position < len(tokens) else NO_TOKEN


def skip_sign(tokens: Tokens, position: int, step: int = 1) -> int:
    """Return `position`, moved by `step` if the token there is + or -."""
    return position + step if at(tokens, position).kind == "sign" else position


def has(tokens: Tokens, *kinds: str) -> bool:
    return any(token.kind in kinds for token in tokens)


def is_wordy(tokens: Tokens) -> bool:
    """Whether two words stand side by side, as they never do in a formula."""
    return any(a.kind == b.kind == "name" for a, b in pairwise(tokens))


def spell(tokens: Tokens) -> str:
    """Return the text of the tokens, spaced as they were typed."""
    return printable("".join(f" {t.text}" if t.spaced else t.text for t in tokens)).strip()


def quote(tokens: Tokens) -> str:
    return f"“{brief(spell(tokens))}”"


def refusal(token: Token, cause: str, fix: str) -> OffsetError:
    return OffsetError(InputError(cause, fix), token.start)


def phrase_at(tokens: Tokens, position: int, phrases: Collection[words.Phrase]) -> words.Phrase:
    """The longest of `phrases` that starts here, or ()."""
    keys: words.Phrase = ()
    found = keys
    for token in tokens[position : position + 3]:
        if not token.key:
            break
        keys += (token.key,)
        found = keys if keys in phrases else found
    return found


def property_at(tokens: Tokens, position: int) -> words.Phrase:
    """Return the phrase such as "free" that starts here, or () if there is none.

    Next to an operator or a relation, the word is a variable and no property.
    """
    phrase = phrase_at(tokens, position, words.PROPERTIES)
    if not phrase:
        return ()
    before, after = at(tokens, position - 1), at(tokens, position + len(phrase))
    # Some courses write "x1, x2 - integer".
    listed = at(tokens, position - 2).is_name and not at(tokens, position - 3).is_operator
    dash = before.text == "-" and listed
    attached = (before.is_operator and not dash) or before.kind == "relation"
    return () if attached or after.is_operator or after.kind == "relation" else phrase


def tokenize_lines(text: str) -> Iterator[list[Token]]:
    """The tokens of each line that has any."""
    number, counted, letters = 1, 0, set[str]()
    for line in re.finditer(f"[^\n{BREAK} ][^\n{BREAK}]*+", text):
        number += text.count("\n", counted, line.start())
        counted = position = line.start()
        # A clause such as j = 1, 2 may stand on the line after its xj.
        earlier, letters = letters, indices.letters_in(line[0])
        tokens: list[Token] = []
        for clause in indices.clauses(line[0], letters | earlier):
            start = line.start() + clause.start()
            tokens += _tokens(text, position, start, number)
            tokens.append(Token("index", clause[0], start, number, True))
            position = line.start() + clause.end()
        tokens += _tokens(text, position, line.end(), number)
        yield [tokens[0]._replace(spaced=True), *tokens[1:]]


def _tokens(text: str, start: int, end: int, line: int) -> Iterator[Token]:
    for match in _TOKEN.finditer(text, start, end):
        kind = match.lastgroup or ""
        spelling, key = match[kind], ""
        if kind == "name":
            key = words.fold(spelling.replace("/", ""))
            kind = "infinity" if key in words.INFINITY else kind
        elif kind == "mark":
            kind = _MARKS.get(spelling, spelling)
        yield Token(kind, spelling, match.end(1), line, bool(match[1]), key)
