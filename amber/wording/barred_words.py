"""A plan's rules for the words themselves: no police shorthand, and none of the words that it bars."""

import re

from alerts import prose
from alerts.speech import shorthand
from alerts.web import site
from amber.facts.report import Report


def plain(report: Report) -> Report:
    return report.with_free_text(shorthand.in_plain_words) if site.plan().amber.plain_words else report


def fault(*texts: str) -> str:
    found = [word for word in site.plan().amber.barred_words if re.search(_spellings(word), " ".join(texts))]
    return f"The plan bars {prose.listed(found)} from the air. Reword the script without that." if found else ""


def _spellings(word: str) -> str:
    """`WXYZ` also as `wxyz`, `W.X.Y.Z.` and `WXYZ820`."""
    letters = r"\W{0,2}".join(map(re.escape, word.replace(" ", "")))
    return rf"(?i)(?<![^\W\d]){letters}(?:[AF]M|TV)?(?![^\W\d])"
