"""The words that a plan bars from the air."""

import re

from alerts import prose
from alerts.web import site


def fault(*texts: str) -> str:
    barred = dict.fromkeys(word for kind in site.plan().every_kind.values() for word in kind.barred_words)
    found = [word for word in barred if re.search(_spellings(word), " ".join(texts))]
    return (
        f"The plan bars {prose.listed(found)} from the air. Mend the fact or reword the script without that."
        if found
        else ""
    )


def _spellings(word: str) -> str:
    """`WXYZ` also as `wxyz`, `W.X.Y.Z.` and `WXYZ820`."""
    letters = r"\W{0,2}".join(map(re.escape, word.replace(" ", "")))
    return rf"(?i)(?<![^\W\d]){letters}(?:[AF]M|TV)?(?![^\W\d])"
