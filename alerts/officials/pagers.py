"""Where people are paged, and who is on duty. Services and pagers change only once two administrators have agreed."""

from collections.abc import Sequence
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from alerts.audit import record
from alerts.mail import letters
from alerts.mail.models import Letter
from alerts.officials import authority
from alerts.officials.models import Official, Pager, PagingService
from alerts.refusals import BadInput, WrongState
from alerts.web import site

SHIFT_HOURS = (8, 12, 24)
BETWEEN_TESTS = timedelta(seconds=30)
_TEST_TRIED_FOR = timedelta(minutes=2)


def can_be_reached(official: Official) -> bool:
    return bool(official.email) or official.pagers.exists()


def write(about: str, people: Sequence[Official], words: str, path: str) -> Letter:
    """The same words go to each of their pagers, and by e-mail."""
    theirs = list(Pager.objects.filter(official__in=people).values_list("pk", flat=True))
    text = f"{words}\n{site.absolute(path)}\n"
    return letters.write(about, (each.email for each in people), f"{words} ({site.plan().title})", text, pagers=theirs)


def last_test(official: Official) -> Letter | None:
    return Letter.objects.filter(about=_test_of(official)).last()


@record.change()
def send_test(official: Official) -> None:
    if not can_be_reached(official):
        raise WrongState("You have no pager and no e-mail address. Ask an administrator.")
    if (last := last_test(official)) and abs(timezone.now() - last.written_at) < BETWEEN_TESTS:
        raise WrongState(f"A test has just gone to you. Give it {BETWEEN_TESTS.seconds} seconds.")
    letter = write(_test_of(official), [official], "This is a test page. Nothing is waiting.", reverse("home"))
    Letter.objects.filter(pk=letter.pk).update(expires_at=timezone.now() + _TEST_TRIED_FOR)
    record.write(official, "page.tested", official.username, "Asked for a test page")


@record.change()
def set_shift(by: Official, official: Official, hours: str) -> None:
    """It needs no second person: it only says who is paged first."""
    if by != official:
        authority.require_administrator(by)
    if hours not in map(str, (0, *SHIFT_HOURS)):
        raise BadInput({"hours": "Choose one of the lengths of a shift."})
    official.on_duty_until = timezone.now() + timedelta(hours=int(hours)) if int(hours) else None
    official.save(update_fields=["on_duty_until"])
    how = f"on duty for {hours} hours" if official.on_duty_until else "off duty"
    record.write(by, "official.shift_set", official.username, f"Put {official} {how}")


@record.change()
def set_service(by: Official | str, name: str, url: str) -> None:
    """An empty address removes it, with its pagers. The address holds its password, so it stays off the record."""
    if url:
        PagingService.objects.update_or_create(name=name, defaults={"url": url})
    else:
        PagingService.objects.filter(name=name).delete()
    record.write(by, "paging.service_set", "paging", f"{'Set' if url else 'Removed'} the paging service {name}")


@record.change()
def set_pager(by: Official | str, official: Official, service: PagingService, address: str) -> None:
    if address:
        Pager.objects.update_or_create(official=official, service=service, defaults={"address": address})
    else:
        Pager.objects.filter(official=official, service=service).delete()
    summary = f"{'Set' if address else 'Removed'} where {service} pages {official}"
    record.write(by, "official.pager_set", official.username, summary)


def _test_of(official: Official) -> str:
    return f"test page {official.pk}"
