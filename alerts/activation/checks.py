"""What the approver of any kind of alert is told beside the button. A check never refuses a call to the API."""

import re

from django.utils import timezone

from alerts.activation import night, population
from alerts.activation.content import Check, Content
from alerts.activation.models import OPEN, Alert, Version
from alerts.same.codes import EVENTS, Level
from alerts.web import site

_WIDE_PEOPLE, _WIDE_AREAS = 500_000, 10
_TEST_WORDS = re.compile(
    r"(?<!NOT A )(?<!not a )(?<!NOT TO )\b(?:TEST(?:ING)?|DRILL|EXERCISE)\b(?=\W*$|[^\w\s]| [A-Z][a-z]| TEST)"
    r"|(?i:\btest(?:ing)?\W+(?:test(?:ing)?|1\W*2)\b|\btest (?:alert|message|only|run|child|of the)\b"
    r"|\bthis is (?:only |just )?an? (?:\w+ )?(?:test|drill|exercise)\b|\b(?:only|just) an? (?:test|drill|exercise)\b"
    r"|(?:^|(?<=[.:!] ))(?:test(?:ing)?|drill|exercise)(?=[.:!]| in\b| near\b| within\b)"
    r"|\b(?:lorem ipsum|asdf\w*|qwerty|please ignore|please disregard|exercise exercise)\b)"
)


def check(key: str, text: str, *, must_accept: bool = True) -> Check:
    return Check(key=key, text=text, must_accept=must_accept)


def of(alert: Alert) -> list[Check]:
    """Those that were found when it was written, and the one that depends on when it is sent."""
    version = alert.version
    is_unsent = alert.state in OPEN and not version.approved_at and not alert.is_drill
    return [*version.checks, *(of_the_hour(version, population.of(version)) if is_unsent else [])]


def of_the_hour(version: Version | Content, people: int | None) -> list[Check]:
    """An AMBER Alert goes wide at any hour, by its plan."""
    plan = site.plan()
    kind, morning = plan.kinds.get(version.case_kind), night.morning_after(timezone.now())
    if not (morning and version.phone_text) or version.phones_from == morning or version.event == plan.amber.event:
        return []
    has_many_areas = not version.shapes and len(plan.geography.singly(version.areas)) >= _WIDE_AREAS
    is_wide = (people or 0) >= _WIDE_PEOPLE or has_many_areas
    if not (is_wide or (kind and kind.respects_the_night)):
        return []
    whom = population.in_words(people) if people else plan.geography.in_brief(version.areas)
    otherwise = "hold it from phones until then" if kind else "send nothing to phones"
    advice = f"Unless they all must act before morning, make the area smaller, or {otherwise}."
    return [check("wide_at_night" if is_wide else "at_night", f"It is night, and this would wake {whom}. {advice}")]


def of_test_words(content: Content) -> list[Check]:
    """For an alert that is no drill."""
    texts = [content.message.text, *(content.phone_text or {}).values()]
    found = next(filter(None, map(_TEST_WORDS.search, texts)), None)
    if not found or EVENTS[content.event].level is Level.TEST:
        return []
    kind = site.plan().event_words(content.event)
    return [
        check("test_words", f'It says "{found[0]}", but would go out for real as "{kind}". To practice, start a drill.')
    ]
