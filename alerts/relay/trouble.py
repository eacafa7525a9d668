"""Failure is loud: everything here shows in red on every signed-in page."""

from collections.abc import Iterator
from datetime import timedelta

from django.conf import settings
from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.module_loading import import_string

from alerts import prose
from alerts.activation import schedule, voices
from alerts.activation.models import Alert, Audience, State, Transmission
from alerts.mail import letters
from alerts.relay import clock, health, release, standing
from alerts.relay.ipaws import proficiency, snags, told
from alerts.relay.keys import signing_key
from alerts.relay.models import Delivery, Heartbeat, Receipt
from alerts.web import disk
from alerts.web.attention import Trouble

LATE_AFTER = timedelta(seconds=5)
SLOW_VOICE_AFTER = timedelta(seconds=45)
MISSED_SHOWS_FOR = timedelta(hours=12)
UNMAILED_SHOWS_FOR = timedelta(hours=1)
WEATHER_FEED_FAILS_AFTER = timedelta(seconds=80)
CERTIFICATE_WARNING = timedelta(days=30)

_CALL_OPERATOR = "Call whoever operates the portal."
_SILENCES = {
    health.SWEEP: ("The scheduler has stopped.", f"Re-broadcasts and retries are not going out. {_CALL_OPERATOR}"),
    health.BROKER: ("Redis is down.", f"Alerts still go out, up to a second later. {_CALL_OPERATOR}"),
    health.VOICE: ("The voice worker has stopped.", f"New alerts may wait for their voice. {_CALL_OPERATOR}"),
    health.RELEASE: ("The release worker has stopped.", f"Check that each alert shows as sent. {_CALL_OPERATOR}"),
    health.DELIVERY: ("The delivery worker has stopped.", f"Watch the board of stations. {_CALL_OPERATOR}"),
}
GIVEN_UP = Q(state__in=[Delivery.Status.FAILED, Delivery.Status.UNKNOWN, Delivery.Status.PARTLY_REFUSED])
_FAILING = GIVEN_UP | Q(state=Delivery.Status.PENDING, attempts__gte=3) & ~Q(problem="")


def current() -> list[Trouble]:
    return [
        *_not_out(),
        *disk.troubles(),
        *clock.troubles(),
        *_stopped_parts(),
        *_voiceless(),
        *_undelivered(),
        *_ipaws(),
        *_unmailed(),
        *(each for name in settings.TROUBLE_OF_HIGHER_LAYERS for each in import_string(name)()),
        *_garbled(),
        *_failing_work(),
        *_proficiency(),
        *_certificate(),
    ]


def _not_out() -> Iterator[Trouble]:
    now = timezone.now()
    late = schedule.due(now - LATE_AFTER).order_by().values("alert")
    uncancelled = release.uncancelled().filter(at__lt=now - LATE_AFTER).values("alert")
    for alert in Alert.objects.filter(pk__in=late.union(uncancelled)).select_related("current"):
        what = f"The end of the {alert}" if alert.state == State.ENDED else f"The approved {alert}"
        advice = f"Telephone the State Primary station and read it to them. {_CALL_OPERATOR}"
        yield Trouble(f"{what} has not gone out.", advice, alert.get_absolute_url())

    skipped = Transmission.objects.filter(state=Transmission.Status.SKIPPED, due_at__gt=now - MISSED_SHOWS_FOR)
    missed = Alert.objects.filter(pk__in=skipped.values("alert"), messages=None).exclude(state=State.ENDED)
    for alert in missed.select_related("current"):
        advice = "If it is still needed, request it again. End it to clear this warning."
        yield Trouble(f"The approved {alert} expired during an outage, unsent.", advice, alert.get_absolute_url())


def _stopped_parts() -> Iterator[Trouble]:
    silent = [] if disk.is_full() else health.silent()  # On a full disk no part can write that it is alive.
    # The sweep is what checks the broker, so with the sweep stopped the broker's state is unknown.
    return (of_silence(part) for part in silent if part != health.BROKER or health.SWEEP not in silent)


def of_silence(part: str) -> Trouble:
    return Trouble(*_SILENCES[part])


def _voiceless() -> Iterator[Trouble]:
    stuck = ~Q(problem="") | Q(created_at__lt=timezone.now() - SLOW_VOICE_AFTER)
    if voice := voices.unready().filter(stuck).first():
        yield Trouble(f"A request is waiting for its voice. {voice.problem}".strip(), _CALL_OPERATOR)


def _undelivered() -> Iterator[Trouble]:
    """A refusal, or a third failed try, for as long as the station has not had the message some other way."""
    received = Receipt.objects.filter(message=OuterRef("message"), station=OuterRef("station"))
    deliveries = Delivery.objects.filter(
        _FAILING, ~Exists(received), station__isnull=False, message__in=standing.messages()
    )
    by_alert: dict[Alert, dict[str, None]] = {}
    for delivery in deliveries.select_related("station", "message__alert__current").order_by("station__rank"):
        if delivery.message:
            by_alert.setdefault(delivery.message.alert, {})[str(delivery.station)] = None
    for alert, stations in by_alert.items():
        names = list(stations)
        named = prose.listed([*names[:5], prose.counted(len(names) - 5, "other") if len(names) > 5 else ""])
        advice = "Telephone the station, and ask it to take the alert from its page or from the feed."
        yield Trouble(f"The {alert} did not reach {named}.", advice, alert.get_absolute_url())


def _ipaws() -> Iterator[Trouble]:
    """A drill's trouble with the Lab shows on its own page alone."""
    real = told.followed().filter(audience=Audience.PUBLIC)
    retried: dict[Alert, list[snags.Snag]] = {}
    for account in told.accounts(real) if settings.IPAWS_URL else []:
        for snag in snags.of(account):
            if snag.post:
                yield Trouble(snag.what, snag.what_to_do, account.alert.get_absolute_url())
            else:
                retried.setdefault(account.alert, []).append(snag)
    yield from _outage(retried)


def _outage(retried: dict[Alert, list[snags.Snag]]) -> Iterator[Trouble]:
    """One line for each alert, those whose phones are waiting first. Advice that they share is given once."""
    given = set()
    for alert in sorted(retried, key=lambda each: not any(snag.phones_wait for snag in retried[each])):
        theirs = sorted(retried[alert], key=lambda snag: not snag.phones_wait)
        advice = "" if theirs[0].what_to_do in given else theirs[0].what_to_do
        given.add(advice)
        yield Trouble(" ".join(snag.what for snag in theirs), advice, alert.get_absolute_url())


def _unmailed() -> Iterator[Trouble]:
    """A refused address shows for an hour, and a mailing that is still being tried for as long as it is."""
    since = timezone.now() - UNMAILED_SHOWS_FOR
    of_notices = Q(letter__is_public_notice=True, letter__withdrawn=False)
    failing = Delivery.objects.filter(_FAILING, of_notices, next_attempt_at__gt=since)
    problems: dict[str, list[str]] = {}
    for about, problem in failing.values_list("letter__about", "problem"):
        problems.setdefault(about, []).append(problem)
    for about, theirs in problems.items():
        what = f"An e-mail to the media and police did not reach {prose.counted(len(theirs), 'address', 'addresses')}."
        advice = f"{theirs[0]} The case's page lists them: send it again there, or telephone or fax them."
        yield Trouble(what, advice, reverse("activation:alert", args=[about]))
    fell_short = letters.standing().filter(written_at__gt=since).exclude(left_out="")
    for about, left_out in fell_short.values_list("about", "left_out"):
        advice = f"{left_out} Once that is put right, send it again from the case's page."
        yield Trouble(
            "An e-mail to the media and police fell short.", advice, reverse("activation:alert", args=[about])
        )


def _garbled() -> Iterator[Trouble]:
    garbled = Transmission.objects.filter(decodes=False, expires_at__gt=timezone.now())
    for alert in Alert.objects.filter(pk__in=garbled.values("alert")).select_related("current"):
        advice = f"Telephone the State Primary station and read it to them. {_CALL_OPERATOR}"
        yield Trouble(f"The audio of the {alert} does not decode.", advice, alert.get_absolute_url())


def _failing_work() -> Iterator[Trouble]:
    slower = timedelta(seconds=2 * max(settings.NWS_POLL_SECONDS - 30, 0))
    for beat in Heartbeat.objects.filter(part__in=[health.WEATHER_FEED, health.NOTICES]):
        if beat.part == health.NOTICES:
            advice = f"The portal keeps trying. Telephone or fax them. {_CALL_OPERATOR}"
            yield Trouble("An e-mail to the media and police could not be written.", advice)
        elif settings.NWS_FEED_URL and beat.at < timezone.now() - WEATHER_FEED_FAILS_AFTER - slower:
            advice = f"Weather warnings may not be relayed. {_CALL_OPERATOR}"
            yield Trouble(f"The Weather Service's feed is failing. {beat.problem}".strip(), advice)


def _proficiency() -> Iterator[Trouble]:
    if (found := proficiency.standing()) and found.is_urgent:
        advice = "An administrator or an approver sends it with one button, under Readiness."
        yield Trouble(found.in_words, advice)


def _certificate() -> Iterator[Trouble]:
    expires = signing_key().certificate.not_valid_after_utc
    if (left := expires - timezone.now()) <= CERTIFICATE_WARNING:
        when = f"expires in {prose.counted(left.days, 'day')}" if left > timedelta(0) else "has expired"
        yield Trouble(f"The signing certificate {when}.", f"IPAWS refuses an expired one. {_CALL_OPERATOR}")
