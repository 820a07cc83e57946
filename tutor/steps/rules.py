"""What the pivot rules are called."""

from tutor.engine.events import Chooser
from tutor.support.options import Rule

RULE_NAMES: dict[Rule, str] = {
    "dantzig": "Dantzig",
    "bland": "Bland",
    "greatest": "Greatest improvement",
    "lexicographic": "Lexicographic",
}
RULE_TITLES: dict[Rule, str] = {
    "dantzig": "Dantzig's rule",
    "bland": "Bland's rule",
    "greatest": "the greatest-improvement rule",
    "lexicographic": "the lexicographic rule",
}


def whose(chooser: Chooser) -> str:
    """Whose choice it was, when the rule would have chosen otherwise."""
    return "your" if chooser == "learner" else "the lesson's"
