"""Removes what is not mathematics: comments, Markdown, LaTeX and typography."""

import re
import unicodedata

from tutor.readers.text.characters import BREAK, UNUSUAL, plain
from tutor.readers.typed.source import QUOTED, CleanedText, substitution

FRACTION = "\\frac"

_COMMANDS = {
    "<=": "le leq leqslant leqq",
    ">=": "ge geq geqslant geqq",
    "<": "lt",
    ">": "gt",
    "≠": "ne neq",
    "*": "cdot ast",
    "×": "times",
    "/": "div",
    "…": "dots ldots cdots dotsc dotsb",
    "→": "to rightarrow longrightarrow Rightarrow mapsto",
    "∈": "in",
    "∀": "forall",
    "∞": "infty",
    "∑": "sum",
    "•": "bullet",
    " max ": "max",
    " min ": "min",
    " s.t. ": "st",
    " , ": "land wedge",
    "(": "lparen",
    ")": "rparen",
    "{": "lbrace",
    "}": "rbrace",
    FRACTION: "frac dfrac tfrac cfrac nicefrac sfrac",
    BREAK: "item cr newline par",
    " ": "quad qquad enspace thinspace space hfill hline noindent centering nonumber notag rm bf",
    "": "left right big Big bigg Bigg bigl bigr Bigl Bigr displaystyle textstyle limits euro",
}
_MEANING = {name: meaning for meaning, names in _COMMANDS.items() for name in names.split()}
_SYMBOLS = {"\\": BREAK, "{": "{", "}": "}", "%": "%", "_": "_", "&": ",", "!": "", "$": ""}
_GROUP = r"\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}"
_IS_LATEX = re.compile(rf"{QUOTED}|(\\[A-Za-z]{{2}}|\\\\|\\\(|_\{{|\$\$|&[<>=]|\$ ?[A-Za-z]_)")


def _blank(match: re.Match[str]) -> str:
    return " " + "\n" * match[0].count("\n")


def _command(match: re.Match[str]) -> str:
    name = match["name"]
    if name in _MEANING:
        return _MEANING[name]
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    letter = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    except KeyError:
        return match[0]


def _subscript(match: re.Match[str]) -> str:
    index = (match["group"] or match["one"]).replace(" ", "")
    return f"[{index}]" if "," in index else index


def _styled(match: re.Match[str]) -> str:
    # Spaces are put around the text, unless it is a subscript or has one.
    inside = match["inside"]
    if match["lowered"]:
        return f"_{{{inside}}}"
    return f" {inside}{match['sub'] or ' '}"


def _raised_sign(match: re.Match[str]) -> str:
    return "⁺" if "+" in match[0] else "⁻"


def _listed(match: re.Match[str]) -> str:
    """Expand the x1,2 of `x1,2 >= 0` to x1, x2."""
    return ", ".join(match["stem"] + number for number in match["numbers"].split(","))


_COMMENTS = (
    # "Constraint #1:" is a label: as a comment it would hide its row.
    substitution(
        r"#(?<=[A-Za-z] #)(?=[0-9]+[:)])|#(?<!\\#).*|//.*|```[a-z]*$", "", "#", "//", "```"
    ),
    substitution(r"/\*(?:[^*/]|\*(?!/)|/(?!\*))*+\*/", _blank, "/*"),
)
_CHARACTERS = substitution(UNUSUAL, lambda match: plain(match[0]))
_STYLE = substitution(
    r"(?P<lowered>_)?\\(?:text(?:bf|it|rm|normal|sf|tt)?|math(?:rm|bf|it|bb|sf|op|cal)|[mh]box|bm"
    r"|operatorname\*?|boldsymbol|emph|boxed|(?:sub)*section\*?) ?\{(?P<inside>[^{}\n]*+)\}"
    r"(?P<sub>[_^])?",
    _styled,
)
_LATEX = (
    substitution(r"(?<![\\0-9])%.*", ""),
    substitution(
        rf"\\begin ?\{{(?:array|tabular|alignat\*?|alignedat)\}}(?:\[[a-z]\])? ?{_GROUP}"
        rf"|\\(?:begin|end) ?{_GROUP}|\\\\(?:\[[0-9.]+ ?[a-z]{{2}}\])?",
        BREAK,
    ),
    substitution(
        rf"\\(?:label|[hv]space\*?|[hv]?phantom|usepackage|documentclass)(?:\[[\w, ]*+\])?{_GROUP}"
        r"|\\(?:left|right)\.|(?<!\\)[&~]",
        " ",
    ),
    _STYLE,
    _STYLE,
    substitution(
        rf"\\multicolumn ?{_GROUP} ?{_GROUP} ?(?P<cell>{_GROUP})",
        lambda match: f" {match['cell'][1:-1]} ",
    ),
    substitution(r"\\tag\*?\{(?P<tag>[^{}\n]*+)\}", lambda match: f" ({match['tag']})"),
    substitution(r"\\underset ?\{[\w, ]*+\} ?\{(?P<top>[^{}\n]*+)\}", lambda match: match["top"]),
    substitution(r"\\(?P<symbol>[^A-Za-z\n]|$)", lambda match: _SYMBOLS.get(match["symbol"], " ")),
    substitution(r"\\(?P<name>[A-Za-z]++)", _command),
    substitution(r"(?<=m(?:ax|in) )_(?:\{[\w, ]*+\}|\w)", " "),
    substitution(r"\{,\}", ","),
    substitution(
        r"(?<=[^\W_]) ?_(?:\{(?P<group>[\w, ]++)\}|(?P<one>[0-9]|[^\W_]\b))",
        _subscript,
    ),
    substitution(
        r"\\frac ?(?P<a>[0-9]) ?(?P<b>[0-9])", lambda m: f"{FRACTION}{{{m['a']}}}{{{m['b']}}}"
    ),
)
_PROSE = (
    substitution(
        r"(?<![\w)])\*\*(?P<bold>[^*\n]++)\*\*", lambda match: f"  {match['bold']}  ", "**"
    ),
    substitution(
        r"^ *+(?:-{3,}+|={3,}+|_{3,}+|\*{3,}+|─{3,}+) *+$", " ", "---", "===", "___", "***", "─"
    ),
    # A lone £ stays: it is what some PDFs make of ≤.
    substitution(r"[$€¥₹`]|(?:£|\bRs\. ?)(?=[0-9])", " ", *"$€¥₹`£", "Rs."),
    substitution(r"\.(?: ?\.)++", "…", "..", ". ."),
    substitution(r"(?<=[^\W_])\^(?:\{[-+]\}|[-+](?![0-9]))", _raised_sign, "^"),
    substitution(r"[≷≶] ?0", " free", "≷", "≶"),
    substitution(r"  ++", " ", "  "),
    substitution(r"(?<=[<>]=) ?\(0(?:, ?0)++\)", " 0", "(0,"),
    substitution(
        r"\b(?P<stem>[^\W\d_])(?P<numbers>[0-9](?:,[0-9])++)(?= ?>= ?0)", _listed, ",2", ",3"
    ),
)


def without_markup(typed: str) -> CleanedText:
    source = CleanedText(typed)
    source.apply(*_COMMENTS)
    if not source.text.isascii() or not source.text.replace("\n", "").isprintable():
        source.apply(_CHARACTERS)
    if any(cue in source.text for cue in "\\${&") and any(_IS_LATEX.findall(source.text)):
        source.apply(*_LATEX)
    source.apply(*_PROSE)
    return source
