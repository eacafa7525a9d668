"""The texts that a plan prescribes for other systems. Each is written from released facts alone."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from alerts.activation import drills
from alerts.plans.amber import Handout
from alerts.plans.wording import fill


@dataclass(frozen=True)
class Written:
    key: str
    title: str
    hint: str
    text: str


def written(values: Mapping[str, Any], *, is_drill: bool) -> list[Written]:
    texts = values["brief"].kind.texts
    return [Written(key, each.title, each.hint, _text(each, values, is_drill)) for key, each in texts.items()]


def _text(handout: Handout, values: Mapping[str, Any], is_drill: bool) -> str:
    lines = [drills.NOTICE if is_drill else "", *(fill(line, **values) for line in handout.lines)]
    body = "\n".join(filter(None, lines))
    return f"{_without(handout.end_mark, body)}\n{handout.end_mark}" if handout.end_mark else body


def _without(mark: str, text: str) -> str:
    """A plate or a name could spell the end mark, and cut the text short. Spaced out, it reads the same."""
    spelled = re.compile(re.escape(mark), re.IGNORECASE)
    while spelled.search(text):
        text = spelled.sub(lambda found: " ".join(found[0]), text)
    return text
