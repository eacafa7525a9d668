"""What in a case people are paged about, besides its approval."""

from collections.abc import Iterator
from functools import partial

from django.db.models import Q

from alerts import prose
from alerts.activation.lifecycle import Step
from alerts.activation.models import AWAITING_APPROVAL, FOUND, OPEN, Alert, Audience, State
from alerts.officials.models import Official
from alerts.paging.calls import Matter
from alerts.paging.matters import who_may
from alerts.plans.amber import Section
from alerts.plans.schema import Right
from amber.facts.case_file import CaseFile
from amber.models import AMBER
from amber.steps import sections


def current() -> Iterator[Matter]:
    unsettled = Q(state__in=OPEN) | Q(state=State.EXPIRED, occasion=FOUND)
    for alert in Alert.objects.filter(unsettled, kind=AMBER, audience=Audience.PUBLIC).select_related("current"):
        about, url, what = str(alert.pk), alert.get_absolute_url(), prose.with_article(alert.version.event_words)
        if alert.occasion:
            words = f"Police report that the missing have been found. End {what}."
            yield Matter(f"found {about}", about, words, url, partial(who_may, alert, Right.END, Step.END, Step.CLOSE))
        elif alert.state in (*AWAITING_APPROVAL, State.LIVE) and (file := CaseFile.of(alert.version)).withheld_sections:
            for status in sections.statuses(file):
                if status.awaits_sign_off:
                    key = status.section.key
                    words = f"Section {key} of {what} needs a sign-off."
                    yield Matter(f"sign-off {about} {key}", about, words, url, partial(_signers, alert, status.section))


def _signers(alert: Alert, section: Section) -> list[Official]:
    return [each for each in who_may(alert, Right.SIGN_OFF, Step.SIGN_OFF) if sections.is_signer(each, section)]
