"""How each page went, for the requester and for the red banner."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import OuterRef, Subquery

from alerts.activation.models import Alert
from alerts.officials.models import Pager
from alerts.paging import calls
from alerts.paging.models import Call, Page
from alerts.relay import channels
from alerts.relay.models import Delivery
from alerts.web.attention import Trouble

_TRIES_BEFORE_DOUBT = 3


@dataclass(frozen=True)
class Paged:
    page: Page
    deliveries: list[Delivery]

    @property
    def has_failed(self) -> bool:
        """An e-mail wakes nobody, so it does not make up for a pager that failed."""
        loudest = [each for each in self.deliveries if each.channel == channels.PAGER] or self.deliveries
        return bool(loudest) and not self.page.opened_at and all(map(_is_failing, loudest))

    @property
    def in_words(self) -> str:
        sent = {each.channel for each in self.deliveries if each.state == Delivery.Status.SENT}
        if self.has_failed:
            return "Pager failed, e-mailed" if sent else "Not reached"
        return "Paged" if channels.PAGER in sent else "E-mailed" if sent else "Paging"


def of_call(call: Call) -> list[Paged]:
    pages = list(call.pages.select_related("official"))
    sent = list(Delivery.objects.filter(letter__in={page.letter_id for page in pages}).select_related("pager"))
    return [Paged(page, [each for each in sent if _carries(each, page)]) for page in pages]


def of_alert(alert: Alert) -> list[tuple[Call, list[Paged]]]:
    return [(call, of_call(call)) for call in calls.standing().filter(about=str(alert.pk), is_trouble=False)]


def troubles() -> Iterator[Trouble]:
    for call in calls.standing().filter(is_trouble=False, rounds__gt=0):
        if (paged := of_call(call)) and all(each.has_failed for each in paged):
            advice = "Telephone someone who can decide it. The alert's page lists them."
            yield Trouble(f"{call.words} No page has reached anyone.", advice, call.url)


def failing_pagers() -> dict[int, str]:
    """Those whose latest page failed, with why."""
    tried = Delivery.objects.filter(pager=OuterRef("pk"), answered_attempts__gt=0).order_by("-letter__written_at")
    latest = Pager.objects.annotate(latest=Subquery(tried.values("pk")[:1])).values("latest")
    failed = Delivery.objects.filter(pk__in=latest).exclude(state=Delivery.Status.SENT).exclude(problem="")
    return dict(failed.values_list("pager", "problem"))


def _carries(delivery: Delivery, page: Page) -> bool:
    is_theirs = delivery.pager.official_id == page.official_id if delivery.pager else None
    return delivery.letter_id == page.letter_id and bool(is_theirs or delivery.address == page.official.email != "")


def _is_failing(delivery: Delivery) -> bool:
    is_in_doubt = delivery.state == Delivery.Status.PENDING and delivery.answered_attempts >= _TRIES_BEFORE_DOUBT
    return is_in_doubt or delivery.state == Delivery.Status.FAILED
