"""Who is owed a page follows from the matters that stand, and who has had one from the calls."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from alerts import prose
from alerts.audit import record
from alerts.mail import letters
from alerts.officials import pagers
from alerts.officials.models import Official
from alerts.paging.models import Call, Page
from alerts.web import site

MOST_ROUNDS = 4
TIME_TO_DECIDE = timedelta(minutes=10)
"""After someone has opened it. If it still stands then, everyone is paged, since they may have gone back to sleep."""
SAME_TROUBLE_WITHIN = timedelta(minutes=15)
"""A fault that comes and goes pages once, unless it comes and stays."""
STAYS_AFTER = timedelta(minutes=5)


@dataclass(frozen=True)
class Matter:
    """Something that waits for a person. Its words go where nothing is private, so they hold no fact of a case."""

    key: str
    about: str
    words: str
    url: str
    people: Callable[[], list[Official]]
    grace: timedelta = timedelta(0)
    """How long it must stand before anyone is woken."""


def standing() -> QuerySet[Call]:
    return Call.objects.filter(closed_at=None)


def catch_up(find: Callable[[], Iterable[Matter]], *, is_trouble: bool = False) -> None:
    """Safe to run anywhere, any number of times at once. It takes the lock only if there is something to do."""
    calls = standing().filter(is_trouble=is_trouble)
    known = list(calls)
    if {each.key for each in find()} == {each.key for each in known} and not any(map(_is_due, known)):
        return
    with record.change():
        matters, by_key = {each.key: each for each in find()}, {each.key: each for each in calls}
        for key in by_key.keys() - matters.keys():
            _close(by_key[key])
        for key, matter in matters.items():
            if _is_due(call := by_key.get(key) or _open(matter, is_trouble)):
                _next_round(call, matter)


def note_opened(official: Official, path: str) -> None:
    unopened = Page.objects.filter(official=official, opened_at=None, call__in=standing().filter(url=path))
    if not unopened.exists():
        return
    with record.change():
        now = timezone.now()
        for page in unopened.select_related("call"):
            Page.objects.filter(pk=page.pk).update(opened_at=now)
            Call.objects.filter(pk=page.call_id).exclude(next_round_at=None).update(next_round_at=now + TIME_TO_DECIDE)
            record.write(official, "page.opened", page.call.about, f"Opened the page: {page.call}")


def _between_rounds() -> timedelta:
    return timedelta(minutes=site.plan().escalation.page_minutes)


def _is_due(call: Call) -> bool:
    if call.next_round_at is None:
        return False
    # A longer wait than any that is ever set means that the clock has gone back.
    return not timedelta(0) < call.next_round_at - timezone.now() <= max(TIME_TO_DECIDE, _between_rounds())


def _open(matter: Matter, is_trouble: bool) -> Call:
    now = timezone.now()
    lately = Call.objects.filter(key=matter.key, rounds__gt=0, closed_at__range=(now - SAME_TROUBLE_WITHIN, now))
    if is_trouble and (call := lately.last()):
        call.closed_at, call.rounds, call.next_round_at = None, 1, now + STAYS_AFTER
        call.save(update_fields=["closed_at", "rounds", "next_round_at"])
        call.pages.update(opened_at=None)
        return call
    return Call.objects.create(
        key=matter.key,
        about=matter.about,
        words=matter.words[:200],
        url=matter.url,
        is_trouble=is_trouble,
        next_round_at=now + matter.grace,
    )


def _close(call: Call) -> None:
    letters.withdraw(call.letters_about)
    if call.rounds:
        Call.objects.filter(pk=call.pk).update(closed_at=timezone.now())
    else:
        call.delete()


def _next_round(call: Call, matter: Matter) -> None:
    """First those on duty, if a pager can wake one of them. Then everyone, and more slowly once it has been opened."""
    now, people = timezone.now(), matter.people()
    on_duty = [each for each in people if each.is_on_duty and pagers.can_be_reached(each)]
    can_wake = [each for each in people if each.pagers.exists()]
    if not call.rounds and on_duty and (not can_wake or not set(on_duty).isdisjoint(can_wake)):
        people = on_duty
    call.rounds += 1
    wait = TIME_TO_DECIDE if call.pages.exclude(opened_at=None).exists() else _between_rounds()
    call.next_round_at = None if call.rounds >= MOST_ROUNDS else now + wait
    call.save(update_fields=["rounds", "next_round_at"])
    if reachable := list(filter(pagers.can_be_reached, people)):
        _page(call, reachable, now)


def _page(call: Call, people: list[Official], now: datetime) -> None:
    words = f"Still waiting: {call.words}" if call.rounds > 1 else call.words
    letter = pagers.write(call.letters_about, people, words, call.url)
    for official in people:
        Page.objects.update_or_create(
            call=call,
            official=official,
            defaults={"letter": letter},
            create_defaults={"letter": letter, "paged_at": now},
        )
    summary = f"Paged {prose.counted(len(people), 'person', 'people')}: {words}"
    record.write(record.PORTAL, "page.sent", call.about, summary, to=[each.username for each in people])
